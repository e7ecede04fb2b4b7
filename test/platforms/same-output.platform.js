const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { buildSample } = require("./sample-output");

test("the output has the same bytes as on the Node and the system that started the tests", (t) => {
  const expected = JSON.parse(fs.readFileSync(process.env.REFERENCE_OUTPUT, "utf8"));
  const actual = buildSample(t);
  assert.deepEqual(Object.keys(actual).sort(), Object.keys(expected).sort());
  for (const name of Object.keys(expected)) assert.equal(actual[name], expected[name], name);
});
