// The steps of an update: idle, check, prepare, ready, dispose, apply and idle again; or abort or fail.
const statusHandlers = [];
/** From the download until the update is applied: one function for each kind of content in it. */
let applyHandlers = [];

const setStatus = (status) => {
  hmr.status = status;
  return Promise.all(statusHandlers.slice().map((handler) => handler(status)));
};

const failWith = (status, error) =>
  setStatus(status).then(() => {
    throw error;
  });

hmr.addStatusHandler = (handler) => void statusHandlers.push(handler);
hmr.removeStatusHandler = (handler) => void hmr.remove(statusHandlers, handler);

hmr.invalidate = (id) => {
  hmr.add(hmr.invalidated, id);
  if (hmr.status === "idle") setStatus("ready");
};

// A chunk that arrived after an update would undo it, so an update waits for the loads under way.
hmr.loadChunk = (chunkId, fetchPriority) => {
  // Read through another name, so that an application without chunks does not get their loader.
  const helpers = __webpack_require__;
  const chunk = helpers.e(chunkId, fetchPriority);
  const load = hmr.update ? Promise.all([chunk, hmr.update.download(chunkId)]).then(() => chunk) : chunk;
  const settled = load.then(
    () => hmr.remove(hmr.loads, settled),
    () => hmr.remove(hmr.loads, settled),
  );
  hmr.loads.push(settled);
  return load;
};

const afterLoads = (next) =>
  hmr.loads.length > 0 ? Promise.all(hmr.loads).then(() => afterLoads(next)) : next();

const forgetUpdate = () => {
  applyHandlers = [];
  hmr.update = undefined;
};

const download = (manifest, applyOptions) => {
  const downloads = [];
  const updatedIds = [];
  for (const key of Object.keys(__webpack_require__.hmrC)) {
    const start = __webpack_require__.hmrC[key];
    start(manifest.c, manifest.r, manifest.m, downloads, applyHandlers, updatedIds, manifest);
  }
  return Promise.all(downloads).then(
    () =>
      afterLoads(() =>
        applyOptions ? applyUpdate(applyOptions) : setStatus("ready").then(() => updatedIds),
      ),
    (error) => {
      forgetUpdate();
      return failWith("abort", error);
    },
  );
};

hmr.check = (applyOptions) => {
  if (hmr.status !== "idle") throw new Error("check() is only allowed in idle status");
  const restingStatus = () => (hmr.invalidated.length > 0 ? "ready" : "idle");
  return setStatus("check")
    .then(() => hmr.loadManifest())
    .then(
      (manifest) => {
        if (!manifest) return setStatus(restingStatus()).then(() => null);
        return setStatus("prepare").then(() => download(manifest, applyOptions));
      },
      // Nothing has changed yet, so a later check may well succeed.
      (error) => failWith(restingStatus(), error),
    );
};

hmr.loadManifest = () =>
  Promise.reject(new Error("[HMR] Updates cannot be loaded, since chunk loading is off."));

hmr.apply = (options) => {
  if (hmr.status === "ready") return afterLoads(() => applyUpdate(options));
  return Promise.reject(new Error(`apply() is only allowed in ready status (state: ${hmr.status})`));
};

const applyUpdate = (givenOptions) => {
  const options = typeof givenOptions === "object" ? givenOptions : {};
  const invalidated = hmr.invalidated.splice(0);
  for (const key of Object.keys(__webpack_require__.hmrI)) {
    for (const id of invalidated) __webpack_require__.hmrI[key](id, applyHandlers);
  }
  const steps = [hmr.planReplacement(hmr.update, invalidated, options)].concat(
    applyHandlers.map((handler) => handler(options)),
  );
  forgetUpdate();
  const refusal = steps.filter((step) => step.error)[0];
  if (refusal) return failWith("abort", refusal.error);

  // Nothing else may run between these two: the application is without some of its modules.
  const errors = [];
  const statusChanges = [setStatus("dispose")];
  let results = [];
  try {
    for (const step of steps) if (step.dispose) step.dispose();
    statusChanges.push(setStatus("apply"));
    results = steps.map((step) => step.apply && step.apply((error) => errors.push(error)));
  } catch (error) {
    errors.push(error);
  }
  return Promise.all([Promise.all(results), Promise.all(statusChanges)]).then(([lists]) => {
    if (errors.length > 0) return failWith("fail", errors[0]);
    const replaced = lists.reduce((all, ids) => all.concat(ids || []), []);
    if (hmr.invalidated.length === 0) return setStatus("idle").then(() => replaced);
    return applyUpdate(options).then((more) => more.concat(replaced.filter((id) => more.indexOf(id) < 0)));
  });
};
