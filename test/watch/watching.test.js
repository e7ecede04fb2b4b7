const assert = require("node:assert/strict");
const { EventEmitter } = require("node:events");
const fs = require("node:fs");
const { test } = require("node:test");
const { promisify } = require("node:util");
const mypack = require("../..");
const { createProject } = require("../support/project");
const { lastInFirstOut, libraryConfig, watchProject } = require("../support/watch");
const { waitUntil } = require("../support/wait");
const { closeCompiler } = require("../support/build");

const TWO_FILES = { "index.js": `export { value } from "./a";`, "a.js": `export const value = 1;` };

function builtNames({ compilation }) {
  const built = [...compilation.modules].filter((module) => compilation.builtModules.has(module));
  return built.map((module) => module.readableIdentifier(compilation.requestShortener));
}

test("an edit rebuilds the edited module alone, and names it to plugins", async (t) => {
  const session = watchProject(t, TWO_FILES);
  const modified = new Set();
  const invalidated = [];
  await session.expect(1);
  session.compiler.hooks.watchRun.tap("test", ({ modifiedFiles }) =>
    modifiedFiles.forEach((file) => modified.add(file)),
  );
  session.compiler.hooks.invalid.tap("test", (file) => invalidated.push(file));
  const before = session.builds.length;
  session.write("a.js", "export const value = 2;");
  await session.expect(2);
  assert.deepEqual([...new Set(session.builds.slice(before).flatMap(builtNames))], ["./a.js"]);
  assert.ok(modified.has(session.resolve("a.js")));
  assert.ok(invalidated.length > 0);
});

test("a broken edit is reported, and its fix is built", async (t) => {
  const session = watchProject(t, TWO_FILES);
  await session.expect(1);
  session.write("a.js", "export const value = ;");
  await session.expect(/Unexpected token/);
  session.write("a.js", "export const value = 3;");
  await session.expect(3);
});

test("deleting, renaming and saving by atomic replace are seen", async (t) => {
  const session = watchProject(t, TWO_FILES);
  const removed = new Set();
  session.compiler.hooks.watchRun.tap("test", ({ removedFiles }) =>
    removedFiles?.forEach((file) => removed.add(file)),
  );
  await session.expect(1);
  fs.renameSync(session.resolve("a.js"), session.resolve("b.js"));
  await session.expect(/resolve '.\/a'/);
  assert.ok(removed.has(session.resolve("a.js")));
  fs.renameSync(session.resolve("b.js"), session.resolve("a.js"));
  await session.expect(1);
  for (const value of [2, 3]) {
    session.write("a.js.tmp", `export const value = ${value};`);
    fs.renameSync(session.resolve("a.js.tmp"), session.resolve("a.js"));
    await session.expect(value);
  }
});

test("a package that is installed later is found", async (t) => {
  const session = watchProject(t, { "index.js": `export { value } from "late";` });
  await session.expect(/resolve 'late'/);
  session.write("node_modules/late/package.json", `{ "main": "lib/main.js" }`);
  session.write("node_modules/late/lib/main.js", `export const value = "here";`);
  await session.expect("here");
});

test("a new file takes over a request that led elsewhere", async (t) => {
  const session = watchProject(t, {
    "index.js": TWO_FILES["index.js"],
    "a/index.js": `export const value = "folder";`,
  });
  await session.expect("folder");
  session.write("a.js", `export const value = "file";`);
  await session.expect("file");
});

test("files that come and go in a require.context folder are seen", async (t) => {
  const session = watchProject(t, {
    "index.js": `exports.value = require.context("./pages", true, /\\.js$/).keys();`,
    "pages/a.js": "",
  });
  await session.expect(["./a.js"]);
  session.write("pages/deep/b.js", "");
  await session.expect(["./a.js", "./deep/b.js"]);
  fs.rmSync(session.resolve("pages/a.js"));
  await session.expect(["./deep/b.js"]);
});

test("an edit made while a build runs is not lost", async (t) => {
  const edits = [2, 3];
  const session = watchProject(t, TWO_FILES);
  session.compiler.hooks.afterCompile.tap("test", () => {
    if (edits.length > 0) session.write("a.js", `export const value = ${edits.shift()};`);
  });
  await session.expect(3);
});

test("a session outlives a plugin that throws", async (t) => {
  const session = watchProject(t, TWO_FILES);
  await session.expect(1);
  let isBroken = true;
  session.compiler.hooks.emit.tap("test", () => assert.ok(!isBroken, "the plugin failed"));
  session.write("a.js", "export const value = 2;");
  await session.expect("the plugin failed");
  isBroken = false;
  session.write("index.js", `${TWO_FILES["index.js"]}\n`);
  await session.expect(2);
});

test("suspend holds a build back until resume", async (t) => {
  const session = watchProject(t, TWO_FILES);
  await session.expect(1);
  session.watching.suspend();
  session.write("a.js", "export const value = 2;");
  await waitUntil(() => session.watching.invalid);
  await session.expect(1);
  session.watching.resume();
  await session.expect(2);
});

test("invalidate builds what was just written, and then calls back", async (t) => {
  const session = watchProject(t, TWO_FILES, {}, { ignored: /a\.js/ });
  await session.expect(1);
  session.write("a.js", "export const value = 2;");
  await promisify(session.watching.invalidate.bind(session.watching))();
  assert.match(session.read("dist/main.js"), /value = 2/);
});

test("close ends the session once, and the compiler can run again", async (t) => {
  const session = watchProject(t, TWO_FILES);
  let closings = 0;
  session.compiler.hooks.watchClose.tap("test", () => closings++);
  await waitUntil(() => session.watching.running || session.builds.length > 0);
  const close = promisify(session.watching.close.bind(session.watching));
  await Promise.all([close(), close()]);
  assert.equal(closings, 1);
  session.write("a.js", "export const value = 2;");
  await promisify(session.compiler.run.bind(session.compiler))();
  assert.match(session.read("dist/main.js"), /value = 2/);
});

test("WatchIgnorePlugin keeps a file as it was", async (t) => {
  const files = {
    ...TWO_FILES,
    "index.js": `import { value as a } from "./a"; export const value = [a, 1];`,
  };
  const session = watchProject(t, files, { plugins: [new mypack.WatchIgnorePlugin({ paths: [/a\.js$/] })] });
  await session.expect([1, 1]);
  session.write("a.js", "export const value = 2;");
  session.write("index.js", `import { value as a } from "./a"; export const value = [a, 2];`);
  await session.expect([1, 2]);
});

test("polling sees edits", async (t) => {
  const session = watchProject(t, TWO_FILES, {}, { poll: 20 });
  await session.expect(1);
  session.write("a.js", "export const value = 22;");
  await session.expect(22);
});

test("where no events arrive, the watcher says so once and polls", async (t) => {
  t.mock.method(fs, "watch", () => Object.assign(new EventEmitter(), { close() {} }));
  const warnings = [];
  const session = watchProject(t, TWO_FILES, { infrastructureLogging: { level: "none" } });
  session.compiler.hooks.infrastructureLog.tap("test", (_name, type, [text]) => {
    if (type === "warn") warnings.push(text);
  });
  await session.expect(1);
  const { watchFileSystem } = session.compiler;
  await waitUntil(
    () => watchFileSystem.watcher?.getTimeInfoEntries().get(session.resolve("a.js"))?.timestamp,
  );
  await waitUntil(() => !session.watching.running && !watchFileSystem.watcher.aggregateTimer);
  for (const value of [22, 333]) {
    session.write("a.js", `export const value = ${value};`);
    await session.expect(value);
  }
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /No file event arrived for .*a\.js, so mypack polls/);
});

test("a MultiCompiler rebuilds a dependent configuration after the one that changed", async (t) => {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, { "a.js": "exports.value = 1;", "b.js": "exports.value = 1;" });
  const configOf = (name, more) =>
    libraryConfig(project, { name, entry: `./${name}.js`, output: { filename: `${name}.js` }, ...more });
  const compiler = mypack([configOf("b", { dependencies: ["a"] }), configOf("a")]);
  const finished = [];
  for (const child of compiler.compilers) child.hooks.done.tap("test", () => finished.push(child.name));
  compiler.watch({ aggregateTimeout: 5 }, (error) => assert.ifError(error));
  scope.after(() => closeCompiler(compiler));
  await waitUntil(() => finished.includes("b"));
  assert.equal(finished[0], "a");
  project.write("a.js", "exports.value = 2;");
  finished.length = 0;
  await waitUntil(
    () => project.read("dist/a.js").includes("value = 2") && finished.slice(-2).join() === "a,b",
  );
});

test("a plugin reads the watcher's times of files in a rebuild", async (t) => {
  const times = [];
  const readTimes = (compiler) =>
    compiler.hooks.watchRun.tap("test", ({ fileTimestamps }) => times.push(new Map(fileTimestamps)));
  const session = watchProject(t, { "index.js": "export const value = 1;" }, { plugins: [readTimes] });
  await session.expect(1);
  session.write("index.js", "export const value = 2;");
  await session.expect(2);
  assert.ok(times.at(-1).get(session.resolve("index.js")).safeTime > 0);
});

test("a file that a barrel stopped needing is read again when it is needed again", async (t) => {
  const both = `import { a, b } from "./barrel"; export const value = a + b;`;
  const session = watchProject(t, {
    "package.json": `{ "sideEffects": false }`,
    "index.js": both,
    "barrel.js": `export { a } from "./a"; export { b } from "./b";`,
    "a.js": "export const a = 1;",
    "b.js": "export const b = 10;",
  });
  await session.expect(11);
  session.write("index.js", `export { a as value } from "./barrel";`);
  await session.expect(1);
  session.write("b.js", "export const b = 20;");
  session.write("index.js", both);
  await session.expect(21);
});

test("an ignored file that a plugin writes at the start of a build counts in that build", async (t) => {
  let builds = 0;
  const session = watchProject(t, TWO_FILES, {}, { ignored: /a\.js/ });
  session.compiler.hooks.watchRun.tap("test", () =>
    session.write("a.js", `export const value = ${++builds};`),
  );
  for (const padding of [" ", "  "]) {
    const before = session.builds.length;
    session.write("index.js", TWO_FILES["index.js"] + padding);
    await waitUntil(() => session.builds.length > before && !session.watching.running);
    assert.match(session.read("dist/main.js"), new RegExp(`value = ${builds};`));
  }
});

test("an edit that keeps the size and the mtime is found", async (t) => {
  const session = watchProject(t, TWO_FILES);
  for (const value of [1, 2, 3]) {
    session.write("a.tmp", `export const value = ${value};`);
    fs.utimesSync(session.resolve("a.tmp"), 1, 1);
    fs.renameSync(session.resolve("a.tmp"), session.resolve("a.js"));
    await session.expect(value);
  }
});

test("with bail, the file that broke the first build is watched", async (t) => {
  const session = watchProject(t, { ...TWO_FILES, "a.js": "export const value = ;" }, { bail: true });
  await session.expect(/Unexpected token/);
  session.write("a.js", "export const value = 2;");
  await session.expect(2);
});

const TWO_TARGETS = {
  "index.js": `import { value as a } from "./user"; export const value = a;`,
  "user.js": `export { value } from "./a";`,
  "a.js": `export const value = "a";`,
  "b.js": `export const value = "b";`,
};

test("a plugin that redirects requests is asked again in each build", async (t) => {
  let target = "./a";
  const redirect = new mypack.NormalModuleReplacementPlugin(
    /^\.\/a$/,
    (data) => void (data.request = target),
  );
  const session = watchProject(t, TWO_TARGETS, { plugins: [redirect] });
  await session.expect("a");
  target = "./b";
  session.write("index.js", `${TWO_TARGETS["index.js"]}\n`);
  await session.expect("b");
});

test("a module.unsafeCache function hears of each module, and again of those that it refuses", async (t) => {
  const asked = [];
  const unsafeCache = ({ rawRequest }) => asked.push(rawRequest) && rawRequest !== "./a";
  const session = watchProject(t, TWO_TARGETS, { module: { unsafeCache } });
  await session.expect("a");
  assert.deepEqual(asked.splice(0).slice(0, 3), ["./index.js", "./user", "./a"]);
  session.write("index.js", `import "./user"; export const value = 1;`);
  await session.expect(1);
  assert.ok(asked.includes("./a"));
});

test("a loader's result from importModule is kept when an unrelated file is removed", async (t) => {
  const session = watchProject(t, {
    "index.js": `exports.value = [require("./loader.js!./page.txt"), require("./other")];`,
    "loader.js": `let runs = 0;
        module.exports = async function () { await this.importModule("./inner"); return "module.exports = " + ++runs; };`,
    "page.txt": "",
    "inner.js": `import "./a";`,
    "a.js": "",
    "other.js": `module.exports = "file";`,
    "other/index.js": `module.exports = "folder";`,
  });
  await session.expect([1, "file"]);
  fs.rmSync(session.resolve("other.js"));
  await session.expect([1, "folder"]);
});
