// Installs what the tests need, builds, and runs the test files whose path holds one of the arguments.
// --frameworks runs the framework apps, which are slow to install, in place of the other tests.
// --webpack builds the fixtures with real webpack, to show that their tests are fair.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { ensureChromium } = require("./chromium");
const { ensureInstalled } = require("./install");

const FIXTURE_AREAS = ["demo", "packages", "ecosystem", "frameworks"];

const root = path.join(__dirname, "..");
const { values: flags, positionals: filters } = parseArgs({
  options: { frameworks: { type: "boolean", default: false }, webpack: { type: "boolean" } },
  allowPositionals: true,
});

function isSelected(file) {
  const [area] = file.split(path.sep);
  if ((area === "frameworks") !== flags.frameworks) return false;
  if (flags.webpack && !FIXTURE_AREAS.includes(area)) return false;
  return filters.length === 0 || filters.some((filter) => file.includes(filter));
}

const files = fs
  .readdirSync(path.join(root, "test"), { recursive: true })
  .filter((file) => file.endsWith(".test.js") && isSelected(file))
  .map((file) => path.join("test", file));
if (files.length === 0) {
  console.error(`No test file matches ${filters.join(", ")}`);
  process.exit(1);
}

ensureInstalled(root);
// Each framework has an install of its own, in the folder that is named like its test.
const installs = flags.frameworks
  ? files.map((file) => `fixtures/frameworks/${path.basename(file, ".test.js")}`)
  : ["fixtures", "fixtures/corpus"];
for (const folder of installs) ensureInstalled(path.join(root, folder));
ensureChromium();
if (!require("./build").build()) process.exit(1);

const args = ["--test", "--test-reporter=spec", `--test-concurrency=${os.availableParallelism()}`, ...files];
const env = flags.webpack ? { ...process.env, BUNDLER: "webpack" } : process.env;
process.exitCode = spawnSync(process.execPath, args, { cwd: root, env, stdio: "inherit" }).status ?? 1;
