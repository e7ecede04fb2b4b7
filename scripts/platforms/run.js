// Runs tests on the platforms that the arguments name, or on all of them. See docs/platforms.md.
// --quick runs only the tests that depend most on the version of Node.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { parseArgs } = require("node:util");
const { ensureInstalled } = require("../install");
const { QUICK, ON_NODE, ON_WINDOWS } = require("./suites");
const { ROOT, TOOLS, ensureNode } = require("./tools");

const { values: flags, positionals: names } = parseArgs({
  options: { quick: { type: "boolean", default: false } },
  allowPositionals: true,
});

/** A `.platform.js` test needs what this script sets up, so `npm test` passes over it. */
const TEST_FILE = /\.(test|platform)\.js$/;
const TEST_FLAGS = ["--test", "--test-reporter=spec", `--test-concurrency=${os.availableParallelism()}`];

/** The results on other platforms are compared with those of this Node. */
const REFERENCE = path.join(TOOLS, "reference-output.json");

function testFiles(filters) {
  const files = fs.readdirSync(path.join(ROOT, "test"), { recursive: true }).map((file) => `test/${file}`);
  return filters.flatMap((filter) => {
    const matching = files.filter((file) => file.startsWith(`test/${filter}`) && TEST_FILE.test(file));
    if (matching.length === 0) throw new Error(`No test file starts with ${filter}`);
    return matching;
  });
}

function runOn(node, filters, added) {
  const PATH = [path.dirname(node), process.env.PATH].join(path.delimiter);
  const env = { ...process.env, PATH, REFERENCE_OUTPUT: REFERENCE, ...added };
  return spawnSync(node, [...TEST_FLAGS, ...testFiles(filters)], { cwd: ROOT, env, stdio: "inherit" });
}

/** Node for Windows cannot write to a pipe of Linux, so its output goes through a file. */
function runOnWindows() {
  const { command, cwd, env } = require("./wine").ensureWine();
  fs.copyFileSync(REFERENCE, path.join(cwd, "reference-output.json"));
  const log = path.join(TOOLS, "wine.log");
  const descriptor = fs.openSync(log, "w");
  const result = spawnSync(command[0], [command[1], ...TEST_FLAGS, ...testFiles(ON_WINDOWS)], {
    cwd,
    env: { ...env, REFERENCE_OUTPUT: "reference-output.json" },
    stdio: ["ignore", descriptor, descriptor],
  });
  fs.closeSync(descriptor);
  process.stdout.write(fs.readFileSync(log));
  return result;
}

const withPackageManager = (name) => () =>
  runOn(process.execPath, ["platforms/package-managers"], { PACKAGE_MANAGER: name });

const PLATFORMS = {
  "node22.13": () => runOn(ensureNode("22.13"), QUICK),
  node22: () => runOn(ensureNode(22), flags.quick ? QUICK : ON_NODE),
  node24: () => runOn(ensureNode(24), flags.quick ? QUICK : ON_NODE),
  npm: withPackageManager("npm"),
  pnpm: withPackageManager("pnpm"),
  pnp: withPackageManager("pnp"),
  wine: runOnWindows,
};

const unknown = names.find((name) => !Object.hasOwn(PLATFORMS, name));
if (unknown) {
  console.error(`No platform is named ${unknown}. The names are: ${Object.keys(PLATFORMS).join(", ")}`);
  process.exit(1);
}

ensureInstalled(ROOT);
ensureInstalled(path.join(ROOT, "fixtures"));
if (!require("../build").build()) process.exit(1);
fs.mkdirSync(TOOLS, { recursive: true });
require("../../test/platforms/sample-output").writeReference(REFERENCE);

const results = (names.length > 0 ? names : Object.keys(PLATFORMS)).map((name) => {
  console.log(`\n=== ${name}`);
  const start = Date.now();
  const passed = PLATFORMS[name]().status === 0;
  return { name, passed, seconds: Math.round((Date.now() - start) / 1000) };
});
console.log();
for (const { name, passed, seconds } of results)
  console.log(`${name}: ${passed ? "passed" : "FAILED"} in ${seconds} s`);
process.exitCode = results.every(({ passed }) => passed) ? 0 : 1;
