const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { build } = require("../support/build");
const { buildLayout, layoutOf } = require("./layout");

test("a lazy chunk leaves out what its parent has", async () => {
  const { layout, load } = await buildLayout({
    "index.js": `import "./shared"; export const lazy = import("./lazy");`,
    "lazy.js": `import { a } from "./shared"; import { b } from "./own"; export default a + b;`,
    "shared.js": "export const a = 1;",
    "own.js": "export const b = 2;",
  });
  assert.deepEqual(layout, ["lazy own", "main: index shared"]);
  assert.equal((await load().lazy).default, 3);
});

test("a lazy chunk keeps what only some of its parents have", async () => {
  const { layout, load } = await buildLayout({
    "index.js": `export const viaB = import("./b").then((b) => b.next()); export const viaA = () => import("./a");`,
    "a.js": `import "./onlyA"; import "./both"; export { next } from "./link";`,
    "b.js": `import "./both"; export { next } from "./link";`,
    "link.js": `export const next = () => import("./leaf");`,
    "leaf.js": `import "./both"; export { default } from "./onlyA";`,
    "onlyA.js": `export default "found";`,
    "both.js": "",
  });
  assert.deepEqual(layout, ["a both link onlyA", "b both link", "leaf onlyA", "main: index"]);
  assert.equal((await load().viaB).default, "found");
});

test("a parent that is found late takes modules back into a named chunk and into its children", async () => {
  const named = `import(/* webpackChunkName: "named" */ "./named")`;
  const { layout, load } = await buildLayout({
    "index.js": `export const early = () => import("./early"); export const late = import("./hop").then((m) => m.go);`,
    "early.js": `import "./x"; import "./y"; export const go = () => ${named};`,
    "hop.js": `export const go = import("./late").then((m) => m.go);`,
    "late.js": `export const go = ${named}.then((m) => m.sum);`,
    "named.js": `import x from "./x"; export const sum = import("./child").then((m) => x + m.default);`,
    "child.js": `export { default } from "./y";`,
    "x.js": "export default 1;",
    "y.js": "export default 2;",
  });
  assert.ok(layout.includes("named: named x") && layout.includes("child y"), layout.join("; "));
  assert.equal(await load().late, 3);
});

test("a cycle of dynamic imports ends", async () => {
  const { layout, load } = await buildLayout({
    "index.js": `export const a = import("./a");`,
    "a.js": `export const name = "a"; export const next = () => import("./b");`,
    "b.js": `export const next = () => import("./a");`,
  });
  assert.deepEqual(layout, ["a", "b", "main: index"]);
  const b = await (await load().a).next();
  assert.equal((await b.next()).name, "a");
});

test("imports with one name share a chunk, and equal chunks are merged", async () => {
  const { layout } = await buildLayout({
    "index.js": `import(/* webpackChunkName: "ab" */ "./a"); import(/* webpackChunkName: "ab" */ "./b");
      import("./c"); import("./c");`,
    "a.js": "",
    "b.js": "",
    "c.js": "",
  });
  assert.deepEqual(layout, ["ab: a b", "c", "main: index"]);
});

test("asyncChunks: false keeps lazy modules in the entry", async () => {
  const files = { "index.js": `export const a = import("./a");`, "a.js": "export default 1;" };
  const { layout, load } = await buildLayout(files, { output: { asyncChunks: false } });
  assert.deepEqual(layout, ["main: a index"]);
  assert.equal((await load().a).default, 1);
});

test("dependOn leaves out the modules of all the entries it names, and shares their instances", async () => {
  const { layout, load } = await buildLayout(
    {
      "app.js": `import { log } from "./log"; import "./extra"; log.push("app"); export { log };`,
      "base.js": `import { log } from "./log"; log.push("base");`,
      "log.js": "export const log = [];",
      "extra.js": "",
    },
    {
      entry: {
        app: { import: "./app", dependOn: ["base", "extra"] },
        extra: { import: "./extra", dependOn: "base" },
        base: { import: "./base", runtime: "runtime" },
      },
    },
  );
  assert.deepEqual(layout, ["app: app", "base: base log", "extra: extra", "runtime:"]);
  assert.deepEqual(load("app.js").log, ["base", "app"]);
});

test("runtimeChunk gives the entries one runtime, or one each", async () => {
  const files = { "a.js": "export default 1;", "b.js": "export default 2;" };
  const entry = { a: "./a", b: "./b" };
  const single = await buildLayout(files, { entry, optimization: { runtimeChunk: "single" } });
  assert.deepEqual(single.layout, ["a: a", "b: b", "runtime:"]);
  assert.equal(single.load("b.js").default, 2);
  const multiple = await buildLayout(files, { entry, optimization: { runtimeChunk: true } });
  assert.deepEqual(multiple.layout, ["a: a", "b: b", "runtime~a:", "runtime~b:"]);
});

const WRONG_ENTRIES = {
  "depend-on-unknown-entry": { a: { import: "./a", dependOn: "c" } },
  "depend-on-cycle": { a: { import: "./a", dependOn: "b" }, b: { import: "./a", dependOn: "a" } },
  "depend-on-with-runtime": { a: "./a", b: { import: "./a", dependOn: "a", runtime: "r" } },
  "runtime-names-entry": { a: "./a", b: { import: "./a", runtime: "a" } },
  "chunk-name-taken": { a: "./a", b: "./asks-for-a" },
};
for (const [code, entry] of Object.entries(WRONG_ENTRIES)) {
  test(`reports ${code}`, async () => {
    const files = { "a.js": "", "asks-for-a.js": `import(/* webpackChunkName: "a" */ "./a");` };
    const { compilation } = await build(files, { entry });
    assert.deepEqual(
      compilation.errors.map((error) => error.diagnostic.code),
      [code],
    );
  });
}

test("order indices follow evaluation, with imports ahead of require", async () => {
  const { compilation } = await buildLayout({
    "index.js": `require("./c"); import "./a"; import "./b";`,
    "a.js": `import "./deep";`,
    "b.js": "",
    "c.js": "",
    "deep.js": "",
  });
  const group = compilation.entrypoints.get("main");
  const namesBy = (rank) =>
    [...compilation.modules]
      .filter((module) => module.resource)
      .sort((a, b) => rank(a) - rank(b))
      .map((module) => path.basename(module.resource, ".js"));
  assert.deepEqual(
    namesBy((module) => group.getModulePreOrderIndex(module)),
    ["index", "a", "deep", "b", "c"],
  );
  assert.deepEqual(
    namesBy((module) => group.getModulePostOrderIndex(module)),
    ["deep", "a", "b", "c", "index"],
  );
  assert.equal(namesBy((module) => compilation.moduleGraph.getDepth(module)).at(-1), "deep");
});

test("only the parent that asks for it prefetches a shared chunk, the most urgent first", async () => {
  const lazy = (name, hint = "") => `import(/* webpackChunkName: "${name}"${hint} */ "./${name}");`;
  const files = {
    "a.js": lazy("low", ", webpackPrefetch: 1") + lazy("high", ", webpackPrefetch: 2"),
    "b.js": lazy("low"),
    "low.js": "",
    "high.js": "",
  };
  const { compilation } = await buildLayout(files, { entry: { a: "./a", b: "./b" } });
  const hintsOf = (name) => compilation.namedChunks.get(name).getChildIdsByOrders(compilation.chunkGraph);
  assert.deepEqual(hintsOf("a"), { prefetch: ["high", "low"] });
  assert.deepEqual(hintsOf("b"), {});
});

test("an import that only one runtime uses is only in that runtime's chunks", async () => {
  const { compilation } = await build(
    {
      "package.json": `{ "sideEffects": false }`,
      "a.js": `import { heavy } from "./lib"; export default heavy();`,
      "b.js": `import { light } from "./lib"; export default light();`,
      "lib.js": `import { weight } from "./weight"; export const heavy = () => weight(); export const light = () => 0;`,
      "weight.js": "export const weight = () => Math.random();",
    },
    {
      mode: "production",
      entry: { a: "./a", b: "./b" },
      optimization: { concatenateModules: false, minimize: false },
    },
  );
  assert.deepEqual(layoutOf(compilation), ["a: a lib weight", "b: b lib"]);
});

test("a plugin can move modules, through today's graph or webpack 4's members", async () => {
  const plugin = (compiler) =>
    compiler.hooks.compilation.tap("test", (compilation) => {
      compilation.hooks.optimize.tap("test", () => {
        const [main] = compilation.chunks.filter((chunk) => chunk.hasEntryModule());
        const [lazy] = compilation.chunks.filter((chunk) => chunk !== main);
        main.addModule(lazy.getModules().find((module) => module.resource.endsWith("b.js")));
      });
    });
  const files = {
    "index.js": `export const a = import("./a");`,
    "a.js": `export * from "./b";`,
    "b.js": "export const b = 1;",
  };
  const config = { plugins: [plugin], optimization: { removeAvailableModules: true } };
  const { layout, load } = await buildLayout(files, config);
  assert.deepEqual(layout, ["a", "main: b index"]);
  assert.equal((await load().a).b, 1);
});

test("a chunk answers for the chunks that it includes", async () => {
  const files = { "index.js": `import("./a"); import("./b");`, "a.js": `import "./b";`, "b.js": "" };
  const { compilation } = await buildLayout(files, { optimization: { flagIncludedChunks: true } });
  assert.deepEqual(
    [...compilation.chunks].map((chunk) => chunk.ids),
    [["main"], ["a_js", "b_js"], ["b_js"]],
  );
});

test("a chain of 5,000 imports does not overflow the stack", async () => {
  const files = { "index.js": `import "./0";`, "5000.js": "" };
  for (let index = 0; index < 5000; index++) files[`${index}.js`] = `import "./${index + 1}.js";`;
  const { layout } = await buildLayout(files);
  assert.equal(layout[0].split(" ").slice(1).length, 5002);
});
