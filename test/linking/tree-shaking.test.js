const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");

/** Without the minifier, so that what is missing from the code was cut by linking. */
async function shake(files, config = {}) {
  return buildCleanly(files, {
    mode: "production",
    ...config,
    optimization: { minimize: false, ...config.optimization },
  });
}

const markersIn = (code) => [...new Set(code.match(/\b[A-Z]+_MARK\b/g))].sort();

test("unused declarations go, with the imports that only they read", async () => {
  const result = await shake({
    "index.js": `export { used } from "./lib";`,
    "lib.js": `import { helper, other } from "./helpers";
      export const used = () => helper();
      export function unused() { return other("FUNCTION_MARK"); }
      export class Unused extends other { static label = "CLASS_MARK"; }
      export const made = /*#__PURE__*/ other("ANNOTATED_MARK");
      export const effect = String("EFFECT_MARK".length);`,
    "helpers.js": `export const helper = () => "USED_MARK"; export function other() { return "OTHER_MARK"; }`,
  });
  assert.deepEqual(markersIn(result.read("main.js")), ["EFFECT_MARK", "USED_MARK"]);
  assert.equal(result.load().used(), "USED_MARK");
});

test("a function annotated in another module is dropped with its calls", async () => {
  const result = await shake({
    "index.js": `import { pure, impure } from "./lib"; const a = pure("PURE_MARK"); const b = impure("IMPURE_MARK");`,
    "lib.js": `/*#__NO_SIDE_EFFECTS__*/ export function pure() {} export function impure() {}`,
  });
  assert.deepEqual(markersIn(result.read("main.js")), ["IMPURE_MARK"]);
});

test("a package's sideEffects flag drops its barrel and its unused files, but not those that it lists", async () => {
  const result = await shake({
    "index.js": `import "lib/setup"; export { a } from "lib";`,
    "node_modules/lib/package.json": JSON.stringify({ sideEffects: ["./setup.js"] }),
    "node_modules/lib/index.js": `export * from "./a"; export { b } from "./b"; globalThis.x = "BARREL_MARK";`,
    "node_modules/lib/a.js": `export const a = ["A_MARK"];`,
    "node_modules/lib/b.js": `export const b = String("B_MARK");`,
    "node_modules/lib/setup.js": `String("SETUP_MARK");`,
  });
  assert.deepEqual(markersIn(result.read("main.js")), ["A_MARK", "SETUP_MARK"]);
});

test("properties of nested namespaces and of JSON are shaken", async () => {
  const result = await shake(
    {
      "index.js": `import { inner, data } from "./outer"; export const result = [inner.kept, data.deep.kept];`,
      "outer.js": `export * as inner from "./inner"; export { default as data } from "./data.json"; String(1);`,
      "inner.js": `export const kept = "KEPT_MARK", lost = "LOST_MARK";`,
      "data.json": JSON.stringify({ deep: { kept: "JSON_MARK", lost: "LOST_MARK" } }),
    },
    { optimization: { concatenateModules: false } },
  );
  assert.deepEqual(markersIn(result.read("main.js")), ["JSON_MARK", "KEPT_MARK"]);
  assert.deepEqual(result.load().result, ["KEPT_MARK", "JSON_MARK"]);
});

test("unused CommonJS exports go, also through a re-export, unless this can reach them", async () => {
  const result = await shake(
    {
      "index.js": `import { a } from "./front"; import * as self from "./self"; export const result = [a(), self.first()];`,
      "front.js": `module.exports = require("./back");`,
      "back.js": `exports.a = () => exports.b; exports.b = "READ_MARK"; exports.c = () => "LOST_MARK";`,
      "self.js": `module.exports = { first() { return this.second(); }, second: () => "THIS_MARK" };`,
    },
    { optimization: { minimize: true } },
  );
  assert.deepEqual(markersIn(result.read("main.js")), ["READ_MARK", "THIS_MARK"]);
  assert.deepEqual(result.load().result, ["READ_MARK", "THIS_MARK"]);
});

test("exports are mangled unless their namespace escapes", async () => {
  const result = await shake(
    {
      "index.js": `import { longInnerName as a } from "./a"; import * as b from "./b"; export const result = [a(), Object.keys(b)];`,
      "a.js": `export { f as longInnerName }; function f() { return 1; }`,
      "b.js": `export function longPublicName() {}`,
    },
    { optimization: { concatenateModules: false } },
  );
  assert.doesNotMatch(result.read("main.js"), /longInnerName/);
  assert.deepEqual(result.load().result, [1, ["longPublicName"]]);
});

test("short constants are written in place, and their module goes", async () => {
  const result = await shake({
    "index.js": `import { ONE, MINUS, TEXT } from "./constants"; export const result = [ONE.toFixed(1), 1-MINUS, TEXT.length, { ONE }];`,
    "constants.js": `export const ONE = 1, MINUS = -2, TEXT = "abc"; // CONSTANTS_MARK`,
  });
  assert.deepEqual(markersIn(result.read("main.js")), []);
  assert.deepEqual(result.load().result, ["1.0", 3, 3, { ONE: 1 }]);
});

test("each runtime gets only what it uses, also from a chunk that they share", async () => {
  const files = {
    "a.js": `export { Derived } from "./shared";`,
    "b.js": `export { plain } from "./shared";`,
    "shared.js": `import { Base } from "./base"; export class Derived extends Base {} export const plain = ["PLAIN_MARK"];`,
    "base.js": `export class Base { label = "BASE_MARK"; }`,
  };
  const entry = { a: "./a.js", b: "./b.js" };
  const apart = await shake(files, { entry });
  assert.deepEqual(
    [markersIn(apart.read("a.js")), markersIn(apart.read("b.js"))],
    [["BASE_MARK"], ["PLAIN_MARK"]],
  );
  const splitChunks = {
    cacheGroups: { shared: { test: /shared/, name: "shared", chunks: "all", enforce: true } },
  };
  const together = await shake(files, { entry, optimization: { splitChunks } });
  assert.deepEqual(markersIn(together.read("b.js")), []);
  assert.equal(new (together.load("a.js").Derived)().label, "BASE_MARK");
  assert.deepEqual(together.load("b.js").plain, ["PLAIN_MARK"]);
});

test("declarations in top-level blocks, and names that nested patterns leave, are shaken", async () => {
  const result = await shake({
    "index.js": `import * as all from "./outer"; const { inner: { kept } } = all; export { kept };
      if (globalThis.Object) { const helper = () => all.inner.lost; var unused = () => helper("BLOCK_MARK"); }`,
    "outer.js": `export * as inner from "./inner";`,
    "inner.js": `export const kept = "KEPT_MARK", lost = "LOST_MARK";`,
  });
  assert.deepEqual(markersIn(result.read("main.js")), ["KEPT_MARK"]);
  assert.equal(result.load().kept, "KEPT_MARK");
});

test("a direct eval keeps every name", async () => {
  const result = await shake({
    "index.js": `const hidden = "outer"; export { result } from "./lib"; String(hidden);`,
    "lib.js": `const hidden = ["inner"]; export const result = eval("hidden");`,
  });
  assert.deepEqual(result.load().result, ["inner"]);
});

test("a module joins its importer's scope unless another scope needs it too", async () => {
  const result = await shake({
    "index.js": `import { a } from "./a"; import { shared } from "./shared"; export const result = [a, shared, require("./script")];`,
    "a.js": `export { b as a } from "./b"; String(1);`,
    "b.js": `export const b = [1];`,
    "shared.js": `export const shared = [2];`,
    "script.js": `module.exports = [require("./shared").shared];`,
  });
  const groups = [...result.compilation.modules].filter((module) => module.modules);
  assert.deepEqual(
    groups.map(({ modules }) => modules.map(({ rawRequest }) => rawRequest)),
    [["./index.js", "./a", "./b"]],
  );
  assert.deepEqual(result.load().result, [[1], [2], [[2]]]);
});
