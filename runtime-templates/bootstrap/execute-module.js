if ($uses.interceptModuleExecution) {
  // Interceptors may replace the module, its factory and the require function that it gets.
  const execOptions = {
    id: moduleId,
    module,
    factory: __webpack_modules__[moduleId],
    require: __webpack_require__,
  };
  __webpack_require__.i.forEach((intercept) => intercept(execOptions));
  if ($if.checksExistence) {
    if (!execOptions.factory) $include("bootstrap/check-module");
  }
  module = execOptions.module;
  execOptions.factory.call(module.exports, module, module.exports, execOptions.require);
} else if ($uses.thisAsExports) {
  __webpack_modules__[moduleId].call(module.exports, module, module.exports, __webpack_require__);
} else {
  __webpack_modules__[moduleId](module, module.exports, __webpack_require__);
}
