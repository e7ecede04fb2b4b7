$include("hmr/transport/fetch-manifest");

hmr.loadUpdateChunk = (chunkId) =>
  new Promise((resolve, reject) => {
    const url = __webpack_require__.p + __webpack_require__.hu(chunkId);
    $code.hotUpdateGlobal = (_chunkId, modules, runtime) => resolve({ modules, runtime });
    importScripts($if.trustedTypes ? __webpack_require__.tu(url) : url);
    reject(new Error(`Loading hot update chunk ${chunkId} failed.\n(missing: ${url})`));
  });
