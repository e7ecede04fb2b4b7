// `output.chunkRetry`. Each attempt asks again only for the files of the chunk that have not arrived.
const ensureOnce = __webpack_require__.e;
const loadingById = Object.create(null);
const failuresById = Object.create(null);

if ($if.needsFreshUrl) {
  // Browsers remember that the import of a URL has failed.
  const filenameOf = __webpack_require__.u;
  __webpack_require__.u = (chunkId) => {
    const filename = filenameOf(chunkId);
    if (!failuresById[chunkId]) return filename;
    return `${filename}${filename.indexOf("?") < 0 ? "?" : "&"}retry=${failuresById[chunkId]}`;
  };
}

const announce = (detail) => {
  if (typeof dispatchEvent === "function" && typeof CustomEvent === "function") {
    dispatchEvent(new CustomEvent("chunkloaderror", { detail }));
  }
};

const attempt = (chunkId, fetchPriority, retriesDone) =>
  new Promise((resolve) => resolve(ensureOnce(chunkId, fetchPriority))).catch((error) => {
    failuresById[chunkId] = (failuresById[chunkId] || 0) + 1;
    if (retriesDone < $value.retries) {
      const pause = new Promise((resolve) => setTimeout(resolve, $value.delay * Math.pow(2, retriesDone)));
      return pause.then(() => attempt(chunkId, fetchPriority, retriesDone + 1));
    }
    announce({ chunkId, error, attempts: retriesDone + 1 });
    throw error;
  });

// Those who ask for a chunk at the same time share one series of attempts.
__webpack_require__.e = (chunkId, fetchPriority) => {
  if (!loadingById[chunkId]) {
    const forget = () => delete loadingById[chunkId];
    loadingById[chunkId] = attempt(chunkId, fetchPriority, 0);
    loadingById[chunkId].then(forget, forget);
  }
  return loadingById[chunkId];
};
