// However a random program is cut into chunks, every module must be loaded by the time that it is needed.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { optimize } = require("../..");
const { buildLayout } = require("./layout");

const MODULE_COUNT = 14;
const ENTRY_COUNT = 2;

function randomFrom(seed) {
  let state = seed * 7919;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

function createProgram(random) {
  const files = {};
  for (let index = 0; index < MODULE_COUNT; index++) {
    const other = () => `"./m${ENTRY_COUNT + random(MODULE_COUNT - ENTRY_COUNT)}"`;
    const name = () => (random(3) === 0 ? `/* webpackChunkName: "n${random(3)}" */` : "");
    const imports = Array.from({ length: random(3) }, (_, at) => `import * as i${at} from ${other()};`);
    const loaders = Array.from(
      { length: index < ENTRY_COUNT ? 3 : random(3) },
      () => `() => import(${name()} ${other()})`,
    );
    files[`m${index}.js`] = `${imports.join("")}
      export const steps = [${[...imports.map((_, at) => `() => i${at}`), ...loaders]}];`;
  }
  return files;
}

const SPLIT_ALL = { chunks: "all", minSize: 0 };
const SETUPS = {
  plain: () => ({}),
  split: () => ({
    optimization: { splitChunks: SPLIT_ALL, runtimeChunk: "single", flagIncludedChunks: true },
  }),
  limited: () => ({
    optimization: { splitChunks: { ...SPLIT_ALL, maxAsyncRequests: 2, maxSize: 300, dedupDepth: 1 } },
  }),
  merged: () => ({
    plugins: [new optimize.LimitChunkCountPlugin({ maxChunks: 4 })],
    optimization: { removeAvailableModules: true },
  }),
  hoisted: () => ({ mode: "production", optimization: { splitChunks: SPLIT_ALL, minimize: false } }),
};

for (const [name, createConfig] of Object.entries(SETUPS)) {
  test(`random programs run: ${name}`, async () => {
    for (let seed = 1; seed <= 12; seed++) {
      const random = randomFrom(seed);
      const { load, compilation } = await buildLayout(createProgram(random), {
        entry: { a: "./m0", b: "./m1" },
        ...createConfig(),
      });
      // Each walk starts in a fresh runtime, so that it has only the chunks of its own path.
      for (let walk = 0; walk < 12; walk++) {
        const [file] = compilation.entrypoints.get(walk % 2 ? "a" : "b").getEntrypointChunk().files;
        let module = load(file);
        for (let step = 0; step < 8 && module.steps.length > 0; step++) {
          module = await module.steps[random(module.steps.length)]();
          assert.ok(Array.isArray(module.steps), `seed ${seed}`);
        }
      }
    }
  });
}
