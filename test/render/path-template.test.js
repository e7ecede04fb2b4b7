const assert = require("node:assert/strict");
const { test } = require("node:test");
const { interpolatePath } = require("../../dist/render/path-template");
const { createRandom } = require("../support/random");

const chunk = { id: 7, name: "admin", hash: "c".repeat(20), contentHash: { javascript: "00ff10".repeat(3) } };
const forChunk = {
  hash: "f".repeat(20),
  chunk,
  contentHashType: "javascript",
  uniqueName: "shop",
  runtime: "a/b",
};

test("fills the placeholders of a chunk", () => {
  const template = "[uniqueName]/[runtime]/[name].[id].[chunkhash:4].[contenthash:6].[fullhash:2][hash:1].js";
  assert.equal(interpolatePath(template, forChunk), "shop/a_b/admin.7.cccc.00ff10.fff.js");
  assert.equal(interpolatePath("[name]", { chunk: { id: 0 } }), "0");
});

test("fills the placeholders of a file", () => {
  const template = "[path]|[name]|[ext]|[base]|[file]|[query]|[fragment]";
  assert.equal(
    interpolatePath(template, { filename: "a/b.min.png?x=1#top" }),
    "a/|b.min|.png|b.min.png|a/b.min.png|?x=1|#top",
  );
  assert.equal(interpolatePath(template, { filename: ".env" }), "|.env||.env|.env||");
});

test("writes a hash in another encoding", () => {
  assert.equal(
    interpolatePath("[contenthash:base64:4] [contenthash:base64url]", forChunk),
    "AP8Q AP8QAP8QAP8Q",
  );
  assert.match(interpolatePath("[contenthash:base26:8]", forChunk), /^[a-z]{8}$/);
  assert.throws(() => interpolatePath("[contenthash:base7]", forChunk), /unknown encoding "base7"/);
});

test("records the hashes in the asset's info", () => {
  const info = {};
  interpolatePath("[contenthash:4][contenthash:6][contenthash:4][fullhash:3]", forChunk, info);
  assert.deepEqual(info, { contenthash: ["00ff", "00ff10"], fullhash: "fff", immutable: true });
});

test("leaves unknown placeholders, and unescapes escaped ones", () => {
  assert.equal(
    interpolatePath("[\\name\\] [locale] [constructor] [name", forChunk),
    "[name] [locale] [constructor] [name",
  );
});

test("names a hash that does not exist", () => {
  assert.throws(
    () => interpolatePath("[contenthash].css", { chunk, contentHashType: "css" }),
    /\[contenthash\] has no value/,
  );
});

test("fuzzed templates: each piece is replaced once, and values are never read as templates", () => {
  const { below, pick } = createRandom(8);
  const texts = [
    "$&",
    "$1",
    "*/",
    "`${x}`",
    "é😀",
    "]",
    "[]",
    "[[ ",
    "\\ ",
    ":",
    "\n",
    "[name ]",
    "[:8]",
    "__proto__",
  ];
  for (let round = 0; round < 2000; round++) {
    const name = pick([...texts, "[id]", "[\\id\\]"]);
    const pieces = [
      ["[name]", name],
      ["[id]", "7"],
      ["[chunkhash:3]", "ccc"],
      ["[\\id\\]", "[id]"],
      ...texts.map((text) => [text, text]),
    ];
    const chosen = Array.from({ length: 1 + below(8) }, () => pick(pieces));
    const template = chosen.map(([piece]) => piece).join("");
    const expected = chosen.map(([, value]) => value).join("");
    assert.equal(interpolatePath(template, { ...forChunk, chunk: { ...chunk, name } }), expected, template);
  }
});

test("a long run of brackets and colons is left as it is", () => {
  const template = `${"[a:".repeat(50_000)}${"[\\".repeat(50_000)}`;
  assert.equal(interpolatePath(template, forChunk), template);
});
