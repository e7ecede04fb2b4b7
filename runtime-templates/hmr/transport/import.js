const importOutput = (name) =>
  $code.importFunction(($if.usesPublicPath ? __webpack_require__.p : $value.outputFolder) + name);

// A failed import may be remembered by its URL, so each new try for one manifest has a URL of its own.
let failedTries = 0;
__webpack_require__.hmrM = () =>
  importOutput(__webpack_require__.hmrF() + (failedTries > 0 ? `?${failedTries}` : "")).then(
    (manifest) => {
      failedTries = 0;
      return manifest.default;
    },
    () => void failedTries++,
  );

hmr.loadUpdateChunk = (chunkId) =>
  importOutput(__webpack_require__.hu(chunkId)).then((chunk) => ({
    modules: chunk.__webpack_esm_modules__,
    runtime: chunk.__webpack_esm_runtime__,
  }));
