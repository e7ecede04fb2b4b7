__webpack_require__.d = (exports, getters) => {
  for (const key in getters) {
    if (__webpack_require__.o(getters, key) && !__webpack_require__.o(exports, key)) {
      Object.defineProperty(exports, key, { enumerable: true, get: getters[key] });
    }
  }
};
