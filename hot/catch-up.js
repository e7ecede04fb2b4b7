// What the clients share: applying one update after another until the running code is current.
const log = require("./log");
const logApplyResult = require("./log-apply-result");

function warnAbout(what) {
  return function (info) {
    const where = info.chain ? info.chain.join(" -> ") : info.moduleId;
    log("warning", "[HMR] Skipped " + what + ": " + where);
    if (info.error) log("warning", log.formatError(info.error));
  };
}

/** Options for `apply` that take what can be taken of an update, and report the rest. */
exports.LENIENT = {
  ignoreUnaccepted: true,
  ignoreDeclined: true,
  ignoreErrored: true,
  onUnaccepted: warnAbout("an update that no module accepts"),
  onDeclined: warnAbout("an update that a module declines"),
  onErrored: warnAbout("an error in an updated module"),
};

exports.assertEnabled = function (hot) {
  if (!hot) throw new Error("[HMR] Hot Module Replacement is off. Add HotModuleReplacementPlugin.");
};

/**
 * `client` has:
 * - `applyOptions`, for `hot.check`;
 * - `isCurrent()`, if it knows the newest hash, with `onMissing()` for when no update leads there;
 * - `onBroken(error)`, for when the running code can take no more updates.
 */
exports.catchUp = function (hot, client) {
  function step(hasUpdated) {
    if (client.isCurrent && client.isCurrent()) return hasUpdated;
    return hot.check(client.applyOptions || true).then(function (replaced) {
      if (replaced) {
        logApplyResult(replaced, replaced);
        return step(true);
      }
      if (!client.isCurrent) return hasUpdated;
      client.onMissing();
      return false;
    });
  }
  if (hot.status() !== "idle") return Promise.resolve();
  return Promise.resolve(step(false)).then(
    function (hasUpdated) {
      if (hasUpdated) log("info", "[HMR] App is up to date.");
    },
    function (error) {
      log("warning", "[HMR] " + log.formatError(error));
      if (hot.status() === "abort" || hot.status() === "fail") client.onBroken(error);
    },
  );
};
