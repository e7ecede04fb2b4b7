// A module may declare any name, also one that generated code needs.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { DefinePlugin, ProvidePlugin } = require("../..");
const { MODES, run } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const NAMES =
  `Promise Object Symbol URL Error Array JSON Reflect Function undefined globalThis self window global process
  __webpack_modules__ __webpack_module_cache__ __webpack_require__ __webpack_exports__ __webpack_module__`.split(
    /\s+/,
  );
const OTHERS = {
  "es.mjs": `export const value = "es"; export default () => 1;`,
  "lazy.mjs": `export const value = "lazy";`,
  "common.cjs": `exports.value = "common";`,
};

// One name that gives the entry a scope of its own would cover for the others, so some are also tried alone.
for (const names of [["Promise"], ["Symbol"], ["__webpack_modules__"], NAMES]) {
  const declarations = names.map((name) => `const ${name} = "own";`).join(" ");
  const options = { except: names.length === 1 ? ["production", "production without concatenation"] : [] };

  test(`modules may declare ${names.length === 1 ? names : "all these names"}`, async (t) => {
    const script = `require("./common.cjs"); let code; try { require("./missing.cjs"); } catch (error) { code = error.code; }
      pending = import("./common.cjs").then((m) => import("./lazy.mjs").then(({ value }) => log(m.default.value, value, code, ${names})));`;
    const module = `log(typeof this, es, common.value, ${names});
      pending = import("./es.mjs").then((m) => import("./lazy.mjs").then(({ value }) => log(m.value, value)));`;
    const imports = `import * as es from "./es.mjs"; import * as common from "./common.cjs";`;
    for (const wrap of [(code) => code, (code) => `{ ${code} }`]) {
      await assertSameAsNode(t, { "index.cjs": wrap(declarations + script), ...OTHERS }, options);
      await assertSameAsNode(t, { "index.mjs": imports + wrap(declarations + module), ...OTHERS }, options);
    }
  });
}

test("an ES module may declare the variables of CommonJS", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `import { value } from "./es.mjs"; import { join } from "node:path";
      const require = 1, module = 2, exports = 3, __dirname = 4; export const shown = [require, module, exports, __dirname];
      pending = import("./lazy.mjs").then((lazy) => log(shown, value, lazy.value, join("a")));`,
    ...OTHERS,
  }));

for (const mode of MODES) {
  test(`a defined undefined and a provided Symbol disturb nothing in ${mode}`, async () => {
    const files = {
      "index.js": `import * as other from "./other.js"; const read = (undefined) => [ABSENT, SOME.absent, { ABSENT }.ABSENT];
        export const result = [read(1), Symbol.own, Object.prototype.toString.call(other)];`,
      "other.js": "export const a = 1;",
      "symbol.js": "exports.own = true;",
    };
    const plugins = [
      new DefinePlugin({ ABSENT: undefined, SOME: {} }),
      new ProvidePlugin({ Symbol: "./symbol.js" }),
    ];
    const { result } = await run(files, { mode, plugins });
    assert.deepEqual(result, [[undefined, undefined, undefined], true, "[object Module]"]);
  });
}

for (const script of [
  `var f; function f() {} log(typeof f);`,
  `log(this === exports); if (log) return; log(2);`,
]) {
  test(`the eval devtool runs what only a function may hold: ${script}`, (t) =>
    assertSameAsNode(t, { "index.cjs": script }, { config: { devtool: "eval" }, except: ["production"] }));
}
