// Looks for updates at an interval: `webpack/hot/poll?1000`, in milliseconds.
const updates = require("./catch-up");
const log = require("./log");

const DEFAULT_INTERVAL_MS = 10 * 60 * 1000;

const client = {
  onBroken: function () {
    log("warning", "[HMR] The update cannot be applied. Restart the application.");
  },
};

updates.assertEnabled(module.hot);
setInterval(
  function () {
    updates.catchUp(module.hot, client);
  },
  Number(__resourceQuery.slice(1)) || DEFAULT_INTERVAL_MS,
);
