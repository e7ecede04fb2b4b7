// Looks for updates when the process gets a signal: SIGUSR2, or `webpack/hot/signal?SIGHUP`.
const updates = require("./catch-up");
const log = require("./log");

const client = {
  applyOptions: { ignoreUnaccepted: true, onUnaccepted: updates.LENIENT.onUnaccepted },
  onBroken: function () {
    log("warning", "[HMR] The update cannot be applied. Restart the application.");
  },
};

updates.assertEnabled(module.hot);
process.on(__resourceQuery.slice(1) || "SIGUSR2", function () {
  updates.catchUp(module.hot, client);
});
