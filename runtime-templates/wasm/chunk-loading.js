// Compiles a chunk's synchronous WebAssembly modules while the chunk loads, so that they can be required.
const modulesByChunk = $value.modulesByChunk;
const compiling = {};
__webpack_require__.w = {};

__webpack_require__.f.wasm = (chunkId, promises) => {
  (modulesByChunk[chunkId] || []).forEach((id) => {
    if (!compiling[id]) {
      compiling[id] = __webpack_require__.vs(id).then((compiled) => (__webpack_require__.w[id] = compiled));
      compiling[id].catch(() => (compiling[id] = undefined));
    }
    promises.push(compiling[id]);
  });
};
