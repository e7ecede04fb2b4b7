// Applies a dev server's updates, and reloads the page when one cannot be applied.
const log = require("./log");

require("./catch-up").assertEnabled(module.hot);
require("./follow-server")(module.hot, undefined, function (reason) {
  const canReload = typeof window !== "undefined";
  log("warning", "[HMR] " + reason + (canReload ? " Reloading the page." : " Restart the application."));
  if (canReload) window.location.reload();
});
