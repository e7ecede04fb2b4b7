// By chunk id: 0 when loaded, null after a prefetch or preload, and while loading a promise with its `resolve` on it.
const installedChunks = $code.installedChunks;

if ($uses.onChunksLoaded) __webpack_require__.O.j = (chunkId) => installedChunks[chunkId] === 0;

if ($uses.ensureChunkHandlers && $if.loadsJavascript) {
  const load = (chunkId, fetchPriority) => {
    // Made now, so that its stack shows who asked for the chunk.
    const error = new Error();
    // The wait ends when the chunk arrives or when its script has ended, whichever is first.
    let endWait;
    const loading = new Promise((resolve) => (endWait = resolve)).then((event) => {
      if (installedChunks[chunkId] === 0) return;
      delete installedChunks[chunkId];
      error.name = "ChunkLoadError";
      error.event = event;
      // A file that has loaded without handing over the chunk is something else, such as a server's fallback page.
      error.type = event && (event.type === "load" ? "missing" : event.type);
      error.request = event && event.target && event.target.src;
      error.message = `Loading chunk ${chunkId} failed.\n(${error.type}: ${error.request})`;
      throw error;
    });
    loading.resolve = endWait;
    const url = __webpack_require__.p + __webpack_require__.u(chunkId);
    __webpack_require__.l(url, endWait, `chunk-${chunkId}`, chunkId, fetchPriority);
    // Not if the script could not even be made, or if a replacement of `l` has run it already.
    if (installedChunks[chunkId] !== 0) installedChunks[chunkId] = loading;
  };
  __webpack_require__.f.j = (chunkId, promises, fetchPriority) => {
    if ($if.someLackJavascript) {
      if (!$code.hasJavascript) installedChunks[chunkId] = 0;
    }
    if (installedChunks[chunkId] == null) load(chunkId, fetchPriority);
    if (installedChunks[chunkId]) promises.push(installedChunks[chunkId]);
  };
}

$include("loading/resource-hints");

if ($uses.ensureChunkHandlers || $uses.chunkCallback || $uses.onChunksLoaded) {
  /** Returns what the chunk's runtime code returns: the exports of an entry, if it could start. */
  const install = (chunk) => {
    const [chunkIds, modules, runtime] = chunk;
    if (chunkIds.every((chunkId) => installedChunks[chunkId] === 0)) return;
    for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
    const result = runtime && runtime(__webpack_require__);
    for (const chunkId of chunkIds) {
      if ($uses.ensureChunkHandlers) {
        if (installedChunks[chunkId]) installedChunks[chunkId].resolve();
      }
      installedChunks[chunkId] = 0;
    }
    return result;
  };
  // Chunks may have come before this runtime, and other runtimes may listen to the same array.
  const pushedChunks = ($code.chunkLoadingGlobal = $code.chunkLoadingGlobal || []);
  const passOn = pushedChunks.push.bind(pushedChunks);
  pushedChunks.push = (chunk) => {
    const result = install(chunk);
    passOn(chunk);
    if ($uses.onChunksLoaded) return __webpack_require__.O(result);
  };
  pushedChunks.forEach(install);
  if ($uses.onChunksLoaded) __webpack_require__.O();
}
