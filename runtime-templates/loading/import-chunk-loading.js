// By chunk id: 0 when loaded, a promise while loading, null after a prefetch or preload.
const installedChunks = $code.installedChunks;

if ($uses.onChunksLoaded) __webpack_require__.O.j = (chunkId) => installedChunks[chunkId] === 0;

if ($uses.ensureChunkHandlers || $uses.externalInstallChunk) {
  const installChunk = (chunk) => {
    const {
      __webpack_esm_ids__: ids,
      __webpack_esm_modules__: modules,
      __webpack_esm_runtime__: runtime,
    } = chunk;
    if (ids.every((chunkId) => installedChunks[chunkId] === 0)) return;
    for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
    if (runtime) runtime(__webpack_require__);
    for (const chunkId of ids) installedChunks[chunkId] = 0;
    if ($uses.onChunksLoaded) __webpack_require__.O();
  };
  if ($uses.ensureChunkHandlers && $if.loadsJavascript) {
    const importChunk = (chunkId) => {
      if ($if.namesEachChunk) return $code.importsById[chunkId]();
      else
        return $code.importFunction(
          (__webpack_require__.p || $value.outputFolder) + __webpack_require__.u(chunkId),
        );
    };
    const load = (chunkId) =>
      importChunk(chunkId).then(installChunk, (error) => {
        if (installedChunks[chunkId] !== 0) installedChunks[chunkId] = undefined;
        throw error;
      });
    __webpack_require__.f.j = (chunkId, promises) => {
      if (installedChunks[chunkId] == null)
        installedChunks[chunkId] = $code.hasJavascript ? load(chunkId) : 0;
      if (installedChunks[chunkId]) promises.push(installedChunks[chunkId]);
    };
  }
  if ($uses.externalInstallChunk) __webpack_require__.C = installChunk;
}

$include("loading/resource-hints");
