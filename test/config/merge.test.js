const assert = require("node:assert/strict");
const { test } = require("node:test");
const {
  DELETE,
  cachedCleverMerge,
  cleverMerge,
  removeOperations,
  resolveByProperty,
} = require("../../dist/config/merge");

test('objects merge, lists replace, and "..." stands for the earlier list', () => {
  const merged = cleverMerge(
    { a: { x: 1, y: 1 }, b: [1], c: [1, 2], d: 1 },
    { a: { y: 2 }, b: [2], c: [0, "...", 3], d: undefined },
  );
  assert.deepEqual(merged, { a: { x: 1, y: 2 }, b: [2], c: [0, 1, 2, 3], d: 1 });
});

test("operations that found nothing to act on can be removed", () => {
  assert.deepEqual(removeOperations(cleverMerge({ a: 1 }, { a: DELETE, b: ["...", 1] })), { b: [1] });
});

test("the same inputs give the same object", () => {
  const [first, second] = [{ a: 1 }, { b: 2 }];
  assert.equal(cachedCleverMerge(first, second), cachedCleverMerge(first, second));
});

test("choosing a variant gives the same before and after merging", () => {
  const values = [undefined, ["a"], ["b", "..."]];
  const layers = values.flatMap((list) =>
    values.map((variant) => ({ list, byKind: { x: { list: variant } } })),
  );
  const choose = (options, kind) => resolveByProperty(options, "byKind", kind);
  for (const first of layers) {
    for (const second of layers) {
      for (const kind of ["x", "other"]) {
        const base = { ...first, list: ["base"] };
        const expected = cleverMerge(choose(base, kind), choose(second, kind)).list;
        assert.deepEqual(
          choose(cleverMerge(base, second), kind).list,
          expected,
          JSON.stringify([base, second, kind]),
        );
      }
    }
  }
});

test("variants may come from a function, or from `default`", () => {
  const merged = cleverMerge(
    { a: 0, byLayer: { default: { a: 1 } } },
    { byLayer: (layer) => ({ b: layer }) },
  );
  assert.deepEqual(resolveByProperty(merged, "byLayer", "server"), { a: 1, b: "server" });
});
