if ($uses.ensureChunkHandlers) {
  // Each kind of content (JavaScript, CSS, remote modules) has a handler that adds a promise for its part.
  // A hot update may run this again, and the handlers must outlive that.
  __webpack_require__.f = $uses.hmrDownloadUpdateHandlers ? __webpack_require__.f || {} : {};
  __webpack_require__.e = (chunkId, fetchPriority) => {
    const promises = [];
    for (const kind of Object.keys(__webpack_require__.f)) {
      __webpack_require__.f[kind](chunkId, promises, fetchPriority);
    }
    return Promise.all(promises);
  };
} else {
  __webpack_require__.e = () => Promise.resolve();
}
