// The body of a DeferredModule: it exports a namespace that evaluates its module when a member is first asked for.
let outcome;

const evaluate = () => {
  let exports = $code.required;
  if ($if.isAsync) {
    // Everything that it waits for has finished, so it has just run to its end.
    const state = exports.__webpack_async__;
    exports.catch(() => {});
    if (state.failure) throw state.failure[0];
    exports = state.exports;
  }
  return $if.fakesNamespace ? __webpack_require__.t(exports, $value.namespaceMode) : exports;
};

const isRunning = (module) => {
  if (!module || "error" in module) return false;
  const state = module.exports instanceof Promise && module.exports.__webpack_async__;
  return !module.loaded || (state && !state.released);
};

// The target cannot run to its end on demand while it, or a module that it imports, is still running.
const checkReady = () => {
  const target = __webpack_require__.c[$value.targetId];
  const modules = target ? [target] : $value.cycleIds.map((id) => __webpack_require__.c[id]);
  if (modules.some(isRunning)) throw new TypeError("A deferred module was read while it is being evaluated");
};

const namespace = () => {
  if ($if.isInCycle) {
    if (!outcome) checkReady();
  }
  try {
    outcome = outcome || { value: evaluate() };
  } catch (error) {
    outcome = { error };
  }
  if ("error" in outcome) throw outcome.error;
  return outcome.value;
};

// Promises and interop ask for these, and must not start the module.
const marks = Object.create(null, { __esModule: { value: true } });
Object.defineProperty(marks, Symbol.toStringTag, { value: "Deferred Module" });
const isMark = (key) => typeof key === "symbol" || key === "then" || key === "__esModule";
const holderOf = (key) => (isMark(key) ? marks : namespace());

module.exports = new Proxy(marks, {
  get: (_, key) => holderOf(key)[key],
  has: (_, key) => key in holderOf(key),
  ownKeys: () =>
    Object.keys(namespace())
      .filter((key) => !isMark(key))
      .sort()
      .concat(Reflect.ownKeys(marks)),
  getOwnPropertyDescriptor(_, key) {
    if (isMark(key)) return Object.getOwnPropertyDescriptor(marks, key);
    if (!(key in namespace())) return undefined;
    return { value: namespace()[key], enumerable: true, writable: true, configurable: true };
  },
  deleteProperty: (_, key) => !(key in holderOf(key)),
  defineProperty: () => false,
  set: () => false,
  setPrototypeOf: (_, prototype) => prototype === null,
});

if ($if.isAsync) {
  __webpack_require__.a(module, (waitFor, done) => {
    try {
      const pending = waitFor($code.awaited);
      if (pending.then) pending.then((getExports) => getExports()).then(() => done(), done);
      else done();
    } catch (error) {
      done(error);
    }
  });
}
