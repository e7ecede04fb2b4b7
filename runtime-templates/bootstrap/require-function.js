const __webpack_module_cache__ = $code.emptyCache;

function __webpack_require__(moduleId) {
  $edit.requireBody(() => {
    const cachedModule = __webpack_module_cache__[moduleId];
    if (cachedModule !== undefined) {
      if ($if.remembersErrors) {
        if ("error" in cachedModule) throw cachedModule.error;
      }
      return cachedModule.exports;
    }
    if ($if.checksExistence && !$uses.interceptModuleExecution) $include("bootstrap/check-module");
    var module = (__webpack_module_cache__[moduleId] = $code.newModule);
    if ($if.remembersErrors || $if.forgetsFailures) {
      try {
        $include("bootstrap/execute-module");
      } catch (error) {
        if ($if.remembersErrors) module.error = error;
        else delete __webpack_module_cache__[moduleId];
        throw error;
      }
    } else {
      $include("bootstrap/execute-module");
    }
    if ($uses.moduleLoaded) module.loaded = true;
    return module.exports;
  });
}
