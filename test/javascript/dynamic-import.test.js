const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { MODES, OUTPUT, build, buildCleanly, createCompiler, run, runCompiler } = require("../support/build");

const PAGES = {
  "pages/one.js": 'export default 1; export const extra = "extra text";',
  "pages/two.js": "export default 2;",
  "pages/two.test.js": "export default 0;",
  "pages/.hidden/three.js": "export default 3;",
  "pages/deep/four.js": "export default 4 + __resourceQuery;",
};

for (const mode of MODES) {
  test(`each mode of import() places and gives its module (${mode})`, async () => {
    const source = `export const load = (name) => Promise.all([
      import(/* webpackChunkName: "first" */ "./pages/one.js"),
      import(/* webpackMode: "eager" */ "./pages/deep/four.js"),
      import(/* webpackChunkName: "page-[request]", webpackInclude: /two/, webpackExclude: /test/ */ \`./pages/\${name}.js\`),
      import(/* webpackMode: "weak" */ "./pages/two.test.js").catch((error) => ({ default: error.code })),
    ]).then((modules) => modules.map((each) => each.default));`;
    const result = await build(
      { "index.js": source, ...PAGES },
      { mode, output: { chunkFilename: "[name].js" } },
    );
    assert.deepEqual(result.assetNames, ["first.js", "main.js", "page-two-js.js"]);
    assert.deepEqual(await result.load().load("two"), [1, "4", 2, "MODULE_NOT_FOUND"]);
  });

  test(`import.meta.glob and webpackContext list files (${mode})`, async () => {
    const source = `export const lazy = import.meta.glob(["./pages/*.js", "!**/*.test.js"]);
      export const eager = import.meta.glob("/pages/*/*.js", { eager: true, import: "default", query: { v: 1 } });
      export const all = import.meta.glob("./*/*.js", { eager: true, import: "default", base: "./pages", exhaustive: true });
      export const context = import.meta.webpackContext("./pages", { recursive: false, regExp: /o\\.js$/ });`;
    const { lazy, eager, all, context } = await run({ "index.js": source, ...PAGES }, { mode });
    assert.deepEqual(Object.keys(lazy), ["./pages/one.js", "./pages/two.js"]);
    assert.equal((await lazy["./pages/one.js"]()).extra, "extra text");
    assert.deepEqual(eager, { "/pages/deep/four.js": "4?v=1" });
    assert.deepEqual(all, { "./.hidden/three.js": 3, "./deep/four.js": "4" });
    assert.deepEqual([context.keys(), context("./two.js").default], [["./two.js"], 2]);
  });
}

test("only the exports that the importer takes are kept", async () => {
  const forms = [
    '(await import("./pages/one.js")).default',
    'import("./pages/one.js").then((page) => page.default)',
    'import("./pages/one.js").then((page) => { var page; return page.default; })',
    'import("./pages/one.js").then(({ default: value }) => value)',
    '{ const page = await import("./pages/one.js"); return page.default; }',
    'Reflect.get(await import(/* webpackExports: "default" */ "./pages/one.js"), "default")',
  ];
  for (const form of forms) {
    const result = await build(
      { "index.js": `export const load = async () => ${form};`, ...PAGES },
      { mode: "production" },
    );
    assert.equal(await result.load().load(), 1, form);
    assert.doesNotMatch(result.assetNames.map((name) => result.read(name)).join(), /extra text/, form);
  }
});

test("hints, attributes and webpackIgnore are read", async () => {
  const source = `import(/* webpackChunkName: "a", webpackPrefetch: 2 */ /* webpackFetchPriority: "low" */ "./pages/one.js");
    export const data = import("./data.txt", { with: { type: "json" } });
    export const native = () => import(/* webpackIgnore: true */ "./not-there.js");`;
  const result = await buildCleanly({ "index.js": source, "data.txt": "[1]", ...PAGES });
  assert.deepEqual(
    { ...result.compilation.namedChunkGroups.get("a").options },
    { name: "a", prefetchOrder: 2, fetchPriority: "low" },
  );
  assert.deepEqual((await result.load().data).default, [1]);
  assert.match(result.read("main.js"), /import\(.*"\.\/not-there\.js"\)/);
});

test("a magic comment is data: code in it is reported and never run", async () => {
  const comments = [
    'webpackChunkName: (globalThis.commentRan = "x")',
    'webpackMode: "fast"',
    "webpackChunkName: [",
    'webpackChunkName: "a" }); (globalThis.commentRan = {',
  ];
  const source = comments.map((comment) => `import(/* ${comment} */ "./pages/two.js");`).join("\n");
  const { warnings, errors } = await build({ "index.js": source, ...PAGES });
  assert.deepEqual([errors.length, warnings.length, globalThis.commentRan], [0, 4, undefined]);
});

test("a chunk name may climb within the output folder", async () => {
  const files = { "index.js": 'import(/* webpackChunkName: "../shared/two" */ "./pages/two.js");', ...PAGES };
  const { fs } = await build(files, { output: { chunkFilename: "js/[name].js" } });
  assert.ok(fs.existsSync(path.join(OUTPUT, "shared/two.js")));
  await assert.rejects(build(files), /would put "\.\.\/shared\/two\.js" outside output\.path/);
});

test("no magic comment crashes the build or writes outside the output folder", async () => {
  let seed = 20260;
  const pick = (list) => list[(seed = (seed * 48271) % 0x7fffffff) % list.length];
  const join = (pieces) => Array.from({ length: pick([1, 2, 3, 4, 6]) }, () => pick(pieces)).join("");
  const namePieces = [
    "..",
    "../",
    "../",
    ".",
    "/",
    "\\",
    "a",
    "C:",
    "?",
    "#",
    " ",
    "[request]",
    "[index]",
    "[name]",
    "%2e",
  ];
  const junkPieces = [
    "webpackMode:",
    "webpackExports:",
    "webpackInclude:",
    '"',
    "`",
    "${",
    "}",
    "[",
    "(",
    "/x/g",
    ",",
    "1n",
    "\n",
    "__proto__:",
  ];
  const forms = [
    (name) => `import(/* webpackChunkName: ${name} */ "./pages/two.js");`,
    (name) => `import(/* webpackChunkName: ${name} */ "./pages/" + x);`,
    (name) => `require.ensure(["./pages/two.js"], () => {}, ${name});`,
    (name) =>
      `new Worker(/* webpackEntryOptions: { filename: ${name} } */ new URL("./pages/two.js", import.meta.url));`,
    (name) =>
      `new Worker(/* webpackEntryOptions: { name: ${name} } */ new URL("./pages/two.js", import.meta.url));`,
  ];
  let refusals = 0;
  for (let round = 0; round < 80; round++) {
    const source = `${pick(forms)(JSON.stringify(join(namePieces)))} import(/* webpackPreload: ${join(junkPieces)} */ "./pages/one.js");`;
    const files = { "index.js": source, ...PAGES };
    const chunkFilename = pick(["[name].js", "[name]/x.js", "js/[name].js", "[name]./x.js", "[id].js"]);
    const { compiler, fs } = createCompiler(files, { output: { chunkFilename } });
    const before = Object.keys(fs.__vol.toJSON());
    await runCompiler(compiler).catch((error) => {
      assert.ok(error.diagnostic, `${source}\n${error.stack}`);
      if (error.diagnostic.code === "chunk-name-leaves-output") refusals++;
    });
    const outside = Object.keys(fs.__vol.toJSON()).filter(
      (file) => !before.includes(file) && !`${file}/`.startsWith(`${OUTPUT}/`),
    );
    assert.deepEqual(outside, [], `${source} with ${chunkFilename}`);
  }
  assert.ok(refusals > 0);
});
