__webpack_require__.PA = (href, as, type, media, fetchPriority) =>
  __webpack_require__.hl(href, { rel: "prefetch", as, type, media }, fetchPriority);
