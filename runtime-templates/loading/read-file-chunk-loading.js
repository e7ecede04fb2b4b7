// By chunk id: 0 when loaded, a promise while loading.
const installedChunks = $code.installedChunks;

if ($uses.onChunksLoaded) __webpack_require__.O.readFileVm = (chunkId) => installedChunks[chunkId] === 0;

if ($uses.ensureChunkHandlers || $uses.externalInstallChunk) {
  const installChunk = ({ ids, modules, runtime }) => {
    for (const id of Object.keys(modules)) __webpack_require__.m[id] = modules[id];
    if (runtime) runtime(__webpack_require__);
    for (const chunkId of ids) installedChunks[chunkId] = 0;
    if ($uses.onChunksLoaded) __webpack_require__.O();
  };
  if ($uses.ensureChunkHandlers && $if.loadsJavascript) {
    const load = (chunkId) => {
      const path = require("path");
      const file = path.join(__dirname, $value.outputFolder + __webpack_require__.u(chunkId));
      const reading = new Promise((resolve, reject) => {
        require("fs").readFile(file, "utf-8", (error, code) => (error ? reject(error) : resolve(code)));
      });
      const loading = reading.then((code) => {
        const wrapped = `(function(exports, require, __dirname, __filename) {${code}\n})`;
        const chunk = {};
        require("vm").runInThisContext(wrapped, file)(chunk, require, path.dirname(file), file);
        installChunk(chunk);
      });
      loading.catch(() => (installedChunks[chunkId] = undefined));
      return loading;
    };
    __webpack_require__.f.readFileVm = (chunkId, promises) => {
      if (installedChunks[chunkId] === undefined)
        installedChunks[chunkId] = $code.hasJavascript ? load(chunkId) : 0;
      if (installedChunks[chunkId]) promises.push(installedChunks[chunkId]);
    };
  }
  if ($uses.externalInstallChunk) {
    module.exports = module.webpackRuntime = __webpack_require__;
    __webpack_require__.C = installChunk;
  }
}
