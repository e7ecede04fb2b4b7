// By chunk id: 1 when loaded.
const installedChunks = $code.installedChunks;

if ($uses.ensureChunkHandlers && $if.loadsJavascript) {
  __webpack_require__.f.i = (chunkId) => {
    if (installedChunks[chunkId] || !$code.hasJavascript) return;
    const url = __webpack_require__.p + __webpack_require__.u(chunkId);
    importScripts($if.trustedTypes ? __webpack_require__.tu(url) : url);
  };
}

if ($uses.ensureChunkHandlers || $uses.chunkCallback) {
  const installChunk = (data) => {
    const [chunkIds, modules, runtime] = data;
    for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
    for (const chunkId of chunkIds) installedChunks[chunkId] = 1;
    const result = runtime && runtime(__webpack_require__);
    return $uses.onChunksLoaded ? __webpack_require__.O(result) : result;
  };
  const pushedChunks = ($code.chunkLoadingGlobal = $code.chunkLoadingGlobal || []);
  const passOn = pushedChunks.push.bind(pushedChunks);
  pushedChunks.push = (data) => {
    passOn(data);
    return installChunk(data);
  };
}
