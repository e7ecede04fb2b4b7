// The body of a WebAssembly module that is imported in its source phase.
__webpack_require__.r(exports);
__webpack_require__.a(
  module,
  (_waitFor, finish) => {
    __webpack_require__
      .vs($if.hasUrl ? $code.url : $value.id)
      .then((compiled) => (exports["default"] = compiled))
      .then(() => finish(), finish);
  },
  1,
);
