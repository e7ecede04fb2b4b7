// Evaluates a module that awaits at its top level, or imports one that does, in the order that ECMAScript
// gives. Its `module.exports` becomes a promise of its exports, which carries a state:
//   entered   when it started
//   order     when its imports had all started; a dependency that lacks this closes a cycle
//   pending   how many dependencies it still waits for
//   released  its importers need no longer wait for it
const STATE = "__webpack_async__";
let clock = 0;

// A module without an await of its own ends in the step in which it resumes, so its importers resume with it.
const release = (finished) => {
  const ready = [finished];
  for (let index = 0; index < ready.length; index++) {
    const state = ready[index];
    if (state.released || (index > 0 && state.hasAwait)) continue;
    state.released = true;
    for (const importer of state.importers) {
      if (--importer.pending === 0 || finished.failure) ready.push(importer);
    }
  }
  for (const state of ready.slice(1).sort((a, b) => a.order - b.order)) state.resume();
};

const stateOf = (dependency) => {
  if (!dependency || typeof dependency.then !== "function") return { exports: dependency };
  if (dependency[STATE]) {
    // The importer reports a failure, so it is not an unhandled one.
    dependency.catch(() => {});
    return dependency[STATE];
  }
  const state = { order: ++clock, importers: [] };
  dependency.then(
    (exports) => {
      state.exports = exports;
      release(state);
    },
    (error) => {
      state.failure = [error];
      release(state);
    },
  );
  return state;
};

// Gives the exports of the dependencies, or a promise of a function that does.
const waitFor = (state, dependencies) => {
  const states = dependencies.map(stateOf);
  const getExports = () =>
    states.map((dependency) => {
      if (dependency.failure) throw dependency.failure[0];
      return dependency.exports;
    });
  for (const dependency of states) {
    let root = dependency;
    while (root.cycleRoot) root = root.cycleRoot;
    // From outside, a cycle is finished when the module by which it was entered is.
    const awaited = root.order ? root : dependency;
    if (awaited.order && !awaited.released) {
      state.pending++;
      awaited.importers.push(state);
    }
    if (!root.order && root.entered < (state.cycleRoot || state).entered) state.cycleRoot = root;
  }
  if (!state.pending) return getExports();
  return new Promise((resolve) => (state.resume = () => resolve(getExports)));
};

__webpack_require__.a = (module, body, hasAwait) => {
  const state = { exports: module.exports, hasAwait, entered: ++clock, pending: 0, importers: [] };
  let finish;
  module.exports = new Promise((resolve, reject) => {
    finish = function (error) {
      if (arguments.length > 0) reject((state.failure = [error])[0]);
      else resolve(state.exports);
      release(state);
    };
  });
  Object.defineProperty(module.exports, STATE, { value: state });
  body((dependencies) => waitFor(state, dependencies), finish);
  state.order = ++clock;
};
