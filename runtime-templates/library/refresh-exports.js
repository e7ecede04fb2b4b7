// A module library exports copies of the variables that are not at its top level. Code that assigns to one
// of those passes its value through here, which brings the copies up to date.
__webpack_require__.rx = (value) => {
  __webpack_require__.rx.copiers.forEach((copy) => copy());
  return value;
};
__webpack_require__.rx.copiers = [];
