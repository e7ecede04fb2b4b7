// Gives a function that runs a concatenated module on its first call, and returns the module's exports on every call.
__webpack_require__.cw = (factory) => {
  let module;
  // Not an arrow function, because `new require("a")` constructs it.
  return function () {
    if ($if.remembersErrors) {
      if (module && "error" in module) throw module.error;
    }
    if (!module) {
      module = { exports: {} };
      if ($if.remembersErrors || $if.forgetsFailures) {
        try {
          factory.call(module.exports, module, module.exports);
        } catch (error) {
          if ($if.remembersErrors) module.error = error;
          else module = undefined;
          throw error;
        }
      } else {
        factory.call(module.exports, module, module.exports);
      }
    }
    return module.exports;
  };
};
