const fs = require("node:fs");
const path = require("node:path");
const { sharedConfig } = require("../../shared-config");

module.exports = sharedConfig(() => ({
  entry: Object.fromEntries(fs.readdirSync("src").map((file) => [path.parse(file).name, `./src/${file}`])),
}));
