const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const MAIN = `const { PackLoader } = require(${JSON.stringify(require.resolve("../../dist/cli/startup/PackLoader"))});
  const loader = new PackLoader(__dirname + "/cache/pack.bin");
  const loaded = loader.require("./a", module);
  loaded.later().then(({ word }) => console.log(loaded.words, word, require("./a") === loaded));
  process.on("exit", () => loader.save());`;

function createPackedProject(t) {
  const project = createProject(t, {
    "main.js": MAIN,
    "a.js":
      'exports.words = [require("./b"), require("lib").word, require("./c.json")].join(); exports.later = require("./later");',
    "b.js": 'require("./a"); module.exports = "é1";',
    "c.json": '"json"',
    "later.js": 'module.exports = () => import("lib");',
    "node_modules/lib/package.json": '{ "type": "module" }',
    "node_modules/lib/index.js": 'export const word = "esm";',
  });
  return {
    ...project,
    run: () => project.node(["main.js"]).stdout.trim(),
    pack: project.resolve("cache/pack.bin"),
  };
}

test("the pack gives the same modules, is written once, and follows edits", (t) => {
  const { run, pack, write } = createPackedProject(t);
  assert.equal(run(), "é1,esm,json esm true");
  const { ino } = fs.statSync(pack);
  assert.equal(run(), "é1,esm,json esm true");
  assert.equal(fs.statSync(pack).ino, ino);
  write("b.js", 'require("./a"); module.exports = "é2";');
  assert.equal(run(), "é2,esm,json esm true");
});

test("a damaged pack is ignored", (t) => {
  const { run, pack } = createPackedProject(t);
  run();
  const whole = fs.readFileSync(pack);
  for (const damaged of [
    whole.subarray(0, 3),
    whole.subarray(0, -9),
    Buffer.from(whole.toString("latin1").replaceAll("1", "7"), "latin1"),
  ]) {
    fs.writeFileSync(pack, damaged);
    assert.equal(run(), "é1,esm,json esm true");
  }
});
