const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const QUIET = "/* @__NO_SIDE_EFFECTS__ */";
const LOUD = `export function loud(text) { log(text); }`;

for (const [form, before] of Object.entries({
  "an exported function": `${QUIET}\nexport function cut() {}`,
  "a local function": `// #__NO_SIDE_EFFECTS__\nfunction cut() {}`,
  "a documented function": `/**\n * Text.\n * @__NO_SIDE_EFFECTS__\n */\nexport async function cut() {}`,
  "a function behind another comment": `${QUIET} /* text */ export function cut() {}`,
  "a default function": `export default ${QUIET} function cut() {}`,
  "a default function without a name": `${QUIET} export default function () {}`,
  "a class": `${QUIET} export class Cut {}`,
  "a variable": `${QUIET} export const cut = () => {}`,
  "an import": `${QUIET} import "./empty.mjs"`,
  "an export list": `const cut = 1;\n${QUIET} export { cut }`,
  "a default export of a name": `function cut() {}\n${QUIET} export default cut;`,
  "a sentence": "// Never mark this as @__NO_SIDE_EFFECTS__ or @__PURE__.",
})) {
  test(`the annotation of ${form} does not mark the next function`, (t) =>
    assertSameAsNode(t, {
      "index.mjs": `import { loud } from "./library.mjs"; loud("a"); loud("b"); const unused = loud("c");`,
      "library.mjs": `${before}\n${LOUD}`,
      "empty.mjs": "",
    }));
}

const KEY = `{ toString() { log("converted"); return "key"; } }`;

for (const [what, library] of Object.entries({
  "a call after an annotated function that is cut": `/*#__PURE__*/ function cut() {}\nlog("call");`,
  "the second function of an annotated declaration": `${QUIET} const a = () => {}, b = () => log("b"); const x = b(), y = b();`,
  "a function that hides an annotated one": `${QUIET} function f() {} { const f = () => log("f"); const x = f(); }`,
  "an annotated function that is replaced": `${QUIET} function f() {} swap(); const x = f(); function swap() { f = () => log("f"); }`,
  "an annotated variable that is declared again": `var f = ${QUIET} () => {}; var f = () => log("f"); const x = f();`,
  "a function named like an annotated expression": `export default ${QUIET} (function f() {}); function f() { log("f"); } const x = f();`,
  "a call that shares annotated parentheses": `const x = /*#__PURE__*/ (log(1), 1), y = /*#__PURE__*/ (log(2) || 1);`,
  "a Symbol of a block's own": `{ const Symbol = () => log("own"); Symbol(); }`,
  "a Map of a block's own": `{ class Map { constructor() { log("own"); } } new Map(); }`,
  "a class expression named like a global": `const x = class Set { constructor() { log("own"); } static one = new Set(); };`,
  "an imported Map": `import { Map } from "./other.mjs"; const x = new Map();`,
  "an imported function that is replaced": `import { swapped } from "./other.mjs"; const x = swapped();`,
  "an object as a key": `const key = ${KEY}; const x = { [key]: 1 };`,
  "a literal object as a key": `export const x = { [${KEY}]() {} };`,
  "an object as the key of a class member": `const key = ${KEY}; class X { [key]() {} static [key] = 1; }`,
  "an imported object as a key": `import { key } from "./other.mjs"; const x = { [key]: 1 }; export default class { [key]() {} }`,
  "an object in a template": `const key = ${KEY}; const x = \`\${key}\`, y = key + "";`,
  "an iterator": `const list = { *[Symbol.iterator]() { log("iterated"); } }; const x = [...list], [y] = list;`,
  "a getter": `const object = { get a() { log("got"); } }; const x = { ...object }, { a } = object, y = object.a;`,
  "a static block": `class X { static { log("block"); } } class Y { static y = log("field"); }`,
})) {
  test(`this still runs when nothing uses it: ${what}`, (t) =>
    assertSameAsNode(t, {
      "index.mjs": `import "./library.mjs";`,
      "library.mjs": library,
      "other.mjs": `export class Map { constructor() { log("own"); } } export const key = ${KEY};
        ${QUIET} export function swapped() {} swapped = () => log("swapped");`,
    }));
}

for (const library of [
  `const x = later; let later;`,
  `const x = typeof Later; class Later {}`,
  `class X extends X {}`,
  `const base = () => {}; class X extends base {}`,
  `class X extends undefined {}`,
  `const x = Function.prototype.caller;`,
  `let key = "a"; key = ${KEY}; const x = { [key]: 1 };`,
  `const x = 2n ** 2;`,
]) {
  test(`this is left for the minifier to judge: ${library}`, (t) =>
    assertSameAsNode(
      t,
      { "index.mjs": `import "./library.mjs";`, "library.mjs": library },
      { except: ["production"] },
    ));
}

test("a declaration whose keys are certainly no objects is cut", async () => {
  const files = {
    "index.js": `import { kept } from "./library.js"; export { kept };`,
    "library.js": `import { imported } from "./keys.js"; var local = Symbol.for("local"); export const kept = 1;
      export class A { [Symbol.iterator]() {} [local]() {} [imported] = "DROPPED"; }
      export const b = { [imported]: "DROPPED", ["c" + 1]: 2 };`,
    "keys.js": `export const imported = typeof Symbol === "function" ? Symbol("imported") : "@@imported";`,
  };
  const result = await buildCleanly(files, { mode: "production", optimization: { minimize: false } });
  assert.doesNotMatch(result.read("main.js"), /DROPPED/);
});
