// The default export of a CommonJS module, as a getter. `.a` serves places where a call cannot stand.
__webpack_require__.n = (exports) => {
  const getDefault = exports && exports.__esModule ? () => exports["default"] : () => exports;
  return Object.defineProperty(getDefault, "a", { get: getDefault });
};
