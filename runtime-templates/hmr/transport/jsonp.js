$include("hmr/transport/fetch-manifest");

hmr.loadUpdateChunk = (chunkId) =>
  new Promise((resolve, reject) => {
    hmr.awaited[chunkId] = resolve;
    const url = __webpack_require__.p + __webpack_require__.hu(chunkId);
    // The script has run by now, so this has no effect unless it failed.
    __webpack_require__.l(url, (event) => {
      const type = event && (event.type === "load" ? "missing" : event.type);
      const error = new Error(`Loading hot update chunk ${chunkId} failed.\n(${type}: ${url})`);
      reject(Object.assign(error, { name: "ChunkLoadError", type, request: url }));
    });
  });

hmr.awaited = Object.create(null);
// Several runtimes of one build may share a page, and so this global: each passes the update on.
const earlierReceiver = $code.hotUpdateGlobal;
$code.hotUpdateGlobal = (chunkId, modules, runtime) => {
  if (hmr.awaited[chunkId]) hmr.awaited[chunkId]({ modules, runtime });
  else if (earlierReceiver) earlierReceiver(chunkId, modules, runtime);
  delete hmr.awaited[chunkId];
};
