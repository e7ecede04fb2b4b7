// The odd priority makes prefetching wait until the entry has started.
$value.steps.forEach(([afterIds, chunkIds]) => {
  __webpack_require__.O(0, afterIds, () => chunkIds.forEach((id) => __webpack_require__.E(id)), 5);
});
