// The switch, the standing in for a loader and the record, with a made-up loader and replacement.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { BIN, childEnvironment, createProject } = require("../support/project");

const TABLE = path.join(__dirname, "../../dist/native/tables/loaders.js");

const FILES = {
  "node_modules/word-loader/index.js": `
    console.log("loaded the real loader");
    module.exports = (text) => text.replace("WORD", "real");`,
  "node_modules/thread-loader/index.js": `
    module.exports = (text) => text;
    module.exports.pitch = () => void console.log("offloaded");`,
  "src/index.js": `import a from "./a"; import b from "./b"; console.log(a, b, "WORD");`,
  "src/a.js": `export default "WORD";`,
  "src/b.js": `export default "WORD";`,
  "src/child.js": `console.log("WORD");`,
  "webpack.config.js": `
    require(${JSON.stringify(TABLE)}).LOADER_REPLACEMENTS.set("word-loader", () => (context, text) => {
      if (text.includes("fail")) throw new Error("no such word");
      return text.includes("hard") ? { declined: "a hard word" } : { result: [text.replace("WORD", "native")] };
    });
    const child = (compiler) => compiler.hooks.make.tapAsync("child", (compilation, done) => {
      const entry = new compiler.webpack.EntryPlugin(compiler.context, "./src/child.js", "child");
      compilation.createChildCompiler("child", {}, [entry]).runAsChild(done);
    });
    module.exports = (env) => ({
      mode: "production",
      optimization: { minimize: false },
      cache: env.cache ? { type: "filesystem" } : false,
      mypack: { native: Boolean(env.native) },
      module: { rules: [{ test: /\\.js$/, use: ["thread-loader", "word-loader"] }] },
      plugins: [child],
    });`,
};

const environment = (native) => ({ env: childEnvironment({ MYPACK_NATIVE: native }) });
const wordsOf = (project) => project.node(["dist/main.js"]).stdout.trim();

test("the flag wins over the variable, and that over the config", (t) => {
  const project = createProject(t, FILES);
  for (const [args, variable, word] of [
    [[], "", "real"],
    [["--env", "native"], "", "native"],
    [["--env", "native"], "0", "real"],
    [["--native", "build"], "0", "native"],
    [["--no-native"], "1", "real"],
    [["exec", "--native", process.execPath, BIN], "", "native"],
  ]) {
    const output = project.mustBuild(args, environment(variable));
    assert.equal(wordsOf(project), `${word} ${word} ${word}`, args.join(" "));
    assert.equal(output.includes("Native: replaced word-loader for 4 files"), word === "native", output);
    assert.equal(output.includes("loaded the real loader"), word === "real");
    assert.equal(output.includes("offloaded"), word === "real");
  }
});

test("a declined file goes to the real loader, and the summary is the same from the cache", (t) => {
  const project = createProject(t, { ...FILES, "src/b.js": `export default "hard WORD";` });
  for (const isCached of [false, true]) {
    const output = project.mustBuild(["--env", "cache"], environment("1"));
    assert.equal(output.includes("loaded the real loader"), !isCached);
    assert.match(output, /replaced word-loader for 3 files\n/);
    assert.match(output, /did not replace word-loader for 1 file \(\.\/src\/b\.js: a hard word\)/);
    assert.equal(wordsOf(project), "native hard real native");
  }
  project.mustBuild(["--env", "cache"], environment("0"));
  assert.equal(wordsOf(project), "real hard real real");
});

test("what a replacement throws is the loader's error", (t) => {
  const project = createProject(t, { ...FILES, "src/b.js": `export default "fail";` });
  const { status, output } = project.mypack(["--native"]);
  assert.equal(status, 1);
  assert.match(output, /word-loader[^]*no such word/);
});

test("a build without the flag loads none of it", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "loader.js": "module.exports = (text) => text;",
    "webpack.config.js": `
      process.on("exit", () => console.log(Object.keys(require.cache).join("\\n")));
      module.exports = { mode: "development", module: { rules: [{ use: __dirname + "/loader.js" }] } };`,
  });
  const folder = path.join(TABLE, "../..");
  assert.ok(!project.mustBuild([], environment("")).includes(folder));
  assert.ok(project.mustBuild([], environment("1")).includes(folder));
});
