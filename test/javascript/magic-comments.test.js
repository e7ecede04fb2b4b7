const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build } = require("../support/build");
const { createRandom } = require("../support/random");

const NAMES = ["ChunkName", "Mode", "Prefetch", "Preload", "Exports", "Include", "FetchPriority", "Unknown"];
const PIECES = [
  ...[
    '"a"',
    "'lazy'",
    "true",
    "-1",
    "null",
    "/a/",
    "`b`",
    "[]",
    '["a"]',
    "{}",
    "__proto__",
    "😀",
    "\\",
    "\n",
  ],
  ...[
    ",",
    ":",
    "[",
    "]",
    "{",
    "}",
    "})",
    "({",
    "(",
    ")",
    '"',
    "`${",
    "//",
    "...",
    ";",
    "(globalThis.ran = 1)",
  ],
];

test("random magic comments are never run, and give no more than a warning", async () => {
  const { below, pick } = createRandom(8);
  const value = () => Array.from({ length: 1 + below(4) }, () => pick(PIECES)).join(" ");
  const imports = Array.from(
    { length: 1000 },
    () => `import(/* webpack${pick(NAMES)}: ${value()} */ "./a.js")`,
  );
  const result = await build(
    { "index.js": `module.exports = Promise.all([${imports}]);`, "a.js": "export const a = 1;" },
    { target: "node" },
  );
  assert.deepEqual(result.compilation.errors, []);
  assert.notEqual(result.compilation.warnings.length, 0);
  assert.equal((await result.load("main.js")).length, imports.length);
  assert.equal(globalThis.ran, undefined);
});
