const { sharedConfig } = require("../../shared-config");

module.exports = sharedConfig(() => ({ entry: "./src/index.mjs" }));
