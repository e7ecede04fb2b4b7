// A view of a module's exports that behaves like the language's namespace object: no prototype, sorted keys that look
// like writable data, and no way to change it. The keys are fixed when first asked for, after the module has set them.
__webpack_require__.ns = (exports) => {
  const target = Object.defineProperty(Object.create(null), Symbol.toStringTag, { value: "Module" });
  const withKeys = () => {
    if (!Object.isExtensible(target)) return target;
    for (const key of Object.keys(exports)) {
      Object.defineProperty(target, key, { enumerable: true, writable: true });
    }
    return Object.preventExtensions(target);
  };
  const isExport = (key) => Object.prototype.propertyIsEnumerable.call(exports, key);
  const describe = (key) => {
    const descriptor = Object.getOwnPropertyDescriptor(withKeys(), key);
    if (descriptor && descriptor.writable) descriptor.value = exports[key];
    return descriptor;
  };
  return new Proxy(target, {
    get: (_, key) => (isExport(key) ? exports[key] : key === "__esModule" || target[key]),
    has: (_, key) => key === "__esModule" || key in withKeys(),
    ownKeys: () => Object.keys(withKeys()).sort().concat(Symbol.toStringTag),
    getOwnPropertyDescriptor: (_, key) => describe(key),
    defineProperty(_, key, wanted) {
      const own = describe(key);
      return (
        Boolean(own) &&
        Object.keys(wanted).every((field) => field in own && Object.is(own[field], wanted[field]))
      );
    },
    deleteProperty: (_, key) => !(key in withKeys()),
    isExtensible: () => Object.isExtensible(withKeys()),
    preventExtensions: () => Boolean(withKeys()),
    setPrototypeOf: (_, prototype) => prototype === null,
    set: () => false,
  });
};
