// Fills `exports` from a binary, named by its URL or id. `imports` may be a promise, so the download need not wait for them.
__webpack_require__.v = (exports, binary, imports) =>
  Promise.all([__webpack_require__.vs(binary), imports])
    .then(([compiled, importObject]) => WebAssembly.instantiate(compiled, importObject))
    .then((instance) => Object.assign(exports, instance.exports));
