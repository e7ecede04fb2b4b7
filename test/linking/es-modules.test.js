const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { MODES, build, run } = require("../support/build");

for (const mode of MODES) {
  describe(`ES modules in ${mode}`, () => {
    const resultOf = async (files, config) => (await run(files, { mode, ...config })).result;

    test("bindings are live, also through re-exports and namespaces", async () => {
      const result = await resultOf({
        "index.js": `import { count, raise } from "./barrel"; import * as all from "./barrel";
          const before = count; raise(); export const result = [before, count, all.count, all.inner.count];`,
        "barrel.js": `export * from "./counter"; export * as inner from "./counter";`,
        "counter.js": `export let count = 0; export function raise() { count++; }`,
      });
      assert.deepEqual(result, [0, 1, 1, 1]);
    });

    test("a function is there for a module that runs earlier in a cycle", async () => {
      const result = await resultOf({
        "index.js": `export { seen as result } from "./b"; export default function () { return "hoisted"; }`,
        "b.js": `import hoisted from "./index"; export const seen = hoisted();`,
      });
      assert.equal(result, "hoisted");
    });

    test("an imported function gets no this, and a missing semicolon stays harmless", async () => {
      const result = await resultOf({
        "index.js": `export const result = []\nimport { note } from "./note"\nnote(result)\nnote\`\${result}\``,
        "note.js": `export function note(...args) { args.at(-1).push(this); }`,
      });
      assert.deepEqual(result, [undefined, undefined]);
    });

    test("anonymous default exports are named default", async () => {
      const files = {
        "index.js": `import a from "./a"; import b from "./b"; import c from "./c"; export const result = [a.name, b.name, c.name];`,
        "a.js": "export default /* ( */ async function* () {}",
        "b.js": "export default class {}\n(function () {})();",
        "c.js": "export default () => {}",
      };
      const config = {
        module: { parser: { javascript: { anonymousDefaultExportName: true } } },
        optimization: { minimize: false },
      };
      assert.deepEqual(await resultOf(files, config), ["default", "default", "default"]);
    });

    test("a default export holds the value that its variable had then", async () => {
      const result = await resultOf({
        "index.js": `import a, { change } from "./a"; import b from "./b"; import c from "./c"; change(); export const result = [a, b, c];`,
        "a.js": "let a = 1; export default a; export function change() { a = 2; }",
        "b.js": "var b = 1; export default b; var b = 2;",
        "c.js": "const c = [1]\nexport default c\n;[2].map(String)",
      });
      assert.deepEqual(result, [1, 1, [1]]);
    });

    test("names that clash between modules, with globals or with inner scopes stay apart", async () => {
      const result = await resultOf({
        "index.js": `import { value as theirs, Map as Fake } from "./other"; const name = { own: 1 };
          export const result = ((value) => [value, theirs, name, typeof new Map().get, Fake])("inner");`,
        "other.js": `const { name = "text" } = {}; export const value = { name }; export var Map = "fake map";`,
      });
      assert.deepEqual(result, ["inner", { name: "text" }, { own: 1 }, "function", "fake map"]);
    });

    test("an export may be called __proto__ or any string", async () => {
      const result = await resultOf({
        "index.js": `import * as all from "./odd"; export const result = Object.entries(all);`,
        "odd.js": `const x = [1]; export { x as __proto__, x as "*/ a-b" };`,
      });
      assert.deepEqual(result, [
        ["*/ a-b", [1]],
        ["__proto__", [1]],
      ]);
    });

    test("importers wait for a top-level await, and siblings do not", async () => {
      const exports = await run(
        {
          "index.js": `import { log } from "./log"; import "./slow"; import "./quick"; export const result = [...log, "index"];`,
          "log.js": "export const log = [];",
          "slow.js": `import { log } from "./log"; await 0; log.push("slow");`,
          "quick.js": `import { log } from "./log"; log.push("quick");`,
        },
        { mode },
      );
      assert.deepEqual(exports.result, ["quick", "slow", "index"]);
    });

    test("CommonJS is imported by __esModule, except from a strict module", async () => {
      const importer = `import plain, { a } from "./plain.js"; import flagged from "./flagged.js"; import unknown from "./unknown.js";
        export default [plain, a, flagged, unknown];`;
      const result = await resultOf({
        "index.js": `import loose from "./loose.js"; import strict from "./strict.mjs"; export const result = { loose, strict };`,
        "loose.js": importer,
        "strict.mjs": importer,
        "plain.js": "exports.a = 1;",
        "flagged.js": `Object.defineProperty(exports, "__esModule", { value: true }); exports.default = 2;`,
        "unknown.js": "module.exports = Object({ __esModule: true, default: 3 });",
      });
      assert.deepEqual(result, {
        loose: [{ a: 1 }, 1, 2, 3],
        strict: [{ a: 1 }, 1, { default: 2 }, { __esModule: true, default: 3 }],
      });
    });

    test("export * copies names that only the run time knows, behind the module's own", async () => {
      const result = await resultOf({
        "index.js": `import * as all from "./star"; export const result = { ...all };`,
        "star.js": `export * from "./dynamic"; export const own = "esm";`,
        "dynamic.js": `Object.assign(exports, { own: "cjs", other: 1, default: 2 });`,
      });
      assert.deepEqual(result, { own: "esm", other: 1 });
    });

    test("a bundle can be bundled again", async () => {
      const files = {
        "index.js": `export { value as result } from "./a";`,
        "a.js": `export const value = require("./b");`,
        "b.js": "module.exports = 7;",
      };
      const first = await build(files, { optimization: { minimize: false } });
      const again = {
        "index.js": `export const result = require("./bundle").result;`,
        "bundle.js": first.read("main.js"),
      };
      assert.equal(await resultOf(again), 7);
    });
  });
}

test("a missing export is a warning with its place and a near name, and an error in a strict module", async () => {
  const source = `import { colour } from "./a.js";\nconsole.log(colour);`;
  const files = { "index.js": source, "index.mjs": source, "a.js": "export const color = 1;" };
  const loose = await build(files);
  assert.deepEqual(loose.warnings, [
    "export 'colour' was not found in './a.js' (possible exports: color)\nDid you mean 'color'?",
  ]);
  assert.deepEqual(loose.compilation.warnings[0].loc.start, { line: 2, column: 12 });
  assert.deepEqual((await build(files, { entry: "./index.mjs" })).errors, loose.warnings);
});

test("a missing export is no mistake behind an in test, or behind an empty file of types", async () => {
  const exports = await run({
    "index.js": `import * as a from "./a"; import { Type } from "./barrel"; export const result = ["b" in a ? a.b : "none", Type];`,
    "a.js": "export const c = 1;",
    "barrel.js": `export * from "./types";`,
    "types.js": "",
  });
  assert.deepEqual(exports.result, ["none", undefined]);
});

test("two export * that disagree are reported, and the name is left out", async () => {
  const result = await build({
    "index.js": `export * from "./a"; export * from "./b";`,
    "a.js": `export const name = "a"; export { same } from "./b";`,
    "b.js": `export const name = "b", same = 1;`,
  });
  assert.match(result.warnings.join(), /^'.\/b' has conflicting star exports: 'name' also/);
  assert.deepEqual(Object.keys(result.load()), ["same"]);
});

test("a module that did not parse throws a SyntaxError when it is imported", async () => {
  const result = await build({
    "index.js": `export const loading = import("./bad.js");`,
    "bad.js": "let a, a;",
  });
  await assert.rejects(result.load().loading, SyntaxError);
});

test("specNamespaceObject gives a namespace that behaves like the language's", async () => {
  const files = {
    "index.js": `import * as namespace from "./a.js"; export { namespace }; export const again = import("./a.js");`,
    "a.js": "export let z = 1; export const increase = () => z++; await 0;",
  };
  const module = { rules: [{ test: /a\.js/, parser: { specNamespaceObject: true } }] };
  for (const mode of ["development", "production"]) {
    const { namespace, again } = await run(files, { mode, module });
    namespace.increase();
    assert.equal(await again, namespace);
    assert.deepEqual(Reflect.ownKeys(namespace), ["increase", "z", Symbol.toStringTag]);
    const descriptor = { value: 2, writable: true, enumerable: true, configurable: false };
    assert.deepEqual(Object.getOwnPropertyDescriptor(namespace, "z"), descriptor);
    const changes = [
      Reflect.set(namespace, "z", 3),
      Reflect.deleteProperty(namespace, "z"),
      Object.isExtensible(namespace),
    ];
    assert.deepEqual([Object.getPrototypeOf(namespace), ...changes], [null, false, false, false]);
  }
});

test("an import that is missing gets a warning even if nothing uses it", async () => {
  const files = {
    "index.js": `import { a, typo } from "./a.js"; import { a as again } from "./a.js"; export { again };`,
    "a.js": "export const a = 1;",
  };
  const { warnings } = await build(files);
  assert.deepEqual(
    warnings.map((text) => text.split("\n")[0]),
    ["export 'typo' was not found in './a.js' (possible exports: a)"],
  );
  assert.deepEqual(
    (await build(files, { module: { parser: { javascript: { importExportsPresence: false } } } })).warnings,
    [],
  );
});
