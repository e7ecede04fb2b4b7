// A new stylesheet loads beside the old one, which leaves when the update is applied: the page is never unstyled.
__webpack_require__.hmrC.css = (
  _chunkIds,
  _removedChunks,
  _removed,
  promises,
  applyHandlers,
  _ids,
  manifest,
) => {
  const installed = $code.installedChunks || {};
  const companions = manifest.companions || {};
  const isInUse = (chunkId) =>
    installed[chunkId] != null ||
    Object.keys(companions).some((id) => installed[id] != null && companions[id].indexOf(chunkId) >= 0);
  const outdated = [];
  for (const change of manifest.stylesheets || []) {
    const old = change.before && findLink(__webpack_require__.p + change.before, "stylesheet");
    if (old) outdated.push(old);
    if (!change.after || !(old || (!change.before && isInUse(change.id)))) continue;
    const url = `${__webpack_require__.p}${change.after}${change.after.indexOf("?") < 0 ? "?" : "&"}hmr=${Date.now()}`;
    promises.push(loadStylesheet(change.id, url, old && old.getAttribute("fetchpriority"), old));
  }
  applyHandlers.push(() => ({ dispose: () => outdated.forEach(removeLink) }));
};
