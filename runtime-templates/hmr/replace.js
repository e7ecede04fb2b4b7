// Swaps JavaScript modules: first a plan, which changes nothing, then `dispose` and `apply`.
const disposeModule = (id) => {
  const state = hmr.stateOf(id);
  if (!state) return;
  const data = {};
  for (const handler of state.disposeHandlers.slice()) handler(data);
  __webpack_require__.hmrD[id] = data;
  state.hot.active = false;
  delete __webpack_require__.c[id];
  delete hmr.states[id];
  for (const childId of state.children) {
    if (hmr.states[childId]) hmr.remove(hmr.states[childId].parents, state.id);
  }
};

const removedFactory = (module) => console.warn(`[HMR] unexpected require(${module.id}) to disposed module`);

/** Runs `action`, which may give a promise, and sends what it throws to the module's handler or to `report`. */
const guard = (action, { kind, info, onError, details }, report) => {
  const recover = (error) => {
    if (!onError) return report(Object.assign({ type: `${kind}-errored`, error }, info));
    try {
      onError(error, details());
    } catch (second) {
      report(
        Object.assign({ type: `${kind}-error-handler-errored`, error: second, originalError: error }, info),
      );
    }
  };
  try {
    const result = action();
    if (result instanceof Promise) return result.catch(recover);
  } catch (error) {
    recover(error);
  }
};

/** Runs the new versions of an ES module's imports. Gives a promise if one of them awaits. */
const importAgain = (state, ids) => {
  const awaited = [];
  for (const id of ids.filter((candidate) => state.imports[candidate])) {
    const { rebind, isAsync } = state.imports[id];
    if (isAsync) awaited.push(state.require(id).then(rebind));
    else rebind(state.require(id));
  }
  return awaited.length > 0 ? Promise.all(awaited) : undefined;
};

/** Each call of `accept` is answered once, however many of its dependencies have changed. */
const runAcceptCallbacks = (state, changedIds, report) => {
  const acceptances = changedIds.map((id) => state.accepted[id]);
  return acceptances.map((acceptance, index) => {
    if (acceptances.indexOf(acceptance) < index) return undefined;
    const { callback, onError } = acceptance;
    const notify = () => callback && callback(changedIds);
    const action = () => {
      const importing = importAgain(
        state,
        changedIds.filter((_id, other) => acceptances[other] === acceptance),
      );
      return importing ? importing.then(notify) : notify();
    };
    const info = { moduleId: state.id, dependencyId: changedIds[index] };
    return guard(action, { kind: "accept", info, onError, details: () => info }, report);
  });
};

const runSelfAccepting = (state, report) => {
  const moduleId = state.id;
  const { onError } = state.acceptsItself;
  const details = () => ({ moduleId, module: __webpack_require__.c[moduleId] });
  return guard(
    () => hmr.requireAgain(state),
    { kind: "self-accept", info: { moduleId }, onError, details },
    report,
  );
};

/** `update` is what was downloaded, if anything; `invalidated` are the modules that asked to be replaced. */
hmr.planReplacement = (update, invalidated, options) => {
  const { changed, unchanged, removed, runtimes } = update || {
    changed: {},
    unchanged: {},
    removed: [],
    runtimes: [],
  };
  const outdated = Object.create(null);
  const accepting = Object.create(null);
  const newFactories = Object.assign(Object.create(null), unchanged);
  const idOf = (key) => (hmr.states[key] ? hmr.states[key].id : key);

  for (const id of Object.keys(changed)
    .map(idOf)
    .concat(invalidated.filter((id) => !changed[id]))) {
    const info = hmr.propagate(id);
    const error = hmr.judge(info, options);
    if (error) return { error };
    if (info.type !== "accepted") continue;
    if (changed[id]) newFactories[id] = changed[id];
    for (const outdatedId of info.outdatedModules) outdated[outdatedId] = true;
    for (const parentId of Object.keys(info.outdatedDependencies)) {
      accepting[parentId] = accepting[parentId] || [];
      for (const childId of info.outdatedDependencies[parentId]) hmr.add(accepting[parentId], childId);
    }
  }
  const selfAccepting = Object.keys(outdated)
    .map(hmr.stateOf)
    .filter(
      (state) => state && state.acceptsItself && !state.isInvalidated && removed.indexOf(`${state.id}`) < 0,
    );
  for (const id of removed) {
    if (options.onDisposed) options.onDisposed({ type: "disposed", moduleId: idOf(id) });
    outdated[id] = true;
    newFactories[id] = removedFactory;
  }
  const outdatedIds = Object.keys(outdated).map(idOf);
  const acceptors = Object.keys(accepting)
    .filter((id) => !outdated[id])
    .map(hmr.stateOf);

  const dispose = () => {
    for (const id of outdatedIds.slice().reverse()) disposeModule(id);
    for (const state of acceptors)
      for (const childId of accepting[state.id]) hmr.remove(state.children, childId);
  };
  const apply = (reportError) => {
    const report = (info) => {
      if (options.onErrored) options.onErrored(info);
      if (!options.ignoreErrored) reportError(info.error);
    };
    if (update) update.commit();
    Object.assign(__webpack_require__.m, newFactories);
    for (const runtime of runtimes) runtime(__webpack_require__);
    const running = acceptors.map((state) =>
      Promise.all(runAcceptCallbacks(state, accepting[state.id], report)),
    );
    for (const state of selfAccepting) running.push(runSelfAccepting(state, report));
    return Promise.all(running).then(() => outdatedIds);
  };
  return { dispose, apply };
};
