// By chunk id: 1 when loaded.
const installedChunks = $code.installedChunks;

if ($uses.onChunksLoaded) __webpack_require__.O.require = (chunkId) => installedChunks[chunkId];

if ($uses.ensureChunkHandlers || $uses.externalInstallChunk) {
  const installChunk = ({ ids, modules, runtime }) => {
    for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
    if (runtime) runtime(__webpack_require__);
    for (const chunkId of ids) installedChunks[chunkId] = 1;
    if ($uses.onChunksLoaded) __webpack_require__.O();
  };
  if ($uses.ensureChunkHandlers) {
    __webpack_require__.f.require = (chunkId) => {
      if (installedChunks[chunkId]) return;
      if ($if.loadsJavascript) {
        if ($code.hasJavascript) installChunk(require($value.outputFolder + __webpack_require__.u(chunkId)));
      }
      installedChunks[chunkId] = 1;
    };
  }
  if ($uses.externalInstallChunk) {
    module.exports = module.webpackRuntime = __webpack_require__;
    __webpack_require__.C = installChunk;
  }
}
