if (!__webpack_modules__[moduleId]) {
  const error = new Error(`Cannot find module '${moduleId}'`);
  error.code = "MODULE_NOT_FOUND";
  delete __webpack_module_cache__[moduleId];
  throw error;
}
