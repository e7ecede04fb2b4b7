// The export type "style". Without a page, the text is collected for `__webpack_css_server_styles__`.
const elements = Object.create(null);
__webpack_require__.is = (key, text, hot) => {
  if (typeof document === "undefined") {
    __webpack_require__.ss()[key] = text;
    return;
  }
  if (!elements[key]) {
    elements[key] = document.createElement("style");
    if (__webpack_require__.nc) elements[key].setAttribute("nonce", __webpack_require__.nc);
    document.head.appendChild(elements[key]);
  }
  const element = elements[key];
  element.textContent = text;
  element.isOutdated = false;
  if (!hot) return;
  // The element keeps its place in the cascade, unless the update turns out to have no new version of it.
  hot.dispose(() => {
    element.isOutdated = true;
    Promise.resolve().then(() => {
      if (!element.isOutdated) return;
      delete elements[key];
      if (element.parentNode) element.parentNode.removeChild(element);
    });
  });
};
