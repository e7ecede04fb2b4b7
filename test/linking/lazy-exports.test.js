const assert = require("node:assert/strict");
const { test } = require("node:test");
const { answerWhy } = require("../../dist/explain/answer/answer");
const { describeAnswer } = require("../../dist/explain/answer/describe");
const { BundleRecorder } = require("../../dist/explain/collect/BundleRecorder");
const { findSubject } = require("../../dist/explain/find-subject");
const { buildCleanly } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const APP = {
  "index.js": `import { early } from "./shared";
    export const first = early();
    export const load = () => import(/* webpackChunkName: "route" */ "./route").then((route) => route.default());`,
  "route.js":
    'import late, { Late, counted } from "./shared"; export default () => [late(), new Late().text, counted()];',
  "shared.js": `/*! Licence of shared */
    import { heavy } from "./heavy";
    let count = 0;
    const helper = (text) => text.toLowerCase();
    function onlyLate() { return helper("PRIVATE_MARK"); }
    export function early() { return helper("EARLY_MARK") + ++count; }
    export const counted = () => "COUNTED_MARK" + ++count;
    export default () => [onlyLate(), heavy()]
    export class Late { text = "CLASS_MARK"; }`,
  "heavy.js": 'export const heavy = () => "HEAVY_MARK";',
};

const buildApp = (files, config) => buildCleanly(files, { mode: "production", ...config });
const marksIn = (code) => code.match(/[A-Z]+(?=_MARK)/g)?.sort();

test("what only a lazy chunk uses travels with it, and state stays in one place", async () => {
  const result = await buildApp(APP);
  assert.deepEqual(marksIn(result.read("main.js")), ["COUNTED", "EARLY"]);
  assert.deepEqual(marksIn(result.read("route.js")), ["CLASS", "HEAVY", "PRIVATE"]);
  assert.match(result.read("route.js.LICENSE.txt"), /Licence of shared/);
  const { first, load } = result.load();
  assert.equal(first, "early_mark1");
  assert.deepEqual(await load(), [["private_mark", "HEAVY_MARK"], "CLASS_MARK", "COUNTED_MARK2"]);
});

test("the setting turns it off", async () => {
  const result = await buildApp(APP, { mypack: { lazyExports: false } });
  assert.equal(marksIn(result.read("route.js")), undefined);
});

test("plugins and splitChunks see one module", async () => {
  const tested = new Set();
  const cacheGroups = { none: { test: (module) => void tested.add(module.resource.replace(/.*[\\/]/, "")) } };
  const { compilation } = await buildApp(APP, { optimization: { splitChunks: { cacheGroups } } });
  assert.deepEqual([...tested].sort(), Object.keys(APP).sort());
  const shared = [...compilation.modules].filter((module) => module.identifier().includes("shared.js"));
  assert.equal(shared.length, 1);
  const [route] = compilation.chunkGraph.getChunkModules(compilation.namedChunks.get("route"));
  assert.ok(route.modules.includes(shared[0]));
});

test("moved code maps to the file that it came from", async () => {
  const result = await buildApp(APP, { devtool: "source-map" });
  const { sources, sourcesContent } = JSON.parse(result.read("route.js.map"));
  assert.equal(sourcesContent[sources.findIndex((name) => name.endsWith("/shared.js"))], APP["shared.js"]);
});

test("a part that is imported from two chunks of one route is still one instance", async () => {
  const files = {
    "index.js": 'import { early } from "./shared"; early(); export const load = () => import("./route");',
    "route.js":
      'import { list } from "./shared"; import { other } from "./other"; export const isSame = list === other();',
    "other.js": 'import { list } from "./shared"; export const other = () => list;',
    "shared.js": 'export function early() { return Date.now(); } export const list = ["LIST_MARK"];',
  };
  const cacheGroups = { other: { test: /other/, enforce: true } };
  const result = await buildApp(files, { optimization: { splitChunks: { cacheGroups } } });
  assert.equal(marksIn(result.read("main.js")), undefined);
  assert.equal((await result.load().load()).isSame, true);
});

test("each runtime gets what its own lazy chunks need", async () => {
  const files = {
    ...APP,
    "other.js": 'import { early } from "./shared"; export const first = early();',
    "third.js":
      'export const load = () => import(/* webpackChunkName: "route" */ "./route").then((route) => route.default());',
  };
  const result = await buildApp(files, {
    entry: { main: "./index.js", other: "./other.js", third: "./third.js" },
  });
  assert.equal(result.load("other.js").first, "early_mark1");
  assert.deepEqual(await result.load("third.js").load(), [
    ["private_mark", "HEAVY_MARK"],
    "CLASS_MARK",
    "COUNTED_MARK1",
  ]);
});

test("values that depend on when they are made stay where they are", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `import { change } from "./shared.mjs"; import { bump } from "./state.mjs";
      change(); bump(); globalThis.pending = import("./route.mjs");`,
    "route.mjs":
      'import { own, imported, called, beforeSet, patched } from "./shared.mjs"; log(own, imported, called, beforeSet, patched());',
    "shared.mjs": `import { counter } from "./state.mjs";
      let local = 0; const box = { n: 0 }; const read = () => box.n;
      export function change() { local++; box.n++; return setLater; }
      export const own = [local], imported = [counter], called = /*#__PURE__*/ read(), beforeSet = [setLater];
      var setLater = 1;
      export function patched() { return patched.extra; }
      patched.extra = "extra";`,
    "state.mjs": "export let counter = 0; export function bump() { counter++; }",
  }));

test("an import cycle in the lazy chunk can use an export before its importer starts", (t) =>
  assertSameAsNode(t, {
    "index.mjs":
      'import { early } from "./shared.mjs"; log(early()); globalThis.pending = import("./route.mjs");',
    "route.mjs":
      'import "./back.mjs"; import { late } from "./shared.mjs"; export function read() { return late; }',
    "back.mjs": 'import { read } from "./route.mjs"; log(read());',
    "shared.mjs": 'export const early = () => "early"; export const late = ["late"];',
  }));

test("a module that is flagged as free of side effects still runs before its moved exports", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `globalThis.pending = import("./a.mjs").then(() => globalThis.never && import("./b.mjs"));`,
    "a.mjs": 'import { a } from "./lib/index.mjs"; log(a());',
    "b.mjs": 'import { b } from "./lib/index.mjs"; log(b());',
    "lib/package.json": '{ "sideEffects": false }',
    "lib/index.mjs":
      "export const b = () => 2; export const a = () => globalThis.setUp; globalThis.setUp = {}; log(0);",
  }));

test("why tells what moved, and what could not be moved, concatenated or mangled", async () => {
  const files = {
    ...APP,
    "heavy.js": 'import { sloppy } from "./sloppy"; export const heavy = () => sloppy; require("./effect");',
    "sloppy.js": "module.exports = { sloppy() {} };",
    "effect.js": "exports.unused = globalThis.ran = true;",
  };
  const recorder = new BundleRecorder({ loaderMaps: true });
  const bundle = recorder.bundleOf((await buildApp(files, { plugins: [recorder] })).compilation);
  const why = (question) => answerWhy(bundle, findSubject(bundle, question));
  const linesOf = (question, label) =>
    describeAnswer(why(question)).sections.find((each) => each.label === label)?.lines;
  assert.deepEqual(
    why("shared.js").files.map(({ name }) => name),
    ["main.js", "route.js"],
  );
  assert.deepEqual(why("shared.js").movedExports, ["Late", "default"]);
  assert.equal(why("shared.js#Late").isExportUsed, true);
  assert.deepEqual(linesOf("shared.js#counted", "Missed"), [
    "Only one lazy chunk imports ./shared.js#counted. It did not move there, because it shares the variable count, which changes, with code that stays.",
  ]);
  assert.deepEqual(linesOf("sloppy.js", "Missed"), [
    "./sloppy.js is not concatenated: Module is not in strict mode.",
    "./sloppy.js#sloppy keeps its name, because not every use can be found and rewritten.",
  ]);
  assert.equal(why("effect.js").reasons[0].kind, "side-effect");
});

test("exports that call each other through many modules all move", async () => {
  const files = {
    "index.js": 'import { early } from "./m0"; early(); export const load = () => import("./route");',
    "route.js": 'import { late } from "./m0"; export const depth = late(true);',
  };
  // Each module imports the next two, so there are far too many paths to follow each one.
  for (let index = 0; index < 62; index++) {
    files[`m${index}.js`] =
      index >= 60
        ? 'export const early = () => 0; export const late = () => "LATE_MARK".length;'
        : `import * as a from "./m${index + 1}"; import * as b from "./m${index + 2}";
          export const early = () => (globalThis.never ? b.early() : a.early());
          export const late = (near) => 1 + (near ? a.late(near) : b.late());`;
  }
  const result = await buildApp(files, { optimization: { minimize: false } });
  assert.equal(marksIn(result.read("main.js")), undefined);
  assert.equal((await result.load().load()).depth, 69);
});
