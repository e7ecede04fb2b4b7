const catchUp = require("./catch-up").catchUp;
const emitter = require("./emitter");
const log = require("./log");

/** Updates the page whenever a dev server announces a build. `giveUp` is called with the reason. */
module.exports = function followServer(hot, applyOptions, giveUp) {
  let newestHash = "";
  const client = {
    applyOptions: applyOptions,
    isCurrent: function () {
      // For several compilers, a server announces their hashes joined together.
      return newestHash.indexOf(__webpack_hash__) >= 0;
    },
    onMissing: function () {
      giveUp("The server has no update for this page; it may have been restarted.");
    },
    onBroken: function () {
      giveUp("The update cannot be applied.");
    },
  };
  emitter.on("webpackHotUpdate", function (hash) {
    newestHash = hash;
    catchUp(hot, client);
  });
  log("info", "[HMR] Waiting for update signal from WDS...");
};
