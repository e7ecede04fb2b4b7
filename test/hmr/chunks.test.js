const assert = require("node:assert/strict");
const { test } = require("node:test");
const { startApp } = require("./running-app");
const { waitUntil } = require("../support/wait");

const INDEX = `export const hot = import.meta.webpackHot; export { default as value } from "./a"; module.hot.accept("./a");`;
const valued = (value) => `export default ${value};`;
const hotFiles = (compilation) => compilation.getAssets().filter(({ info }) => info.hotModuleReplacement);

test("an update holds the changed module alone, and an unchanged build has none", async (t) => {
  const app = await startApp(t, {
    "index.js": INDEX,
    "a.js": `export { default } from "./b";`,
    "b.js": valued(1),
  });
  const files = hotFiles(await app.build({ "b.js": valued(2) }));
  assert.deepEqual(files.map(({ name }) => name.replace(/\.\w{20}\./, ".HASH.")).sort(), [
    "main.HASH.hot-update.js",
    "main.HASH.hot-update.json",
  ]);
  assert.deepEqual(await app.hot.check(false), ["./b.js"]);
  assert.deepEqual(hotFiles(await app.build()), []);
});

test("an undone edit gets a hash of its own, so an application catches up through every step", async (t) => {
  const app = await startApp(t, { "index.js": INDEX, "a.js": valued(1) });
  for (const value of [2, 1, 3]) await app.build({ "a.js": valued(value) });
  const seen = [];
  while (await app.hot.check(true)) seen.push(app.exports.value);
  assert.deepEqual(seen, [2, 1, 3]);
});

test("a failed build that emits nothing is skipped over", async (t) => {
  const app = await startApp(
    t,
    { "index.js": INDEX, "a.js": valued(1) },
    { optimization: { emitOnErrors: false } },
  );
  await app.build({ "a.js": "export default ;" });
  assert.equal(await app.hot.check(true), null);
  await app.update({ "a.js": valued(2) });
  assert.equal(app.exports.value, 2);
});

for (const target of ["node", "async-node"]) {
  test(`${target}: an update can bring the first import(), and later ones reach that chunk`, async (t) => {
    const files = { "index.js": INDEX, "a.js": valued(1), "lazy.js": `note("first"); module.hot.accept();` };
    const app = await startApp(t, files, { target });
    await app.update({ "a.js": valued(`() => import("./lazy")`) });
    await app.exports.value();
    assert.deepEqual(app.notes, ["first"]);
    assert.deepEqual(await app.update({ "lazy.js": `note("second"); module.hot.accept();` }), ["second"]);
  });
}

test("a chunk that was never loaded gets no update", async (t) => {
  const app = await startApp(t, {
    "index.js": INDEX,
    "a.js": valued(`() => import("./lazy")`),
    "lazy.js": valued(1),
  });
  await app.build({ "lazy.js": valued(2) });
  assert.deepEqual(await app.hot.check(true), []);
  assert.equal((await app.exports.value()).default, 2);
});

test("the first use of a package, which makes a vendor chunk, needs no restart", async (t) => {
  const app = await startApp(
    t,
    { "index.js": INDEX, "a.js": valued(1), "node_modules/library/index.js": valued(`"one"`) },
    { optimization: { splitChunks: { chunks: "all", minSize: 0 } } },
  );
  await app.update({ "a.js": `export { default } from "library";` });
  assert.equal(app.exports.value, "one");
  await app.update({ "node_modules/library/index.js": valued(`"two"`) });
  assert.equal(app.exports.value, "two");
});

test("a module that moves to another chunk keeps its state, and still gets updates", async (t) => {
  const state = (text) => `note("${text}"); module.hot.accept();`;
  const app = await startApp(t, {
    "index.js": INDEX,
    "a.js": `import "./state"; ${valued(1)}`,
    "state.js": state("first"),
  });
  assert.deepEqual(await app.update({ "a.js": valued(`() => import("./state")`) }), []);
  assert.deepEqual(await app.update({ "state.js": state("second") }), ["second"]);
});

test("lazy compilation builds a route only once it is asked for", async (t) => {
  const app = await startApp(
    t,
    { "index.js": INDEX, "a.js": valued(`() => import("./route")`), "route.js": valued(`"route"`) },
    { experiments: { lazyCompilation: { entries: false } } },
  );
  const hasRoute = ({ modules }) => [...modules].some((module) => module.resource?.endsWith("route.js"));
  assert.equal(hasRoute(await app.build()), false);
  const route = app.exports.value();
  await waitUntil(async () => hasRoute(await app.build()));
  await app.hot.check(true);
  assert.equal((await route).default, "route");
});
