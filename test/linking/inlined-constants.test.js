const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { assertSameAsNode } = require("./same-as-node");

const FLAGS =
  'export const DEV = false, LEVEL = "low", NOTHING = null; export let changing = false; changing = true;';

for (const concatenateModules of [true, false]) {
  test(`a branch that an imported constant rules out bundles nothing (concatenation: ${concatenateModules})`, async () => {
    const files = {
      "index.js": `import { DEV, LEVEL, NOTHING, changing } from "./flags"; import * as flags from "./flags";
        import { dead, other } from "./dead"; import { alive, late, fallback } from "./alive";
        if (DEV) { import("./dead-chunk"); require("./dead-script").run(); }
        export const values = [
          DEV ? dead() : alive(),
          flags.DEV && globalThis.unknown && { dead },
          !DEV || new other.Thing(),
          LEVEL === "high" ? dead : LEVEL ?? dead,
          NOTHING ?? fallback(),
          changing && late(),
        ];`,
      "flags.js": FLAGS,
      "dead.js": 'export const dead = () => "DEAD", other = { Thing: "DEAD" };',
      "dead-chunk.js": 'console.log("DEAD");',
      "dead-script.js": 'console.log("DEAD");',
      "alive.js": "export const alive = () => 1, fallback = () => 2, late = () => 3;",
    };
    const result = await buildCleanly(files, {
      mode: "production",
      optimization: { concatenateModules, minimize: false },
    });
    assert.deepEqual(result.load().values, [1, false, true, "low", 2, 3]);
    assert.deepEqual(result.assetNames, ["main.js"]);
    assert.doesNotMatch(result.read("main.js"), /DEAD/);
  });
}

test("a variable that hides an imported constant rules nothing out", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `import { DEV, LEVEL } from "./flags.mjs"; import { a, b } from "./other.mjs";
      log(DEV, ((DEV) => DEV && a())(true), LEVEL.length === 3 && b());`,
    "flags.mjs": FLAGS,
    "other.mjs": "export const a = () => 1, b = () => 2;",
  }));

test("the minifier can inline a var that never changes", async () => {
  const files = {
    "index.js":
      'globalThis.start(); var tag = "[object Tag]"; export const isTag = (value) => value === tag;',
  };
  const result = await buildCleanly(files, { mode: "production" });
  assert.match(result.read("main.js"), /===.\[object Tag\]/);
});

test("a var that is read before it is set is still undefined then", (t) =>
  assertSameAsNode(t, {
    "index.mjs": `import "./cycle.mjs"; import "./early.mjs";
      var byCycle = "set"; export function read() { return byCycle; }`,
    "cycle.mjs": 'import { read } from "./index.mjs"; log(read());',
    "early.mjs": `log(direct); var direct = 1;
      function first() { return second(); } log(first()); var hoisted = 2; function second() { return hoisted; }
      var start = 3, own = [own]; log(start, own);`,
  }));

test("unused arithmetic is cut, unless an operand could be an object", async () => {
  const files = {
    "index.js": 'export { used } from "./values";',
    "values.js": `const range = "a-z", largest = Math.pow(2, 8) - 1;
      export const pattern = "[CUT" + range + "]", smallest = "CUT" + -largest;
      let changed = 1;
      const conversions = [];
      const change = () => (changed = { valueOf: () => conversions.push("converted") });
      change();
      export const unused = changed * 2, used = conversions;`,
  };
  const result = await buildCleanly(files, { mode: "production", optimization: { minimize: false } });
  assert.deepEqual(result.load().used, ["converted"]);
  assert.doesNotMatch(result.read("main.js"), /CUT/);
});
