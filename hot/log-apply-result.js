const log = require("./log");

/** Reports an update: `changed` are the ids in it, and `replaced` those that were swapped in. */
module.exports = function logApplyResult(changed, replaced) {
  const swapped = replaced || [];
  const left = changed.filter(function (id) {
    return replaced && swapped.indexOf(id) < 0;
  });
  if (left.length > 0) {
    log("warning", "[HMR] These modules changed, but need a full reload:");
    left.forEach(function (id) {
      log("warning", "[HMR]  - " + id);
    });
  }
  log("info", swapped.length > 0 ? "[HMR] Updated modules:" : "[HMR] Nothing hot updated.");
  swapped.forEach(function (id) {
    // What comes before the last "!" is the list of loaders.
    log("info", "[HMR]  - " + String(id).split("!").pop());
  });
};
