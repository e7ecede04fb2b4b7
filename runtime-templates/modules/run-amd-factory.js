__webpack_require__.amdF = (module, values, factory) => {
  const result = typeof factory === "function" ? factory.apply(module.exports, values) : factory;
  if (result !== undefined) module.exports = result;
};
