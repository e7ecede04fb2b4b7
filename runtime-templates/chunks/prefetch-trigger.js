const prefetchedAfter = $code.childIds;
__webpack_require__.f.prefetch = (chunkId, promises) => {
  const prefetch = () => (prefetchedAfter[chunkId] || []).forEach((id) => __webpack_require__.E(id));
  // Whoever asked for the chunk hears of a failure.
  Promise.all(promises).then(prefetch, () => {});
};
