// What the listeners of `apply` hear of an update's way up through the importers.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { startApp } = require("./running-app");

/** Changes leaf.js, which a.js and b.js require. `code` is added to the modules that it names. */
async function changeLeaf(t, code) {
  const { index = "", a = "", b = "" } = code;
  const app = await startApp(t, {
    "index.js": `exports.hot = module.hot; require("./a.js"); require("./b.js"); ${index}`,
    "a.js": `require("./leaf.js"); ${a}`,
    "b.js": `require("./leaf.js"); ${b}`,
    "leaf.js": "1;",
  });
  const listeners = { onAccepted: note, onDeclined: note, onUnaccepted: note };
  const [info] = await app.update(
    { "leaf.js": "2;" },
    { ...listeners, ignoreUnaccepted: true, ignoreDeclined: true },
  );
  return JSON.parse(JSON.stringify(info).replaceAll(/\.\/|\.js/g, ""));
}

const accepted = (outdatedModules, outdatedDependencies) => ({
  type: "accepted",
  moduleId: "leaf",
  outdatedModules,
  outdatedDependencies,
});

const CASES = {
  "each way ends at a module that accepts it": [
    { index: 'module.hot.accept("./a.js");', b: 'module.hot.accept("./leaf.js");' },
    accepted(["leaf", "a"], { b: ["leaf"], index: ["a"] }),
  ],
  "a module that must run again is not also told": [
    { index: 'module.hot.accept("./a.js"); module.hot.accept();' },
    accepted(["leaf", "a", "b", "index"], {}),
  ],
  "a circle of importers ends": [
    { index: 'module.hot.accept(["./a.js", "./b.js"]);', a: 'require("./b.js");', b: 'require("./a.js");' },
    accepted(["leaf", "a", "b"], { index: ["a", "b"] }),
  ],
  "one way that reaches the entry refuses the update": [
    { a: "module.hot.accept();" },
    { type: "unaccepted", moduleId: "index", chain: ["leaf", "b", "index"] },
  ],
  "a declined dependency names both modules": [
    { index: "module.hot.accept();", b: 'module.hot.decline("./leaf.js");' },
    { type: "declined", moduleId: "leaf", parentId: "b", chain: ["leaf", "b"] },
  ],
  "the nearest refusal is the one reported": [
    { b: "module.hot.decline();" },
    { type: "self-declined", moduleId: "b", chain: ["leaf", "b"] },
  ],
};
for (const [title, [code, expected]] of Object.entries(CASES)) {
  test(title, async (t) => assert.deepEqual(await changeLeaf(t, code), expected));
}

test("an importer that accepts a lazy stand-in hears of a stylesheet behind it", async (t) => {
  const app = await startApp(t, {
    "index.js":
      'exports.hot = module.hot; require("./proxy"); module.hot.accept("./proxy", () => note("heard"));',
    "proxy.js": 'require("./sheet"); module.hot._tellsImporters = true; note("proxy");',
    "sheet.js": "module.hot.accept(); module.hot._tellsImporters = true;",
  });
  assert.deepEqual(await app.update({ "sheet.js": "module.hot.accept();" }), ["heard"]);
});
