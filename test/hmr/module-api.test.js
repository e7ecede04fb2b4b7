const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, run } = require("../support/build");
const { startApp } = require("./running-app");

const HOT = "export const hot = import.meta.webpackHot;";
const valued = (value) => `export default ${value};`;

for (const mode of MODES) {
  test(`${mode}: accepting an import updates its bindings, and runs only what lies between`, async (t) => {
    const app = await startApp(
      t,
      {
        "index.js": `${HOT} import sum from "./sum"; export const get = () => sum; note("index");
          import.meta.webpackHot.accept("./sum", () => note(sum));`,
        "sum.js": `import a from "./a"; import b from "./b"; note("sum"); export default a + b;`,
        "a.js": `export default [1][0];`,
        "b.js": `note("b"); export default 10; if (module.hot) module.hot.dispose(() => note("b disposed"));`,
      },
      { mode },
    );
    assert.deepEqual(await app.update({ "a.js": `export default [2][0];` }), ["sum", 12]);
    assert.equal(app.exports.get(), 12);
  });

  test(`${mode}: an accepted constant and an accepted reexport follow their module`, async (t) => {
    const app = await startApp(
      t,
      {
        "index.js": `${HOT} import { value } from "./barrel"; export const get = () => value;`,
        "barrel.js": `export { value } from "./a"; import.meta.webpackHot.accept("./a");`,
        "a.js": "export const value = 1;",
      },
      { mode },
    );
    await app.update({ "a.js": "export const value = 2;" });
    assert.equal(app.exports.get(), 2);
  });
}

test("CommonJS accepts a list, with one call of the callback", async (t) => {
  const app = await startApp(t, {
    "index.js": `exports.hot = module.hot; require("./a"); require("./b");
      module.hot.accept(["./a", "./b"], () => note(require("./a") + require("./b")));`,
    "a.js": "module.exports = 1;",
    "b.js": "module.exports = 10;",
  });
  assert.deepEqual(await app.update({ "a.js": "module.exports = 2;", "b.js": "module.exports = 20;" }), [22]);
});

test("a module that accepts itself hands data to its successor", async (t) => {
  const counter = (step) => `const count = (module.hot.data?.count ?? 0) + ${step}; note(count);
    const never = () => note("removed handler");
    module.hot.addDisposeHandler(never);
    module.hot.removeDisposeHandler(never);
    module.hot.dispose((data) => (data.count = count));
    module.hot.accept();`;
  const app = await startApp(t, { "index.js": `${HOT} import "./counter";`, "counter.js": counter(1) });
  assert.deepEqual(await app.update({ "counter.js": counter(10) }), [11]);
  assert.deepEqual(await app.update({ "counter.js": counter(100) }), [111]);
});

test("an accepted module with top-level await is awaited before the callback", async (t) => {
  const app = await startApp(t, {
    "index.js": `${HOT} import a from "./a"; import.meta.webpackHot.accept("./a", () => note(a));`,
    "a.js": valued("await 1"),
  });
  assert.deepEqual(await app.update({ "a.js": valued("await 2") }), [2]);
});

test("statuses go in order, with and without automatic applying", async (t) => {
  const app = await startApp(t, {
    "index.js": `${HOT} import "./a"; module.hot.accept("./a");`,
    "a.js": valued(1),
  });
  const statuses = [];
  app.hot.addStatusHandler((status) => void statuses.push(status));
  assert.equal(await app.hot.check(true), null);
  assert.deepEqual(statuses.splice(0), ["check", "idle"]);
  await app.build({ "a.js": valued(2) });
  assert.deepEqual(await app.hot.check(false), ["./a.js"]);
  assert.throws(() => app.hot.check(), /only allowed in idle/);
  assert.deepEqual(await app.hot.apply(), ["./a.js"]);
  assert.deepEqual(statuses, ["check", "prepare", "ready", "dispose", "apply", "idle"]);
  await assert.rejects(app.hot.apply(), /only allowed in ready/);
});

for (const [what, statement, message, type] of [
  ["nothing accepts", "", /\.\/a\.js is not accepted\n.*a\.js -> \.\/b\.js -> \.\/index\.js/, "unaccepted"],
  ["is declined", `module.hot.decline("./a");`, /declined dependency: \.\/a\.js in \.\/b\.js/, "declined"],
  ["declines itself", "module.hot.decline();", /self decline: \.\/b\.js/, "self-declined"],
]) {
  test(`an update that ${what} aborts, unless that is to be ignored`, async (t) => {
    const files = {
      "index.js": `${HOT} import "./b";`,
      "b.js": `import "./a"; ${statement}`,
      "a.js": "note(1)",
    };
    const strict = await startApp(t, files);
    await assert.rejects(strict.update({ "a.js": "note(2)" }), message);
    assert.equal(strict.hot.status(), "abort");

    const lenient = await startApp(t, files);
    const notify = (info) => note(info.type);
    const options = {
      ignoreUnaccepted: true,
      ignoreDeclined: true,
      onUnaccepted: notify,
      onDeclined: notify,
    };
    assert.deepEqual(await lenient.update({ "a.js": "note(2)" }, options), [type]);
    assert.equal(lenient.hot.status(), "idle");
  });
}

test("an error goes to the handler, and the next update mends the module", async (t) => {
  const app = await startApp(t, {
    "index.js": `${HOT} import a from "./a";
      module.hot.accept("./a", () => note(a), (error, { dependencyId }) => note(dependencyId + " " + error.message.slice(0, 6)));`,
    "a.js": valued(1),
  });
  assert.deepEqual(await app.update({ "a.js": `throw new Error("thrown"); ${valued(2)}` }), [
    "./a.js thrown",
  ]);
  assert.deepEqual(await app.update({ "a.js": "export default ;" }), ["./a.js Module"]);
  assert.deepEqual(await app.update({ "a.js": valued(3) }), [3]);
});

test("an error without a handler fails the update", async (t) => {
  const app = await startApp(t, { "index.js": `${HOT} import "./a";`, "a.js": "module.hot.accept();" });
  await assert.rejects(app.update({ "a.js": `throw new Error("thrown");` }), /thrown/);
  assert.equal(app.hot.status(), "fail");
});

test("invalidate passes an update on to the importer", async (t) => {
  const app = await startApp(t, {
    "index.js": `${HOT} import "./b"; module.hot.accept("./b", () => note("index"));`,
    "b.js": `import a from "./a"; module.hot.accept("./a", () => (a > 5 ? module.hot.invalidate() : note("b")));`,
    "a.js": valued(1),
  });
  assert.deepEqual(await app.update({ "a.js": valued(2) }), ["b"]);
  assert.deepEqual(await app.update({ "a.js": valued(9) }), ["index"]);
});

test("a module that is no longer imported is disposed of", async (t) => {
  const app = await startApp(t, {
    "index.js": `${HOT} import "./a";`,
    "a.js": `import "./b"; module.hot.accept();`,
    "b.js": `module.hot.dispose(() => note("disposed"));`,
  });
  const onDisposed = ({ moduleId }) => note(moduleId);
  assert.deepEqual(await app.update({ "a.js": "module.hot.accept();" }, { onDisposed }), [
    "./b.js",
    "disposed",
  ]);
});

test("without the plugin, hot code is dead code", async () => {
  const exports = await run({
    "index.js": `export const seen = [Boolean(module.hot), Boolean(import.meta.webpackHot)];
      if (module.hot) require("./absent");
      if (import.meta.webpackHot) require("./absent");`,
  });
  assert.deepEqual(exports.seen, [false, false]);
});

test("accepting a deferred import updates its namespace", async (t) => {
  const app = await startApp(
    t,
    {
      "index.js": `${HOT} import defer * as a from "./a.js"; export const get = () => a.default;
        import.meta.webpackHot.accept("./a", () => note(get()));`,
      "a.js": valued(1),
    },
    { experiments: { deferImport: true } },
  );
  assert.equal(app.exports.get(), 1);
  assert.deepEqual(await app.update({ "a.js": valued(2) }), [2]);
});

test("a plain stylesheet needs no accepting, and an importer that accepts it hears of its change", async (t) => {
  const files = {
    "index.js": `${HOT} import "./a.css"; import "./other.js"; note("index");
      import.meta.webpackHot.accept("./a.css", () => note("heard"));`,
    "other.js": 'import "./a.css"; note("other");',
    "a.css": "a { color: red }",
  };
  const app = await startApp(t, files, { module: { generator: { css: { exportsOnly: false } } } });
  assert.deepEqual(await app.update({ "a.css": "a { color: blue }" }), ["heard"]);
  assert.deepEqual(await app.update({ "a.css": "a { color: green }" }), ["heard"]);
});
