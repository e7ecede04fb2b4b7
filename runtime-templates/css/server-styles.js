// The styles that were imported where there is no page, by stylesheet. All runtimes of a build share them.
__webpack_require__.ss = () => {
  const scope = __webpack_require__.g;
  return scope[$value.registry] || (scope[$value.registry] = {});
};
__webpack_require__.ss.text = () => {
  const styles = __webpack_require__.ss();
  return Object.keys(styles)
    .map((key) => styles[key])
    .join("");
};
