const assert = require("node:assert/strict");
const { test } = require("node:test");
const { setImmediate: nextTurn } = require("node:timers/promises");
const v8 = require("node:v8");
const vm = require("node:vm");
const { HotModuleReplacementPlugin } = require("../..");
const { watchProject } = require("../support/watch");

v8.setFlagsFromString("--expose-gc");
const collectGarbage = vm.runInNewContext("gc");

const MODULE_COUNT = 12;

// Each rebuild leaves another module behind for reuse, so one that held its compilation would pin them all.
test("nothing that is reused holds an old compilation but the last full one", async (t) => {
  const names = Array.from({ length: MODULE_COUNT }, (_, index) => `m${index}`);
  const source = `import "./data.json"; export default 0;
    export const later = () => [import("./lazy"), new URL("./a.txt", import.meta.url)];`;
  const session = watchProject(
    t,
    {
      "index.js": `${names.map((name) => `import ${name} from "./${name}";`).join("")} export const value = ${names.join("+")};`,
      "lazy.js": "",
      "data.json": "{}",
      "a.txt": "",
      "loader.js": "module.exports = (source) => source;",
      ...Object.fromEntries(names.map((name) => [`${name}.js`, source])),
    },
    (project) => ({
      devtool: "eval-source-map",
      module: { rules: [{ test: /m\d*[02468]\.js$/, loader: project.resolve("loader.js") }] },
      plugins: [new HotModuleReplacementPlugin()],
    }),
  );
  const compilations = [];
  session.compiler.hooks.thisCompilation.tap(
    "test",
    (compilation) => void compilations.push(new WeakRef(compilation)),
  );
  await session.expect(0);
  for (const [index, name] of names.entries()) {
    session.write(`${name}.js`, session.read(`${name}.js`).replace("default 0", "default 1"));
    await session.expect(index + 1);
  }
  session.builds.length = 0;
  await nextTurn();
  collectGarbage();
  const alive = compilations.flatMap((reference, index) => (reference.deref() ? [index] : []));
  const old = alive.filter((index) => index < compilations.length - 2);
  assert.ok(old.length <= 1, `These are alive: ${old}`);
});
