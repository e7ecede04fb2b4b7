const preloadedWith = $code.childIds;
__webpack_require__.f.preload = (chunkId) => {
  (preloadedWith[chunkId] || []).forEach((id) => __webpack_require__.G(id));
};
