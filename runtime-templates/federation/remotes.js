// By module id: [share scope, request inside the container, module id of the container].
const remotes = $code.remotes;
const idsByChunk = $value.idsByChunk;
const loading = {};

// A failure belongs to the module and not to its chunk, so that a try around `require` can catch it.
const load = (id, getScope) => {
  const [scope, request, containerId] = remotes[id];
  const getFrom = (container) => {
    if (!container) throw new Error("The remote gave no container.");
    return Promise.resolve(__webpack_require__.I(scope)).then(() => container.get(request, getScope));
  };
  const succeed = (factory) => {
    __webpack_require__.m[id] = (module) => {
      module.exports = factory();
    };
  };
  const fail = (error) => {
    if (error && typeof error.message === "string") {
      error.message += `\nwhile loading "${request}" from ${containerId}`;
    }
    delete loading[id];
    __webpack_require__.m[id] = () => {
      throw error;
    };
  };
  return new Promise((resolve) => resolve(__webpack_require__(containerId)))
    .then(getFrom)
    .then(succeed, fail);
};

__webpack_require__.f.remotes = (chunkId, promises) => {
  for (const id of idsByChunk[chunkId] || []) {
    // The get scope lists the remote modules that wait for this chunk. To wait for one in turn would never end.
    const getScope = __webpack_require__.R || [];
    if (getScope.indexOf(remotes[id]) >= 0) continue;
    getScope.push(remotes[id]);
    promises.push(loading[id] || (loading[id] = load(id, getScope)));
  }
};
