const assert = require("node:assert/strict");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { build } = require("../support/build");
const { createProject } = require("../support/project");
const { generateProgram, observe } = require("./random-graph");

const SEEDS = Number(process.env.SEEDS ?? 40);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 0);
const OPTIMIZATIONS = [
  "sideEffects",
  "usedExports",
  "providedExports",
  "innerGraph",
  "concatenateModules",
  "mangleExports",
  "inlineExports",
];
const only = (enabled) => Object.fromEntries(OPTIMIZATIONS.map((name) => [name, enabled(name)]));

/** All off, all on, all on and minified, and one switch flipped from each end. */
function settingsFor(seed) {
  const flipped = OPTIMIZATIONS[seed % OPTIMIZATIONS.length];
  return [
    only(() => false),
    only(() => true),
    { ...only(() => true), minimize: true },
    only((name) => name !== flipped),
    only((name) => name === flipped || name === "providedExports"),
  ];
}

async function observeBundle(files, optimization) {
  const result = await build(files, {
    mode: "production",
    entry: "./m0.mjs",
    optimization: { minimize: false, ...optimization },
  });
  const warnings = result.warnings.filter((message) => !message.includes("conflicting star exports"));
  assert.deepEqual([...result.errors, ...warnings], []);
  return observe(() => result.load());
}

async function checkAgainst(expected, files, seed) {
  for (const optimization of settingsFor(seed)) {
    const which = `seed ${seed} with ${JSON.stringify(optimization)}`;
    const actual = await observeBundle(files, optimization).catch((error) =>
      assert.fail(`${which}: ${error.stack}`),
    );
    assert.deepEqual({ which, ...actual }, { which, ...expected });
  }
}

test("graphs of ES modules behave as they do on Node, under every optimization", async (t) => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
    const files = generateProgram(seed, { commonJs: false });
    const project = createProject(t, files);
    await checkAgainst(await observe(() => import(pathToFileURL(project.resolve("m0.mjs")))), files, seed);
  }
});

test("graphs of ES modules and CommonJS behave the same with optimizations on and off", async () => {
  for (let seed = 1000 + FIRST_SEED; seed < 1000 + FIRST_SEED + SEEDS; seed++) {
    const files = generateProgram(seed, { commonJs: true });
    await checkAgainst(
      await observeBundle(
        files,
        only(() => false),
      ),
      files,
      seed,
    );
  }
});
