// Gives each module its `hot` object, and a require function that notes who requires whom.
let nextLinks;

/** Evaluates a module again, in the place of the instance that `state` describes. */
hmr.requireAgain = (state) => {
  const current = hmr.stateOf(state.id);
  if (current) {
    for (const parent of state.parents) hmr.add(current.parents, parent);
  } else {
    nextLinks = { parents: state.parents.slice(), isEntry: state.isEntry };
  }
  return __webpack_require__(state.id);
};

const helperDescriptors = {};
const describeHelper = (name) => ({
  configurable: true,
  enumerable: true,
  get: () => (name === "e" ? hmr.loadChunk : __webpack_require__[name]),
  set: (value) => (__webpack_require__[name] = value),
});

const createRequire = (state) => {
  const requireChild = (id) => {
    if (!state.hot.active) {
      console.warn(`[HMR] unexpected require(${id}) from disposed module ${state.id}`);
    } else {
      hmr.add(state.children, id);
    }
    const parents = state.hot.active ? [state.id] : [];
    const child = hmr.stateOf(id);
    if (child && parents.length > 0) hmr.add(child.parents, state.id);
    if (!__webpack_require__.c[id]) nextLinks = { parents, isEntry: false };
    return __webpack_require__(id);
  };
  // Plugins that wrap this function copy its own properties, so a prototype would not do.
  for (const name of Object.keys(__webpack_require__)) {
    if (!helperDescriptors[name]) helperDescriptors[name] = describeHelper(name);
  }
  return Object.defineProperties(requireChild, helperDescriptors);
};

// A deferred import stands for two ids.
const listOf = (ids) => [].concat.apply([], [].concat(ids));

const createHot = (state) => {
  const addDisposeHandler = (handler) => void state.disposeHandlers.push(handler);
  return {
    active: true,
    data: __webpack_require__.hmrD[state.id],
    accept(ids, callback, onError) {
      if (ids === undefined || typeof ids === "function") {
        state.acceptsItself = { onError: ids };
        return;
      }
      const acceptance = { callback, onError };
      for (const id of listOf(ids)) state.accepted[id] = acceptance;
    },
    decline(ids) {
      if (ids === undefined) state.declinesItself = true;
      else for (const id of listOf(ids)) state.declined[id] = true;
    },
    dispose: addDisposeHandler,
    addDisposeHandler,
    removeDisposeHandler: (handler) => void hmr.remove(state.disposeHandlers, handler),
    invalidate() {
      state.isInvalidated = true;
      hmr.invalidate(state.id);
    },
    // Called by generated code: `rebind` points the module's imports at new exports.
    _rebind: (id, rebind, isAsync) => (state.imports[id] = { rebind, isAsync }),
    check: hmr.check,
    apply: hmr.apply,
    status: (handler) => (handler ? hmr.addStatusHandler(handler) : hmr.status),
    addStatusHandler: hmr.addStatusHandler,
    removeStatusHandler: hmr.removeStatusHandler,
  };
};

__webpack_require__.i.push((options) => {
  const { id, module } = options;
  // A module that no other asked for is started by the runtime: an update cannot go further up.
  const { parents, isEntry } = nextLinks || { parents: [], isEntry: true };
  nextLinks = undefined;
  const state = (hmr.states[id] = {
    id,
    parents,
    children: [],
    isEntry,
    accepted: Object.create(null),
    declined: Object.create(null),
    imports: Object.create(null),
    disposeHandlers: [],
  });
  module.id = id;
  module.parents = parents;
  module.children = state.children;
  module.hot = state.hot = createHot(state);
  options.require = state.require = createRequire(state);
});
