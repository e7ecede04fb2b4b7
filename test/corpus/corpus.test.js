// Real packages must do in a production bundle what they do on plain Node.
// `npm test` runs a seeded slice, and `npm run test:corpus` all of it. CORPUS_SEED picks other random sets.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { USES } = require("../../fixtures/corpus/uses");
const { Fixture, RUN_ALONE } = require("../support/fixture");
const { createRandom } = require("../support/random");
const { programFiles, stylesOf } = require("./programs");

const isWhole = process.env.npm_lifecycle_event === "test:corpus";
const { below, pick } = createRandom(Number(process.env.CORPUS_SEED ?? 1));

/** Settings that take a bundle along other paths of the optimizer. */
const VARIANTS = {
  "the defaults": {},
  "no scope hoisting": { optimization: { concatenateModules: false } },
  "an ES5 runtime": { target: ["node", "es5"] },
};

function configFor(folder, variant, asyncChunks) {
  return {
    target: "node",
    entry: `./${folder}/index.mjs`,
    output: { filename: `${folder}.js`, chunkFilename: `${folder}.[id].js`, asyncChunks },
    resolve: {
      // Without the condition "node", packages give the ES modules that they give to a browser's bundle.
      byDependency: {
        esm: { conditionNames: ["import", "module"] },
        commonjs: { conditionNames: ["require"] },
      },
      // Backbone works without it, but its AMD form asks for it.
      alias: { jquery: false },
    },
    cache: false,
    ...VARIANTS[variant],
  };
}

/** Builds each program, which is a list of parts, by itself. */
async function checkPrograms(t, programs, variant = "the defaults") {
  const folders = programs.map((_, index) => `program${index}`);
  const files = Object.assign({}, ...programs.map((parts, index) => programFiles(folders[index], parts)));
  const hasLazyParts = programs.flat().some(({ isLazy }) => isLazy);
  const configs = folders.map((folder) => configFor(folder, variant, hasLazyParts));
  files["webpack.config.js"] = `module.exports = ${JSON.stringify(configs)};`;
  const fixture = new Fixture(t, "corpus/uses", files);
  const resultsOf = async (...args) => {
    const { status, stdout, output } = await fixture.runNode(args, { NODE_ENV: "production" });
    assert.equal(status, 0, output.slice(-2000));
    return JSON.parse(stdout);
  };
  await fixture.build();
  for (const [index, parts] of programs.entries()) {
    const expected = await resultsOf("on-node.js", ...parts.map(({ use }) => use.name));
    assert.ok(
      parts.every(({ use }) => use.name in expected),
      "each use gives a result",
    );
    assert.deepEqual(await resultsOf("-e", RUN_ALONE, `dist/${folders[index]}.js`), expected);
  }
}

const byName = (use) => ({ use, style: "named" });
const inAnyStyle = (use) => ({ use, style: pick(stylesOf(use)) });
const someUses = (count) => [...new Set(Array.from({ length: count }, () => pick(USES)))];
const packageOf = ({ requests }) => /^(?:@[^/]+\/)?[^/]+/.exec(requests[0])[0];

const packages = isWhole ? USES.map(packageOf) : ["vue", ...someUses(4).map(packageOf)];
for (const name of new Set(packages)) {
  const uses = USES.filter((use) => packageOf(use) === name);
  const programs = uses.map((use) => [byName(use)]);
  if (isWhole) programs.push(uses.map(inAnyStyle));
  test(`${name}, each use by itself`, (t) => checkPrograms(t, programs));
}

for (let set = 0; set < (isWhole ? 24 : 3); set++) {
  const parts = someUses(2 + below(10)).map(inAnyStyle);
  const variant = Object.keys(VARIANTS)[set % 3];
  const list = parts.map(({ use, style }) => `${use.name} (${style})`).join(", ");
  test(`a random set, with ${variant}: ${list}`, (t) => checkPrograms(t, [parts], variant));
}

if (isWhole) {
  test("all packages together", (t) => checkPrograms(t, [USES.map(byName)]));
  const mixed = USES.map(inAnyStyle);
  test("all packages together, imported in every way", (t) => checkPrograms(t, [mixed]));
  // The uses of a package then share its modules between the entry and lazy chunks, to which exports move.
  const partlyLazy = USES.map((use, index) => ({ ...byName(use), isLazy: index % 3 > 0 }));
  test("all packages together, most of them in lazy chunks", (t) => checkPrograms(t, [partlyLazy]));
}
