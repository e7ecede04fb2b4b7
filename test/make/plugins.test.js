const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { MODES, ROOT, build, run } = require("../support/build");
const loader = require("../support/function-loader");

const LOCALES = {
  "locale/de.js": 'module.exports = "de"',
  "locale/fr.js": 'export default "fr"',
  "locale/more/index.js": 'module.exports = "more"',
  "locale/.hidden.js": "",
  "locale/data.json": '{ "a": 1 }',
};
const keysWith = (context, plugins) =>
  run({ ...LOCALES, "index.js": `module.exports = ${context}.keys()` }, { plugins });

test("a context lists every way to spell each file", async () => {
  const expected = "./data ./data.json ./de ./de.js ./fr ./fr.js ./more ./more/ ./more/index ./more/index.js";
  assert.equal((await keysWith('require.context("./locale")')).join(" "), expected);
  assert.deepEqual(await keysWith('require.context("./locale", false, /\\.js$/)'), ["./de.js", "./fr.js"]);
});

for (const mode of MODES) {
  test(`a context gives modules in every mode (${mode})`, async () => {
    const context = (kind) => `require.context("./locale", false, /\\.js$/, "${kind}")`;
    const code = `module.exports = { ${["sync", "eager", "lazy", "lazy-once", "weak", "async-weak"].map((kind) => `"${kind}": ${context(kind)}`)} }`;
    const contexts = await run({ ...LOCALES, "index.js": code }, { mode });
    for (const [kind, load] of Object.entries(contexts)) {
      assert.equal(await load("./de.js"), "de", kind);
      assert.equal(await load.resolve("./de.js"), contexts.sync.resolve("./de.js"), kind);
      await assert.rejects(async () => load("constructor"), { code: "MODULE_NOT_FOUND" });
    }
  });

  test(`import() of an expression gives namespaces from named chunks (${mode})`, async () => {
    const code =
      'export const load = (name) => import(/* webpackChunkName: "l-[request]" */ `./locale/${name}`);';
    const { load, assetNames } = await build(
      { ...LOCALES, "index.js": code },
      { mode, output: { chunkFilename: "[name].js" } },
    );
    const defaults = await Promise.all(
      ["de", "fr", "data"].map(async (name) => (await load().load(name)).default),
    );
    assert.deepEqual(defaults, ["de", "fr", { a: 1 }]);
    assert.ok(assetNames.includes("l-de.js"), assetNames.join());
  });
}

test("a weak context brings no module along", async () => {
  const load = await run({
    ...LOCALES,
    "index.js": 'module.exports = require.context("./locale", false, /de\\.js/, "weak")',
  });
  assert.throws(() => load("./de.js"), /weak dependency/);
});

test("ContextReplacementPlugin and ContextExclusionPlugin narrow a context", async () => {
  const context = 'require.context("./locale", true, /\\.js$/)';
  assert.deepEqual(await keysWith(context, [new mypack.ContextReplacementPlugin(/locale$/, /fr\.js/)]), [
    "./fr.js",
  ]);
  assert.deepEqual(
    await keysWith(context, [new mypack.ContextReplacementPlugin(/locale$/, `${ROOT}/locale/more`)]),
    ["./index.js"],
  );
  assert.deepEqual(await keysWith(context, [new mypack.ContextExclusionPlugin(/more|de/)]), ["./fr.js"]);
});

test("ContextReplacementPlugin gives a map to a request that is wholly computed, and ends the warning", async () => {
  const files = { ...LOCALES, "index.js": "module.exports = (name) => require(name)" };
  assert.match((await build(files)).warnings[0], /^Critical dependency/);
  const plugins = [new mypack.ContextReplacementPlugin(/project$/, `${ROOT}/locale`, { german: "./de" })];
  assert.equal((await run(files, { plugins }))("german"), "de");
});

test("IgnorePlugin leaves out what matches in both request and folder", async () => {
  const files = { ...LOCALES, "index.js": 'module.exports = () => require("./locale/de")' };
  const ignoring = (contextRegExp) =>
    run(files, { plugins: [new mypack.IgnorePlugin({ resourceRegExp: /locale/, contextRegExp })] });
  assert.throws(await ignoring(/project$/), { code: "MODULE_NOT_FOUND" });
  assert.equal((await ignoring(/elsewhere/))(), "de");
  assert.throws(() => new mypack.IgnorePlugin({}), /takes an object/);
});

test("NormalModuleReplacementPlugin matches requests and resolved files", async () => {
  const files = { ...LOCALES, "index.js": 'module.exports = [require("lang/X"), require("./locale/fr")]' };
  const plugins = [
    new mypack.NormalModuleReplacementPlugin(/^lang/, (data) => (data.request = "./locale/de")),
    new mypack.NormalModuleReplacementPlugin(/fr\.js$/, "./more/index.js"),
  ];
  assert.deepEqual(await run(files, { plugins }), ["de", "more"]);
});

test("LoaderOptionsPlugin and LoaderTargetPlugin change the loader context", async () => {
  const use = loader.use(function () {
    return `module.exports = ${JSON.stringify([this.debug, this.other, this.target])}`;
  });
  const plugins = [
    new mypack.LoaderOptionsPlugin({ test: /index/, debug: true }),
    new mypack.LoaderOptionsPlugin({ test: /nothing/, other: true }),
    new mypack.LoaderTargetPlugin("toaster"),
  ];
  assert.deepEqual(
    await run({ ...loader.files, "index.js": "" }, { module: { rules: [{ use }] }, plugins }),
    [true, null, "toaster"],
  );
});

test("PrefetchPlugin builds a module without bundling it", async () => {
  const { compilation, read } = await build(
    { ...LOCALES, "index.js": "" },
    { plugins: [new mypack.PrefetchPlugin("./locale/de")] },
  );
  assert.ok(compilation.findModule(`${ROOT}/locale/de.js`).buildInfo.parsed);
  assert.doesNotMatch(read("main.js"), /"de"/);
});

test("VirtualUrlPlugin supplies modules of any type", async () => {
  const plugin = new mypack.experiments.schemes.VirtualUrlPlugin({
    "locale/all.js": async () => 'export { default } from "./de";',
    settings: { type: ".json", source: '{ "a": 1 }' },
  });
  const files = {
    ...LOCALES,
    "index.js":
      'import a from "virtual:locale/all.js"; import b from "virtual:settings"; export default [a, b];',
  };
  assert.deepEqual((await run(files, { plugins: [plugin] })).default, ["de", { a: 1 }]);
  const { errors } = await build({ "index.js": 'import "virtual:setings"' }, { plugins: [plugin] });
  assert.match(errors[0], /Did you mean "virtual:settings"/);
});
