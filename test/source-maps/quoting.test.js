const assert = require("node:assert/strict");
const { test } = require("node:test");
const { JsonQuoter } = require("../../dist/render/source-maps/JsonQuoter");

test("code for eval() is quoted to the very bytes of JSON.stringify", () => {
  const quoter = new JsonQuoter();
  const texts = ["", "\n".repeat(5000), "€".repeat(9000), "😀", "a\ud83d", "\ude00b", '"'.repeat(300_000)];
  for (let code = 0; code < 0x2100; code++) texts.push(`a${String.fromCharCode(code)}\\"`);
  for (const text of texts) {
    assert.deepEqual(quoter.quote("eval(", text, ");"), Buffer.from(`eval(${JSON.stringify(text)});`));
  }
});
