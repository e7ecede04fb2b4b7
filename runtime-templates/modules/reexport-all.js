// `export *` from a module whose names are known only now. Names that `exports` has already stay as they are.
__webpack_require__.ra = (exports, source, ambiguous) => {
  const getters = Object.create(null);
  const getterOf = (key) => () => source[key];
  for (const key in source) {
    if (key !== "default" && !(ambiguous && ambiguous.indexOf(key) >= 0)) getters[key] = getterOf(key);
  }
  __webpack_require__.d(exports, getters);
};
