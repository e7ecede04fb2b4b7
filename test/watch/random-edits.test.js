// After each of a series of seeded random edits, what a watcher has built must equal a cold build.
const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { isDeepStrictEqual } = require("node:util");
const mypack = require("../..");
const { closeCompiler } = require("../support/build");
const { createProject } = require("../support/project");
const { EDIT_COUNT, RandomEdits, SEEDS, describeBuild } = require("../support/random-edits");
const { waitUntil } = require("../support/wait");
const { lastInFirstOut } = require("../support/watch");

const CONFIGS = {
  development: { mode: "development", devtool: "source-map" },
  "development with numeric ids and side effect analysis": {
    mode: "development",
    optimization: { sideEffects: true, moduleIds: "deterministic" },
  },
  "development with barrels": {
    mode: "development",
    module: { rules: [{ test: /m[0-5]\b/, sideEffects: false }] },
  },
  "development with links left as they are": { mode: "development", resolve: { symlinks: false } },
  production: {
    mode: "production",
    cache: true,
    optimization: { minimize: false, emitOnErrors: true, splitChunks: { minSize: 0 } },
    output: { chunkFilename: "[contenthash].js" },
  },
};

async function followEdits(t, config, seed) {
  const scope = lastInFirstOut(t);
  const edits = new RandomEdits(createProject(scope, {}), seed);
  const compiler = mypack(edits.configure(config));
  let actual;
  compiler.watch({ aggregateTimeout: 5, ignored: /generated/ }, (error, stats) => {
    actual = error ?? describeBuild(stats);
  });
  scope.after(() => closeCompiler(compiler));
  await waitUntil(() => actual);

  while (edits.count < EDIT_COUNT) {
    edits.next();
    const expected = await edits.build({ ...config, cache: false });
    await waitUntil(
      () => isDeepStrictEqual(actual, expected),
      () => {
        t.diagnostic(edits.log.slice(-12).join("\n"));
        assert.deepEqual(actual, expected);
      },
    );
  }
}

// Side by side, since a change that comes with no event takes seconds to be found.
describe("a watcher's output equals a cold build's after every edit", { concurrency: 5 }, () => {
  for (const seed of SEEDS) {
    for (const [index, [name, config]] of Object.entries(CONFIGS).entries()) {
      test(`${name}, seed ${seed}`, (t) => followEdits(t, config, seed * 10 + index));
    }
  }
});
