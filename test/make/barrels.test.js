const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, OUTPUT, ROOT, build, createCompiler, runCompiler } = require("../support/build");
const loader = require("../support/function-loader");

const LIBRARY = {
  "package.json": "{}",
  "lib/package.json": '{ "sideEffects": false }',
  "lib/index.js": `export { default as a } from "./a"; import { b } from "./b"; export { b };
    export * as inner from "./inner"; export * from "./more"; export const own = "own";`,
  "lib/a.js": 'export default "a"',
  "lib/b.js": 'export const b = "b"',
  "lib/inner.js": 'export { b } from "./b"',
  "lib/more.js": 'export { c } from "./c"; export { d } from "./d"; export * from "./index";',
  "lib/c.js": 'export const c = "c"',
  "lib/d.js": 'export const d = "d"',
};

const libraryFiles = ({ modules }) =>
  [...modules]
    .flatMap((module) => /lib\/(\w+)\.js$/.exec(module.resource)?.[1] ?? [])
    .sort()
    .join(" ");

const CASES = [
  ['import { own } from "./lib"; export default own', "own", "index"],
  ['import { a } from "./lib"; export default a', "a", "a index"],
  ['import * as lib from "./lib"; export default lib.inner.b', "b", "b index inner"],
  ['export { c as default } from "./lib"', "c", "c index more"],
  [
    'export default Object.keys(require("./lib")).sort().join()',
    "a,b,c,d,inner,own",
    "a b c d index inner more",
  ],
];

for (const [code, value, files] of CASES) {
  test(`only "${files}" are built for: ${code}`, async () => {
    for (const config of [...MODES.map((mode) => ({ mode })), { optimization: { providedExports: false } }]) {
      const optimization = { concatenateModules: false, minimize: false, ...config.optimization };
      const { load, compilation, errors, warnings } = await build(
        { ...LIBRARY, "index.js": code },
        { ...config, optimization },
      );
      assert.deepEqual([errors, warnings, load().default, libraryFiles(compilation)], [[], [], value, files]);
    }
  });
}

test("a misspelt name still gets its advice, and sideEffects: false in the config builds all", async () => {
  const files = { ...LIBRARY, "index.js": 'import { bb } from "./lib/inner"; console.log(bb);' };
  assert.match((await build(files)).warnings.join(), /Did you mean 'b'/);
  const { compilation } = await build(
    { ...LIBRARY, "index.js": CASES[0][0] },
    { optimization: { sideEffects: false } },
  );
  assert.equal(libraryFiles(compilation), "a b c d index inner more");
});

test("a module that runs at build time gets the names that it asks for", async () => {
  const use = loader.use(async function () {
    return `export default "${(await this.importModule("./ask.js")).default}"`;
  });
  const files = {
    ...LIBRARY,
    ...loader.files,
    "ask.js": 'export { d as default } from "./lib"',
    "a.x": "",
    "index.js": 'import { a } from "./lib"; import x from "./a.x"; export default a + x',
  };
  assert.equal((await build(files, { module: { rules: [{ test: /\.x$/, use }] } })).load().default, "ad");
});

test("a rebuild follows what is asked of an unchanged barrel", async () => {
  const { compiler, fs } = createCompiler(
    { ...LIBRARY, "index.js": "" },
    { cache: true, optimization: { providedExports: false } },
  );
  for (const [code, value, files] of [CASES[1], CASES[3], CASES[0], CASES[4]]) {
    fs.writeFileSync(`${ROOT}/index.js`, code);
    const { compilation } = await runCompiler(compiler);
    const module = {};
    new Function("module", fs.readFileSync(`${OUTPUT}/main.js`, "utf8"))(module);
    assert.deepEqual([module.exports.default, libraryFiles(compilation)], [value, files]);
  }
});
