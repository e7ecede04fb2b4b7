// Installs what the tests need, builds, and runs the test files whose path holds one of the arguments.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { ensureInstalled } = require("./install");

const root = path.join(__dirname, "..");
const filters = process.argv.slice(2);

ensureInstalled(root);
if (!require("./build").build()) process.exit(1);

const files = fs
  .readdirSync(path.join(root, "test"), { recursive: true })
  .filter((file) => file.endsWith(".test.js"))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .map((file) => path.join("test", file));
if (files.length === 0) {
  console.error(`No test file matches ${filters.join(", ")}`);
  process.exit(1);
}
const flags = [
  "--test",
  "--test-reporter=spec",
  `--test-concurrency=${require("node:os").availableParallelism()}`,
];
process.exitCode =
  spawnSync(process.execPath, [...flags, ...files], { cwd: root, stdio: "inherit" }).status ?? 1;
