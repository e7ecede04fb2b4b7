// Runs a small program on plain Node and as a bundle, and compares what the two log.
const assert = require("node:assert/strict");
const { pathToFileURL } = require("node:url");
const { build } = require("../support/build");
const { createProject } = require("../support/project");

const SETTINGS = {
  development: { mode: "development" },
  production: { mode: "production" },
  "production without the minifier": { mode: "production", optimization: { minimize: false } },
  "production without concatenation": {
    mode: "production",
    optimization: { minimize: false, concatenateModules: false },
  },
};

/** A program calls `log(...values)`, and leaves a promise in `globalThis.pending` if it has more to do. */
async function logOf(start) {
  const lines = [];
  Object.assign(globalThis, { log: (...values) => lines.push(JSON.stringify(values)), pending: undefined });
  try {
    await start();
    await globalThis.pending;
  } catch (error) {
    lines.push(`threw ${error.name}`);
  }
  return lines;
}

/** The first file is the entry. `except` names the settings to leave out. */
async function assertSameAsNode(t, files, { except = [], config } = {}) {
  const [entry] = Object.keys(files);
  const project = createProject(t, files);
  const expected = await logOf(() => import(pathToFileURL(project.resolve(entry))));
  assert.notDeepEqual(expected, [], "the program logs nothing");
  for (const [name, settings] of Object.entries(SETTINGS)) {
    if (except.includes(name)) continue;
    const result = await build(files, { entry: `./${entry}`, ...settings, ...config });
    assert.deepEqual(result.errors, []);
    assert.deepEqual({ [name]: await logOf(() => result.load()) }, { [name]: expected });
  }
}

module.exports = { assertSameAsNode };
