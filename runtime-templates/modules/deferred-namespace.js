// The body of a DeferredModule: it exports a namespace that evaluates its module when a member is first asked for.
let outcome;
let awaitedExports;

const evaluate = () => {
  let exports = $if.targetAwaits ? awaitedExports[0] : $code.required;
  if ($if.isAsync && !$if.targetAwaits) {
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

// The Proxy may only show keys as fixed that its target has, so it gets them where they are known beforehand.
const shape = Object.defineProperty(Object.create(null), Symbol.toStringTag, { value: "Deferred Module" });
if ($if.hasFixedNames) {
  for (const key of $value.names) Object.defineProperty(shape, key, { enumerable: true, writable: true });
  Object.preventExtensions(shape);
}

// Promises and interop ask for these, and must not start the module.
const isInert = (key) => typeof key === "symbol" || key === "then";
const isExport = (key) => !isInert(key) && key in namespace() && key !== "__esModule";
const describe = (key) => {
  if (isInert(key)) return Object.getOwnPropertyDescriptor(shape, key);
  if (!isExport(key)) return undefined;
  return {
    value: namespace()[key],
    enumerable: true,
    writable: true,
    configurable: $if.hasFixedNames ? false : true,
  };
};

module.exports = new Proxy(shape, {
  get: (_, key) => key === "__esModule" || (isInert(key) ? shape : namespace())[key],
  has: (_, key) => (isInert(key) ? key in shape : isExport(key)),
  ownKeys: () => Object.keys(namespace()).filter(isExport).sort().concat(Symbol.toStringTag),
  getOwnPropertyDescriptor: (_, key) => describe(key),
  defineProperty(_, key, wanted) {
    const own = describe(key);
    return (
      Boolean(own) &&
      Object.keys(wanted).every((field) => field in own && Object.is(own[field], wanted[field]))
    );
  },
  deleteProperty: (_, key) => (isInert(key) ? !(key in shape) : !isExport(key)),
  preventExtensions: () => !Object.isExtensible(shape),
  set: () => false,
  setPrototypeOf: (_, prototype) => prototype === null,
});

if ($if.isAsync) {
  __webpack_require__.a(module, (waitFor, done) => {
    // Importers go on one tick after their imports are ready, so this must not take a second `then`.
    const finish = (getExports) => {
      try {
        awaitedExports = getExports();
        done();
      } catch (error) {
        done(error);
      }
    };
    try {
      const pending = waitFor($code.awaited);
      if (pending.then) pending.then(finish, done);
      else finish(() => pending);
    } catch (error) {
      done(error);
    }
  });
}
