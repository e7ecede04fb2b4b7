/** A plain stylesheet needs nobody to accept it. Importers that do still hear of its change. */
const tellImporters = (state, outdatedDependencies) => {
  for (const parent of state.parents.map(hmr.stateOf).filter(Boolean)) {
    if (parent.accepted[state.id]) addDependency(outdatedDependencies, parent.id, state.id);
    else if (parent.hot._tellsImporters) tellImporters(parent, outdatedDependencies);
  }
};

const addDependency = (table, parentId, id) => hmr.add(table[parentId] || (table[parentId] = []), id);

/**
 * Follows a change from its module up through the importers, until each path meets a module that accepts
 * it. The result is the `info` that the notifiers of `apply` get.
 */
hmr.propagate = (changedId) => {
  const outdatedModules = [changedId];
  const outdatedDependencies = {};
  const seen = Object.create(null);
  seen[changedId] = true;
  const chains = [[changedId]];
  for (let index = 0; index < chains.length; index++) {
    const chain = chains[index];
    const moduleId = chain[chain.length - 1];
    const state = hmr.stateOf(moduleId);
    if (!state) continue;
    if (state.acceptsItself && !state.isInvalidated) {
      if (state.hot._tellsImporters) tellImporters(state, outdatedDependencies);
      continue;
    }
    if (state.declinesItself) return { type: "self-declined", moduleId, chain };
    if (state.isEntry) return { type: "unaccepted", moduleId, chain };
    for (const parentId of state.parents) {
      const parent = hmr.stateOf(parentId);
      if (!parent) continue;
      if (parent.declined[moduleId])
        return { type: "declined", moduleId, parentId, chain: chain.concat(parentId) };
      if (seen[parentId]) continue;
      if (parent.accepted[moduleId]) {
        addDependency(outdatedDependencies, parentId, moduleId);
      } else {
        seen[parentId] = true;
        delete outdatedDependencies[parentId];
        outdatedModules.push(parentId);
        chains.push(chain.concat(parentId));
      }
    }
  }
  return { type: "accepted", moduleId: changedId, outdatedModules, outdatedDependencies };
};

/** Tells the notifier about an outcome, and returns the error if it must stop the update. Tools match these texts. */
hmr.judge = (info, options) => {
  const { type, moduleId } = info;
  const abort = (reason) =>
    new Error(`Aborted because ${reason}\nUpdate propagation: ${info.chain.join(" -> ")}`);
  if (type === "accepted") {
    if (options.onAccepted) options.onAccepted(info);
  } else if (type === "unaccepted") {
    if (options.onUnaccepted) options.onUnaccepted(info);
    if (!options.ignoreUnaccepted) return abort(`${info.chain[0]} is not accepted`);
  } else {
    if (options.onDeclined) options.onDeclined(info);
    if (options.ignoreDeclined) return undefined;
    if (type === "declined") return abort(`of declined dependency: ${moduleId} in ${info.parentId}`);
    return abort(`of self decline: ${moduleId}`);
  }
};
