// Installs what the demo needs, builds mypack, and bundles the demo with it. Arguments go to mypack.
const { spawnSync } = require("node:child_process");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { ensureInstalled } = require("./install");

const root = path.join(__dirname, "..");
const demo = path.join(root, "fixtures/demo");
const args = process.argv.length > 2 ? process.argv.slice(2) : ["--mode", "production"];

ensureInstalled(root);
ensureInstalled(path.join(root, "fixtures"));
if (!require("./build").build()) process.exit(1);

const bin = path.join(root, "bin/mypack.js");
const { status } = spawnSync(process.execPath, [bin, ...args], { cwd: demo, stdio: "inherit" });
if (status === 0) console.log(`\nOpen ${pathToFileURL(path.join(demo, "dist/index.html"))}`);
process.exitCode = status ?? 1;
