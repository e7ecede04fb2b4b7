// Where no page lists an entry's other chunks, the entry loads them itself before it starts.
const start = __webpack_require__.x;
__webpack_require__.x = () => {
  const loading = $value.chunkIds.map((chunkId) => __webpack_require__.e(chunkId));
  return $if.isAsync ? Promise.all(loading).then(start) : start();
};
