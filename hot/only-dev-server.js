// Applies what it can of a dev server's updates, and never reloads the page.
const updates = require("./catch-up");
const log = require("./log");

updates.assertEnabled(module.hot);
require("./follow-server")(module.hot, updates.LENIENT, function (reason) {
  log("warning", "[HMR] " + reason + " Reload the page.");
});
