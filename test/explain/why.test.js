const assert = require("node:assert/strict");
const { before, test } = require("node:test");
const { answerWhy } = require("../../dist/explain/answer/answer");
const { BundleRecorder } = require("../../dist/explain/collect/BundleRecorder");
const { findSubject } = require("../../dist/explain/find-subject");
const { build } = require("../support/build");
const { createProject } = require("../support/project");
const { APP } = require("./project");

async function record(files, config) {
  const recorder = new BundleRecorder({ loaderMaps: true });
  const options = { mode: "production", entry: "./src/index.js", plugins: [recorder], ...config };
  const { compilation, errors } = await build(files, options);
  assert.deepEqual(errors, []);
  const bundle = recorder.bundleOf(compilation);
  return (question) => answerWhy(bundle, findSubject(bundle, question));
}

let why;
before(async () => (why = await record(APP)));

const summarize = ({ reasons: [{ kind, file, line }] }) => [kind, file, line];
const assertNear = (actual, least) =>
  assert.ok(actual >= least && actual < least + 150, `${actual} is not just over ${least}`);

test("a package costs its own bytes, and those of what only it needs", () => {
  const { chain, size, leavesWithIt, files } = why("legacy");
  assert.deepEqual(
    chain.steps.map(({ file, line }) => [file, line]),
    [
      ["./src/index.js", 1],
      ["./src/chart.js", 2],
    ],
  );
  assertNear(size.bytes, 2000);
  assertNear(leavesWithIt.bytes, 1000);
  assert.ok(size.gzipped > 0 && size.gzipped < 150);
  assert.deepEqual([leavesWithIt.modules, files.map(({ name }) => name)], [1, ["main.js"]]);
});

test("each reason for keeping a module is told apart", () => {
  assert.deepEqual(summarize(why("legacy")), ["commonjs", "./node_modules/legacy/index.js", undefined]);
  assert.deepEqual(summarize(why("src/tracking.js")), ["side-effect", "./src/tracking.js", 3]);
  assert.deepEqual(summarize(why("themes")), ["escaped", "./src/index.js", 8]);
  assert.deepEqual(summarize(why("./src/chart.js")), ["used", "./src/index.js", 7]);
  assert.deepEqual(summarize(why("src/index.js")), ["entry", "./src/index.js", undefined]);
});

test("a module or an export that was shaken out is reported as such", () => {
  assert.deepEqual([why("icons/index.js").isIncluded, why("icons/index.js").size.bytes], [false, 0]);
  assert.deepEqual([why("icons#star").isExportUsed, why("icons#moon").isExportUsed], [true, false]);
  assert.deepEqual([why("chart#draw").isExportUsed, why("chart#erase").isExportUsed], [true, false]);
});

test("a lazy module is in a file that loads on demand", () => {
  const { chain, files } = why("editor.js");
  assert.deepEqual(
    [chain.steps[0].isLazy, chain.steps[0].line, files[0].name, files[0].isInitial],
    [true, 9, "editor.js", false],
  );
});

test("every copy of a package is listed", () => {
  assert.deepEqual(
    why("pad")
      .copies.map(({ version }) => version)
      .sort(),
    ["1.0.0", "2.0.0"],
  );
});

test("JSON, emitted files and code in eval() have sizes too", async () => {
  const files = {
    "src/index.js": `import data from "./data.json"; console.log(data, new URL("./logo.svg", import.meta.url));`,
    "src/data.json": JSON.stringify(["d".repeat(4000)]),
    "src/logo.svg": "s".repeat(5000),
  };
  const inProduction = await record(files);
  assertNear(inProduction("data.json").size.bytes, 3900);
  assertNear(inProduction("logo.svg").size.bytes, 5000);
  const inDevelopment = await record(APP, { mode: "development", devtool: "eval" });
  assertNear(inDevelopment("editor.js").size.bytes, 3000);
  assert.equal(inDevelopment("chart.js").reasons[0].kind, "not-optimized");
});

test("mypack why prints the answer, as text or JSON, and writes nothing", (t) => {
  const project = createProject(t, APP);
  const { status, stdout } = project.mypack(["why", "src/tracking.js"]);
  assert.equal(status, 0);
  assert.match(
    stdout,
    /^\.\/src\/tracking\.js is in the bundle\.\n\nImported +from the entry main\n +\.\/src\/index\.js:3 +imports "\.\/tracking\.js"\n/,
  );
  assert.match(stdout, /\nHeld by +main\.\w{20}\.js, loaded at start\nCosts +\d+ B/);
  assert.match(
    stdout,
    /tracking\.js:3 has a side effect: globalThis\.visits = \[Date\.now\(\)\];\nTo change /,
  );
  assert.equal(JSON.parse(project.mypack(["why", "legacy", "--json"]).stdout).reasons[0].kind, "commonjs");
  assert.ok(!project.exists("dist"));
});

test("a question about nothing in the build gets a near name", (t) => {
  const { status, stderr } = createProject(t, APP).mypack(["why", "legasy"]);
  assert.equal(status, 2);
  assert.match(stderr, /legasy is not in the bundle: .*\nDid you mean legacy\?/);
  assert.throws(() => why("index.js"), /files match index\.js/);
  assert.throws(() => why("chart#drow"), /no export named drow\.\nDid you mean draw\?/);
});

test("an export is followed to its declaration, and a use of it back to the importer", async () => {
  const ask = await record({
    "src/index.js": `import { map } from "kit";\nimport * as all from "./all.js";\nimport data from "./data.json";
      console.log(map(data.read));
      console.log(all);`,
    "src/all.js": 'export { inner as outer } from "./inner.js";',
    "src/inner.js": "export const inner = () => 1;\nexport const spare = () => 2;",
    "src/data.json": '{ "read": [1], "unread": [2] }',
    "node_modules/kit/package.json": '{ "name": "kit", "sideEffects": false }',
    "node_modules/kit/index.js":
      'export { default as map } from "./map.js"; export { default as zip } from "./zip.js";',
    "node_modules/kit/map.js": "export default (list) => list.map(String);",
    "node_modules/kit/zip.js": "export default (list) => list.flat();",
  });
  const { isIncluded, isExportUsed, chain } = ask("kit#map");
  assert.deepEqual([isIncluded, isExportUsed, chain.end], [true, true, "./node_modules/kit/map.js"]);
  assert.deepEqual(summarize(ask("kit#map")), ["used", "./src/index.js", 4]);
  assert.equal(ask("kit#zip").isIncluded, false);
  assert.deepEqual(summarize(ask("all#outer")), ["escaped", "./src/index.js", 5]);
  // The module of an unused export is kept for another reason than side effects.
  assert.deepEqual([ask("inner#spare").isExportUsed, summarize(ask("inner#spare"))[0]], [false, "escaped"]);
  assert.deepEqual([ask("data.json#read").isExportUsed, ask("data.json#unread").isExportUsed], [true, false]);
});

test("a stylesheet costs nothing in its chunk's script", async () => {
  const files = {
    "src/index.js": 'import "./a.css"; import("./b.js");',
    "src/b.js": "f()",
    "src/a.css": "a { top: 0 }",
  };
  const ask = await record(files, { target: "web" });
  assert.deepEqual(
    ask("a.css").files.map(({ name }) => name),
    ["main.css"],
  );
});

test("a constant that was inlined is not called unused", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import { LIMIT } from "./settings.js"; console.log(LIMIT);',
    "src/settings.js": "export const LIMIT = 5;\nexport const SPARE = 6;",
  });
  const headline = (question) => project.mypack(["why", question]).stdout.split("\n")[0];
  assert.match(headline("settings#LIMIT"), /is a constant: its value was written where it is read/);
  assert.match(headline("settings#SPARE"), /shaken out/);
  assert.match(headline("settings"), /their values were inlined/);
});
