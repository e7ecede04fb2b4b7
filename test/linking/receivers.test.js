// The ways in which an object of exports becomes `this`, or gets out of sight.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const BORROWED = { "borrowed.cjs": `module.exports = function () { return this.two; };` };
const WITHOUT_MINIFIER = { except: ["production"] };

for (const use of [
  "(m?.f)()",
  "m?.f()",
  "m.f?.()",
  "(m.f)()",
  "m.f``",
  "(m?.f)``",
  "m.borrowed()",
  "m.made()",
  "m.replaced()",
  "m.evaluated()",
  "m.inArrow()",
  `m.hasOwnProperty("two")`,
  "(m.added = function () { return this.two; }, m.added())",
  "(m.plain = function () { return this.two; }, m.plain())",
]) {
  const library = `exports.two = 2; exports.f = function () { return this.two; }; exports.plain = () => 0;
    exports.borrowed = require("./borrowed.cjs"); exports.made = Object(require("./borrowed.cjs"));
    var replaced = () => 0; replaced = require("./borrowed.cjs"); exports.replaced = replaced;
    exports.inArrow = function () { return (() => this.two)(); }; exports.evaluated = Function("return this.two");`;
  test(`a CommonJS module is the receiver in ${use}`, async (t) => {
    const files = { "m.cjs": library, ...BORROWED };
    await assertSameAsNode(
      t,
      { "index.cjs": `const m = require("./m.cjs"); log(${use});`, ...files },
      WITHOUT_MINIFIER,
    );
    await assertSameAsNode(
      t,
      { "index.mjs": `import m from "./m.cjs"; log(${use});`, ...files },
      WITHOUT_MINIFIER,
    );
  });
}

for (const library of [
  `exports.f = borrowed; exports.run = () => exports.f();`,
  `exports.f = borrowed; exports.run = () => (module.exports?.f)();`,
  "this.f = borrowed; this.run = () => this.f``;",
  `module.exports = { two: 2, f: borrowed, run: () => module.exports.f() };`,
  `Object.defineProperty(exports, "got", { get: borrowed }); exports.run = () => exports.got;`,
  `const descriptor = { get: borrowed }; Object.defineProperty(exports, "got", descriptor); exports.run = () => exports.got;`,
  `Object.defineProperty(exports, "got", { ...{ get: borrowed } }); exports.run = () => exports.got;`,
  `let seen; Object.defineProperty(exports, "set", { set(value) { seen = value; } }); exports.set = 2; exports.run = () => seen;`,
  `let seen; module.exports = { set a(value) { seen = value; }, run: () => seen }; module.exports.a = 2;`,
  `module.exports = { two: 2, f() { return super.hasOwnProperty("two"); }, run: () => module.exports.f() };`,
  `exports.run = () => { with (exports) return two; };`,
  `exports.run = () => eval("exports.two");`,
  `const key = "two"; exports.run = () => exports[key];`,
  `const all = [...arguments]; exports.run = () => all.some((each) => each.two === 2);`,
  `exports.run = () => require.cache[module.id].exports.two;`,
  `module.exports = require("./shared.cjs"); module.exports.two = 2;`,
]) {
  test(`a CommonJS module keeps what it reaches itself: ${library}`, (t) =>
    assertSameAsNode(
      t,
      {
        "index.cjs": `const { run } = require("./m.cjs"); log(run());`,
        "m.cjs": `const borrowed = require("./borrowed.cjs"); exports.two = 2; ${library}`,
        "shared.cjs": `exports.run = () => exports.two;`,
        ...BORROWED,
      },
      WITHOUT_MINIFIER,
    ));
}

for (const index of [
  `let one; const { two } = ({ one } = require("./m.cjs")); log(one, two);`,
  `require("./m.cjs"); log(require.cache[require.resolve("./m.cjs")].exports.two);`,
  `const holder = { m: 0 }; with (holder) { var m = require("./m.cjs"); } log(holder.m.two);`,
  `pending = import("./thenable.mjs").then(({ value }) => log(value));`,
]) {
  test(`exports are kept for ${index}`, (t) =>
    assertSameAsNode(
      t,
      {
        "index.cjs": index,
        "m.cjs": `exports.one = 1; exports.two = 2;`,
        "thenable.mjs": `export const value = 1; export const then = (resolve) => resolve({ value: 2 });`,
      },
      WITHOUT_MINIFIER,
    ));
}

for (const index of [
  `import * as ns from "./m.mjs"; log(ns.f(), ns.g?.(), ns.default\`\`);`,
  `import * as ns from "./barrel.mjs"; log(ns.f(), ns.renamed());`,
  `import { inner } from "./barrel.mjs"; log((inner?.f)(), inner.g());`,
  `import { f } from "./m.mjs"; log(f());`,
]) {
  test(`a function that reads its this gets the namespace: ${index}`, (t) =>
    assertSameAsNode(t, {
      "index.mjs": index,
      "m.mjs": `export const value = "m"; export function f() { return this?.value; } export const g = f;
        export default function () { return this.value; }`,
      "barrel.mjs": `export * from "./m.mjs"; export { f as renamed } from "./m.mjs"; export * as inner from "./m.mjs";
        export const value = "barrel";`,
    }));
}

test("__esModule counts only where it is certainly set", async () => {
  for (const library of [
    `if (globalThis.never) exports.__esModule = true; exports.default = "inner";`,
    `exports.__esModule = true; module.exports = { default: "inner" };`,
  ]) {
    const result = await buildCleanly({
      "index.js": `export { default as value } from "./m.js";`,
      "m.js": library,
    });
    assert.deepEqual(result.load().value, { default: "inner" });
  }
});

test("a method that ignores its this lets the other exports go", async () => {
  const files = {
    "index.js": `import * as es from "./es.js"; export const result = [require("./common.js").a(), es.a()];`,
    "common.js": `exports.a = exports.b = void 0; function a() { return exports.c(); } exports.a = a; exports.c = () => 1;
      exports.b = function () { return this.c("DROPPED"); };`,
    "es.js": `export function a() { return other.apply(this, arguments); } const other = () => 2;
      export function b() { return this.a("DROPPED"); }`,
  };
  const result = await buildCleanly(files, { mode: "production" });
  assert.deepEqual(result.load().result, [1, 2]);
  assert.doesNotMatch(result.read("main.js"), /DROPPED/);
});
