// Starts an entry whose runtime is in another file, once `chunkIds` are loaded.
__webpack_require__.X = (result, chunkIds, start) => {
  const loading = chunkIds.map((chunkId) => __webpack_require__.e(chunkId));
  const finish = () => {
    const value = start();
    return value === undefined ? result : value;
  };
  return $if.isAsync ? Promise.all(loading).then(finish) : finish();
};
