__webpack_require__.LA = (href, as, type, media, fetchPriority) =>
  __webpack_require__.hl(href, { rel: "preload", as, type, media }, fetchPriority);
