// By chunk id: 0 when loaded, [resolve, reject, promise] while loading, null after a prefetch or preload.
const installedChunks = $code.installedChunks;

if ($uses.ensureChunkHandlers && $if.loadsJavascript) {
  __webpack_require__.f.j = (chunkId, promises, fetchPriority) => {
    if (installedChunks[chunkId] === 0) return;
    if ($if.someLackJavascript) {
      if (!$code.hasJavascript) {
        installedChunks[chunkId] = 0;
        return;
      }
    }
    if (installedChunks[chunkId]) {
      promises.push(installedChunks[chunkId][2]);
      return;
    }
    let loading;
    const promise = new Promise(
      (resolve, reject) => (loading = installedChunks[chunkId] = [resolve, reject]),
    );
    promises.push((loading[2] = promise));
    // Made here, so that its stack shows who asked for the chunk.
    const error = new Error();
    const checkArrival = (event) => {
      if (installedChunks[chunkId] !== loading) return;
      installedChunks[chunkId] = undefined;
      error.name = "ChunkLoadError";
      error.event = event;
      error.type = event && (event.type === "load" ? "missing" : event.type);
      error.request = event && event.target && event.target.src;
      error.message = `Loading chunk ${chunkId} failed.\n(${error.type}: ${error.request})`;
      loading[1](error);
    };
    const url = __webpack_require__.p + __webpack_require__.u(chunkId);
    __webpack_require__.l(url, checkArrival, `chunk-${chunkId}`, chunkId, fetchPriority);
  };
}

$include("loading/resource-hints");

if ($uses.onChunksLoaded) __webpack_require__.O.j = (chunkId) => installedChunks[chunkId] === 0;

if ($uses.ensureChunkHandlers || $uses.onChunksLoaded || $uses.chunkCallback) {
  // Chunks push themselves onto a global array, perhaps before this runtime exists.
  const installChunk = (passOn, data) => {
    const [chunkIds, modules, runtime] = data;
    let result;
    if (chunkIds.some((chunkId) => installedChunks[chunkId] !== 0)) {
      for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
      if (runtime) result = runtime(__webpack_require__);
    }
    if (passOn) passOn(data);
    for (const chunkId of chunkIds) {
      if (installedChunks[chunkId]) installedChunks[chunkId][0]();
      installedChunks[chunkId] = 0;
    }
    if ($uses.onChunksLoaded) return __webpack_require__.O(result);
  };
  const pushedChunks = ($code.chunkLoadingGlobal = $code.chunkLoadingGlobal || []);
  if ($uses.hmrDownloadUpdateHandlers) {
    // A hot update may run this again, and must not bring back the chunks that it has removed.
    if (!__webpack_require__.hmrS_started) pushedChunks.forEach((data) => installChunk(null, data));
    __webpack_require__.hmrS_started = true;
  } else {
    pushedChunks.forEach((data) => installChunk(null, data));
  }
  pushedChunks.push = installChunk.bind(null, pushedChunks.push.bind(pushedChunks));
}
