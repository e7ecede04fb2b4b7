// Shows a value as an ES module's namespace. FakeNamespace in RuntimeTemplate.ts names the bits of `mode`.
__webpack_require__.t = function (value, mode) {
  // `this` is the importer's own require function, by which hot updates know who imports whom.
  if (mode & 1) value = $uses.interceptModuleExecution ? this(value) : __webpack_require__(value);
  if (mode & 8) return value;
  if (value && typeof value === "object") {
    if ((mode & 4 && value.__esModule) || (mode & 16 && typeof value.then === "function")) return value;
  }
  const namespace = Object.create(null);
  const addExport = (key) => {
    if (key in namespace) return;
    const get = () => (key === "default" ? value : value[key]);
    Object.defineProperty(namespace, key, { enumerable: true, get });
  };
  __webpack_require__.r(namespace);
  // Inherited properties count, apart from those that every object, array or function has.
  const builtIn = [{}, [], addExport].map(Object.getPrototypeOf);
  let holder = mode & 2 && value;
  while (Object(holder) === holder && builtIn.indexOf(holder) < 0) {
    Object.getOwnPropertyNames(holder).forEach(addExport);
    holder = Object.getPrototypeOf(holder);
  }
  addExport("default");
  return namespace;
};
