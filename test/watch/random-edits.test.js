// After each of a series of seeded random edits, what a watcher has built must equal a cold build.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { isDeepStrictEqual, promisify } = require("node:util");
const mypack = require("../..");
const { libraryConfig, watchProject } = require("../support/watch");
const { createRandom } = require("../support/random");
const { waitUntil } = require("../support/wait");

const MODULE_COUNT = 8;
const EDIT_COUNT = Number(process.env.EDITS ?? 30);
const SEED = Number(process.env.SEED ?? 1);
const NAMES = ["a", "b", "c"];

function randomModule({ below, pick }) {
  const request = () => `"./m${below(MODULE_COUNT)}"`;
  const kind = below(30);
  if (kind === 0) return "export const = broken;";
  if (kind <= 5) return `exports.${pick(NAMES)} = ${below(100)}; exports.other = require(${request()});`;
  const imports = Array.from({ length: below(4) }, (_, index) =>
    pick([
      `import { ${pick(NAMES)} as x${index} } from ${request()}; console.log(x${index});`,
      `import { ${pick(NAMES)} as x${index} } from ${request()}; export const use${index} = () => x${index};`,
      `import * as x${index} from ${request()}; console.log(x${index});`,
      `export * from ${request()};`,
      `export { ${pick(NAMES)} as use${index} } from ${request()};`,
      `import { use${below(2)} as x${index} } from ${request()}; console.log(x${index});`,
      `import(${request()}).then(({ ${pick(NAMES)}: found }) => console.log(found));`,
      `import ${request()};`,
    ]),
  );
  const exports = NAMES.filter(() => below(4) > 0).map(
    (name) => `export const ${name} = ${pick([below(100), "[]"])};`,
  );
  return [...imports, ...exports].join("\n");
}

function describeBuild({ compilation }) {
  // A module that no longer parses keeps its old shape for its importers, so that a hot update can mend it.
  const unparsed = compilation.errors.filter(({ name }) => name === "ModuleParseError");
  if (unparsed.length > 0) return unparsed.map(({ module }) => module.resource);
  const assets = compilation.getAssets().map(({ name, source }) => [name, source.source().toString()]);
  const messagesOf = (problems) => problems.map((problem) => problem.message).sort();
  return {
    assets: Object.fromEntries(assets),
    errors: messagesOf(compilation.errors),
    warnings: messagesOf(compilation.warnings),
  };
}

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
  production: {
    mode: "production",
    cache: true,
    optimization: { minimize: false, emitOnErrors: true, splitChunks: { minSize: 0 } },
    output: { chunkFilename: "[contenthash].js" },
  },
};

for (const [name, config] of Object.entries(CONFIGS)) {
  test(`${name}: a watcher's output equals a cold build's after every edit`, async (t) => {
    const random = createRandom(SEED);
    const files = { "index.js": `export * from "./m0"; export * as one from "./m1"; import("./m2");` };
    for (let index = 0; index < MODULE_COUNT; index++) files[`m${index}.js`] = randomModule(random);
    const session = watchProject(t, files, config);

    for (let edit = 0; edit < EDIT_COUNT; edit++) {
      const file = random
        .pick(["m%.js", "m%.js", "m%.js", "m%/index.js"])
        .replace("%", random.below(MODULE_COUNT));
      if (random.below(6) === 0) fs.rmSync(session.resolve(file), { force: true });
      else session.write(file, randomModule(random));

      const cold = mypack({ ...libraryConfig(session, config), cache: false });
      cold.hooks.shouldEmit.tap("test", () => false);
      const expected = describeBuild(await promisify(cold.run.bind(cold))());
      const actual = () => session.builds.length > 0 && describeBuild(session.builds.at(-1));
      await waitUntil(
        () => isDeepStrictEqual(actual(), expected),
        () => assert.deepEqual(actual(), expected),
      );
    }
  });
}
