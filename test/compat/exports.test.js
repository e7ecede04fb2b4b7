const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { DEEP_PATH_NAMES, loadDeepPath } = require("../../dist/compat/deep-paths");
const { createProject } = require("../support/project");

function findUndefined(namespace, path) {
  return Object.entries(namespace).flatMap(([name, value]) => {
    if (value === undefined) return `${path}.${name}`;
    return value.__esModule ? findUndefined(value, `${path}.${name}`) : [];
  });
}

test("every export and every deep path loads", () => {
  assert.deepEqual(findUndefined(mypack, "webpack"), []);
  assert.deepEqual(
    DEEP_PATH_NAMES.filter((name) => loadDeepPath(name) === undefined),
    [],
  );
});

test("import gives every export that require gives", async () => {
  const { default: callable, ...named } = await import("mypack");
  assert.equal(callable, mypack);
  assert.deepEqual(
    Object.keys(mypack).filter((name) => named[name] !== mypack[name]),
    [],
  );
});

test("requiring the package loads none of the compiler", (t) => {
  const code = `require(${JSON.stringify(require.resolve("../.."))}); console.log(Object.keys(require.cache).length)`;
  assert.equal(createProject(t, {}).node(["-e", code]).stdout, "2\n");
});

test("the comparators compose", () => {
  const { compareSelect, compareStringsNumeric, concatComparators, compareNumbers } = mypack.util.comparators;
  const compare = concatComparators(
    compareSelect((item) => item.rank, compareNumbers),
    compareSelect((item) => item.name, compareStringsNumeric),
  );
  const items = [{ name: "a1" }, { rank: 1, name: "a10" }, { rank: 1, name: "a9" }, { rank: 0, name: "z" }];
  assert.deepEqual(
    items.sort(compare).map((item) => item.name),
    ["z", "a9", "a10", "a1"],
  );
});

test("a boolean matcher gives code that tells the keys apart", () => {
  const matches = new Function(
    "id",
    `return ${mypack.util.compileBooleanMatcher({ 1: true, a: true, 2: false })("id")}`,
  );
  assert.deepEqual([1, "a", 2].map(matches), [true, true, false]);
  assert.equal(mypack.util.compileBooleanMatcher({ 1: false }), false);
});
