// An edit that keeps its module's requests, exports and side effects patches the last full build.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { promisify } = require("node:util");
const mypack = require("../..");
const { closeCompiler } = require("../support/build");
const { describeBuild } = require("../support/random-edits");
const { waitUntil } = require("../support/wait");
const { libraryConfig, watchProject } = require("../support/watch");

const PATCHED = "Patched the last full build";

const FILES = {
  "index.js": `import { leaf } from "./leaf"; export const value = leaf();
    export const pages = () => [import("./one"), import("./two")];`,
  "leaf.js": `import { a, b } from "./shop/index"; export function leaf() { return [1, a, b].join(""); }`,
  "one.js": `import { shared } from "./shared"; export default () => [shared, import("./deep")];`,
  "two.js": `import { shared } from "./shared"; export default () => shared;`,
  "deep.js": "export default 1;",
  "shared.js": `export const shared = "";`,
  "shop/package.json": `{ "sideEffects": false }`,
  "shop/index.js": `export { a } from "./a"; export { b } from "./b";`,
  "shop/a.js": `export const a = "a";`,
  "shop/b.js": `export const b = "b";`,
};

async function start(t, config = {}, files = {}) {
  const session = watchProject(t, { ...FILES, ...files }, (project) => {
    // The watcher takes a file that was written a moment ago for one that has changed.
    for (const name of [".", ...fs.readdirSync(project.root, { recursive: true })]) {
      fs.utimesSync(project.resolve(name), 1000, 1000);
    }
    return config;
  });
  await waitUntil(() => session.builds.length > 0);
  /** Gives the compilation that has the edit, and checks it against a cold build. */
  async function edit(file, from, to, { comparesCold = true } = {}) {
    const text = session.read(file).replace(from, to);
    const count = session.builds.length;
    session.write(file, text);
    const hasEdit = ({ compilation: { modules, builtModules } }) =>
      [...modules].some((module) => builtModules.has(module) && module.originalSource()?.source() === text);
    const stats = await waitUntil(() => session.builds.slice(count).find(hasEdit));
    if (comparesCold) assert.deepEqual(describeBuild(stats), await buildCold(session, config));
    return stats.compilation;
  }
  return { ...session, edit, first: session.builds[0].compilation };
}

async function buildCold(project, config) {
  const compiler = mypack(libraryConfig(project, { ...config, cache: false }));
  compiler.hooks.shouldEmit.tap("test", () => false);
  const stats = await promisify(compiler.run.bind(compiler))();
  await closeCompiler(compiler);
  return describeBuild(stats);
}

function verdictOf(compilation) {
  return compilation.logging.get("mypack.incremental")?.[0].args[0];
}

function pluginOf(tap) {
  return { apply: (compiler) => compiler.hooks.thisCompilation.tap("test", tap) };
}

test("only the edited module is built, and only its chunk is written", async (t) => {
  const { edit } = await start(t);
  const compilation = await edit("two.js", "=> shared", "=> shared + 2");
  assert.equal(verdictOf(compilation), PATCHED);
  const namesIn = (set) => [...compilation.modules].filter((each) => set.has(each) && each.rawRequest);
  assert.deepEqual(
    namesIn(compilation.builtModules).map((module) => module.rawRequest),
    ["./two"],
  );
  assert.deepEqual(
    namesIn(compilation.codeGeneratedModules).map((module) => module.rawRequest),
    ["./two"],
  );
  assert.deepEqual([...compilation.emittedAssets], ["two_js.js"]);
});

test("a patch has the edits of the patches before it, and a full build has them all", async (t) => {
  const { edit, expect } = await start(t, { devtool: "source-map" });
  assert.equal(verdictOf(await edit("leaf.js", "[1,", "[2,")), PATCHED);
  assert.equal(verdictOf(await edit("shop/a.js", '"a"', '"A"')), PATCHED);
  await expect("2Ab");
  assert.match(verdictOf(await edit("two.js", /^/, 'import "./deep";')), /^Full rebuild/);
  assert.equal(verdictOf(await edit("leaf.js", "[2,", "[3,")), PATCHED);
  await expect("3Ab");
});

test("the stats of a patched build are those of a full one", async (t) => {
  const { edit, ...project } = await start(t);
  const compilation = await edit("one.js", /^/, "// Moves the import().\n\n");
  assert.equal(verdictOf(compilation), PATCHED);
  const compiler = mypack(libraryConfig(project));
  compiler.hooks.shouldEmit.tap("test", () => false);
  const cold = await promisify(compiler.run.bind(compiler))();
  await closeCompiler(compiler);
  assert.deepEqual(describeGraphs(compilation), describeGraphs(cold.compilation));
});

function describeGraphs(compilation) {
  const flags = ["ids", "chunks", "chunkOrigins", "chunkRelations", "modules", "reasons", "depth", "hash"];
  const options = { all: false, entrypoints: true, cachedModules: true, providedExports: true };
  const stats = compilation
    .getStats()
    .toJson({ ...options, ...Object.fromEntries(flags.map((flag) => [flag, true])) });
  const withoutWork = (key, value) => (/^(built|codeGenerated|cached)$/.test(key) ? undefined : value);
  return JSON.parse(JSON.stringify(stats, withoutWork));
}

test("a compilation that a plugin keeps does not change", async (t) => {
  const { edit, first } = await start(t);
  const describe = (compilation) => ({
    built: describeBuild({ compilation }),
    chunks: Array.from(compilation.chunks, (chunk) => [chunk.hash, [...chunk.files]]),
    modules: Array.from(compilation.modules, (module) => [
      compilation.chunkGraph.getModuleChunks(module).map((chunk) => compilation.chunks.has(chunk)),
      compilation.moduleGraph.getIncomingConnections(module).length,
      compilation.moduleGraph.getOutgoingConnections(module).map((edge) => edge.module.identifier()),
      compilation.chunkGraph.getModuleHash(module, "main"),
    ]),
  });
  const ofFirst = describe(first);
  const second = await edit("leaf.js", "[1,", "[2,");
  const ofSecond = describe(second);
  assert.notDeepEqual(ofSecond, ofFirst);
  await edit("two.js", "=> shared", "=> 3 + shared");
  await edit("leaf.js", /^/, 'import "./deep";');
  assert.deepEqual([describe(first), describe(second)], [ofFirst, ofSecond]);
});

for (const [name, file, from, to, reason] of [
  ["a new export", "deep.js", /$/, "export const more = 1;", /exports or side effects of .\/deep.js changed/],
  ["a new import()", "two.js", "=> shared", '=> import("./deep")', /exports or side effects/],
  ["a name that is no longer taken from a barrel", "leaf.js", ", a, b]", ", a]", /needs other modules/],
  ["a size that crosses splitChunks.minSize", "shared.js", '""', `"${"x".repeat(11_000)}"`, /by the size/],
]) {
  test(`${name} makes a full build`, async (t) => {
    const { edit } = await start(t);
    assert.match(verdictOf(await edit(file, from, to)), reason);
  });
}

test("under hot replacement a shared module is patched whatever its size, and the update holds it alone", async (t) => {
  const { edit } = await start(t, { plugins: [new mypack.HotModuleReplacementPlugin()] });
  const compilation = await edit("shared.js", '""', '"longer"', { comparesCold: false });
  assert.equal(verdictOf(compilation), PATCHED);
  const update = compilation.getAssets().find(({ name }) => /^two_js\..*hot-update\.js$/.test(name));
  assert.deepEqual(update.source.source().match(/^"[^"]*": /gm), ['"./shared.js": ']);
});

test("a tap that may change the graphs gets every stage in full, unless it says that it does not", async (t) => {
  for (const [leavesGraphsAlone, verdict] of [
    [false, "The next rebuild will be a full one: Mover taps optimizeChunks"],
    [true, PATCHED],
  ]) {
    let counts = [];
    const count = ({ size }) => void counts.push(size);
    const plugin = pluginOf(({ hooks }) =>
      hooks.optimizeChunks.tap({ name: "Mover", leavesGraphsAlone }, count),
    );
    const { edit } = await start(t, { plugins: [plugin] });
    counts = [];
    assert.equal(verdictOf(await edit("leaf.js", "[1,", "[2,", { comparesCold: false })), verdict);
    assert.equal(counts[0], 4);
  }
});

test("an entry that a plugin adds late ends the patch, and nothing is lost", async (t) => {
  let addsEntry = false;
  const plugin = {
    apply: (compiler) =>
      compiler.hooks.make.tapAsync({ name: "test", stage: 10 }, (compilation, done) => {
        const add = () =>
          compilation.addEntry(compiler.context, mypack.EntryPlugin.createDependency("./deep"), "late", done);
        if (addsEntry)
          compilation.hooks.succeedEntry.tap("test", (_entry, { name }) => name === "main" && add());
        else done();
      }),
  };
  const { edit, expect } = await start(t, { plugins: [plugin] });
  addsEntry = true;
  const compilation = await edit("leaf.js", "[1,", "[2,");
  assert.equal(verdictOf(compilation), "Full rebuild: the entries changed");
  assert.ok(compilation.getAsset("late.js"));
  await expect("2ab");
});

test("warnings of other modules are reported by every patch", async (t) => {
  const { edit } = await start(
    t,
    {},
    {
      "deep.js": `import { none } from "./shared"; try { require("./optional"); } catch {} export default none;`,
    },
  );
  const compilation = await edit("leaf.js", "[1,", "[2,");
  assert.equal(verdictOf(compilation), PATCHED);
  assert.equal(compilation.warnings.length, 2);
});

test("a build for a target without async functions is patched", async (t) => {
  const { edit } = await start(t, { target: ["node", "es5"] });
  assert.equal(verdictOf(await edit("leaf.js", "[1,", "[2,")), PATCHED);
});

test("literal URLs in an ES module build follow edits of other modules", async (t) => {
  const config = {
    target: "web",
    output: { module: true, library: undefined },
    experiments: { outputModule: true },
  };
  const files = { "deep.js": `export default new URL("./a.txt", import.meta.url);`, "a.txt": "" };
  const { edit } = await start(t, config, files);
  const isLiteral = (compilation) =>
    /new URL\( *"/.test(compilation.assets["deep_js.mjs"].source().replace(/\/\*.*?\*\//g, ""));
  assert.ok(isLiteral(await edit("leaf.js", "[1,", "[2,")));
  assert.ok(isLiteral(await edit("two.js", /^/, 'import "./leaf";')));
  assert.ok(!isLiteral(await edit("leaf.js", "return", '__webpack_public_path__ = "/"; return')));
});

const PAGE_FILES = {
  "page.html": `<link rel="stylesheet" href="./page.css"><style>a { mask: url(./icon.png) }</style>
    <script src="./index.js"></script><script>import("./two.js")</script>`,
  "page.css": "b {}",
  "icon.png": "icon",
};
const PAGE_OUTPUT = { filename: "[name].[contenthash].js", htmlFilename: "[name].html" };

for (const [kind, entry, html] of [
  ["an HTML entry", "./page.html", false],
  ["a generated page", "./index.js", { favicon: "./icon.png" }],
]) {
  test(`a script of ${kind} is patched, and the page names its new file`, async (t) => {
    const { edit } = await start(t, { entry, target: "web", output: { ...PAGE_OUTPUT, html } }, PAGE_FILES);
    assert.equal(verdictOf(await edit("leaf.js", "[1,", "[2,")), PATCHED);
    assert.equal(verdictOf(await edit("leaf.js", "[2,", "[3,")), PATCHED);
    if (!html)
      assert.match(
        verdictOf(await edit("page.html", "<link", `<script src="./one.js"></script><link`)),
        /^Full/,
      );
  });
}

test("a name that two export * offer is exported once an edit imports it", async (t) => {
  const files = {
    "leaf.js": `import { own, both } from "./all"; export function leaf() { return own; }`,
    "all.js": `export * from "./first"; export * from "./second";`,
    "first.js": `export const own = "own", both = "first";`,
    "second.js": `export const both = "second";`,
  };
  const { edit, expect } = await start(t, {}, files);
  await edit("leaf.js", "return own", "return both");
  await expect("first");
});

test("a patch watches the files that a plugin lists with an iterator", async (t) => {
  const plugin = pluginOf(({ fileDependencies, compiler }) =>
    fileDependencies.addAll([path.join(compiler.context, "notes.txt")].values()),
  );
  const { edit, resolve } = await start(t, { plugins: [plugin] }, { "notes.txt": "" });
  const compilation = await edit("leaf.js", "[1,", "[2,");
  assert.equal(verdictOf(compilation), PATCHED);
  assert.ok(compilation.fileDependencies.has(resolve("notes.txt")));
});

const COUNTING_LOADER = `let version = 0;
  module.exports = function (code) { this._module.buildMeta.tsLoaderFileVersion = version++; return code; };`;

for (const [name, config] of [
  ["a target without async functions", { target: "node6" }],
  ["a table of externals", { externals: { "./deep": "commonjs fs" } }],
  ["ts-loader's count of edits", { module: { rules: [{ test: /leaf/, loader: "./counting-loader" }] } }],
]) {
  test(`${name} does not stand in the way of a patch`, async (t) => {
    const { edit } = await start(t, config, { "counting-loader.js": COUNTING_LOADER });
    assert.equal(verdictOf(await edit("leaf.js", "[1,", "[2,")), PATCHED);
  });
}
