const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build } = require("../support/build");

const config = { mode: "production", optimization: { minimize: false } };
const TARGETS = {
  "kept.js": `exports.text = "KEPT";`,
  "dropped.js": `exports.text = "DROPPED";`,
  "package.json": `{ "sideEffects": false }`,
};

for (const [form, library] of Object.entries({
  functions: `exports.a = () => require("./kept").text; exports.b = () => require("./dropped").text;`,
  methods: `module.exports = { a() { return require("./kept").text; }, b() { return new (require("./dropped").B)(); } };`,
  getters: `Object.defineProperty(exports, "a", { get: () => () => require("./kept").text });
    Object.defineProperty(exports, "b", { get: () => require("./dropped") });`,
  "re-exports": `exports.a = () => require("./kept").text; exports.b = require("./dropped").text;`,
  "an export that another calls": `exports.a = () => exports.c(); exports.c = () => require("./kept").text;
    exports.b = () => require("./dropped");`,
})) {
  test(`what only an unused CommonJS export requires is left out: ${form}`, async () => {
    const index = `import { a } from "./library.js"; export const text = a();`;
    const result = await build({ ...TARGETS, "library.js": library, "index.js": index }, config);
    assert.equal(result.load().text, "KEPT");
    assert.doesNotMatch(result.read("main.js"), /DROPPED/);
  });
}

test("a function that is also kept elsewhere, or reached through this, keeps what it requires", async () => {
  for (const library of [
    `const local = (exports.b = () => require("./kept").text); exports.a = () => local();`,
    `module.exports = { a() { return this.b(); }, b: () => require("./kept").text };`,
  ]) {
    const index = `module.exports = require("./library.js").a();`;
    const result = await build({ ...TARGETS, "library.js": library, "index.js": index }, config);
    assert.equal(result.load(), "KEPT");
  }
});
