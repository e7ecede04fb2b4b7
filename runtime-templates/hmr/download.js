// Fetches the updates of the chunks that the application has. The manifest is described in src/hmr/diff.ts.
hmr.loadManifest = () => __webpack_require__.hmrM();

__webpack_require__.hmrC.javascript = (
  chunkIds,
  removedChunks,
  removed,
  promises,
  _handlers,
  updatedIds,
  manifest,
) => {
  const installed = $code.installedChunks;
  const update = (hmr.update = {
    changed: Object.create(null),
    unchanged: Object.create(null),
    removed,
    runtimes: [],
  });
  const downloads = Object.create(null);
  const adopted = [];
  const isUnchanged = Object.create(null);
  for (const id of manifest.unchanged || []) isUnchanged[id] = true;

  const receive = ({ modules, runtime }) => {
    for (const id of Object.keys(modules)) {
      update[isUnchanged[id] ? "unchanged" : "changed"][id] = modules[id];
      if (!isUnchanged[id]) updatedIds.push(id);
    }
    if (runtime) update.runtimes.push(runtime);
  };
  const downloadOne = (chunkId) => {
    if (chunkIds.indexOf(chunkId) < 0) return undefined;
    return downloads[chunkId] || (downloads[chunkId] = hmr.loadUpdateChunk(chunkId).then(receive));
  };
  update.download = (chunkId) => {
    const companions = (manifest.companions || {})[chunkId] || [];
    for (const companion of companions) hmr.add(adopted, companion);
    return Promise.all([chunkId].concat(companions).map(downloadOne));
  };
  update.commit = () => {
    for (const chunkId of removedChunks) delete installed[chunkId];
    for (const chunkId of adopted) installed[chunkId] = $value.loadedMark;
  };

  const known = chunkIds.concat(removedChunks, Object.keys(manifest.companions || {}));
  for (const chunkId of known) if (installed[chunkId] != null) promises.push(update.download(chunkId));
};
