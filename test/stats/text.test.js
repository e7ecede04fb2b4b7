const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { RawSource } = require("webpack-sources");
const { drawCodeFrame } = require("../../dist/diagnostics/code-frame");
const { formatSize } = require("../../dist/diagnostics/format");
const { build, onCompilation } = require("../support/build");
const { createProject } = require("../support/project");

const SHIFTING_LOADER = path.join(__dirname, "../source-maps/shifting-loader.js");
const ESCAPE = "\x1b[";

const FILES = { "index.js": `export default import("./page.js");`, "page.js": "export default 1;" };
const BROKEN = {
  "index.js": `// entry\nimport "./a.js";`,
  "a.js": `const one = 1;\n\timport "./missing.js";\nconst two = 2;\n`,
};

test("the summary is the assets with their sizes, then the time", async () => {
  const { stats, read } = await build(FILES);
  const row = (name) => `${name.padEnd(11)} ${formatSize(read(name).length).padStart(7)}`;
  const [main, page, gap, summary, ...rest] = stats.toString().split("\n");
  assert.deepEqual([main, page, gap, rest], [row("main.js"), row("page_js.js"), "", []]);
  assert.match(summary, /^mypack [\d.]+ compiled successfully in [\d.]+ m?s \(\d+ modules\)$/);
});

test("entry scripts come before other chunks, and those before copied files", async () => {
  const copy = onCompilation((compilation) =>
    compilation.hooks.additionalAssets.tap("test", () =>
      compilation.emitAsset("big.png", new RawSource("x".repeat(99_000))),
    ),
  );
  const { stats } = await build(
    { ...FILES, "page.js": `export default "${"x".repeat(50_000)}";` },
    { plugins: [copy] },
  );
  const namesIn = (options) => stats.toString(options).match(/^\S+\.(js|png)\b/gm);
  assert.deepEqual(namesIn(), ["main.js", "page_js.js", "big.png"]);
  assert.deepEqual(namesIn({ assetsSort: "!size" }), ["big.png", "page_js.js", "main.js"]);
});

test("a problem has its position, code, frame and importers, and no stack", async () => {
  const text = (await build(BROKEN)).stats.toString();
  assert.match(text, /compiled with 1 error in .*\n\nERROR in \.\/a\.js:2:2 \[[a-z-]+\]\n {2}.*missing\.js/);
  assert.ok(
    text.includes(
      [
        "    1 | const one = 1;",
        '  > 2 | \timport "./missing.js";',
        `      | \t${"^".repeat(22)}`,
        "    3 | const two = 2;",
      ].join("\n"),
    ),
    text,
  );
  assert.match(text, /imported by \.\/index\.js:2:1$/);
  assert.doesNotMatch(text, /^\s+at /m);
});

for (const devtool of [false, "source-map"]) {
  test(`positions lead back through a loader with devtool ${devtool}`, async () => {
    const { stats } = await build(
      { ...BROKEN, [SHIFTING_LOADER]: "" },
      { devtool, module: { rules: [{ test: /a\.js/, loader: SHIFTING_LOADER }] } },
    );
    const [{ loc, position, frame }] = stats.toJson().errors;
    assert.match(loc, /^5:3-/);
    assert.deepEqual([position.file, position.line, position.column], ["./a.js", 2, 2]);
    assert.match(frame, /^> 2 \| \timport/m);
  });
}

test("a frame shows a window of a long line, and no control characters", () => {
  const text = `${"a".repeat(500)}\x1bHERE${"b".repeat(500)}`;
  const [row, carets] = drawCodeFrame(text, {
    start: { line: 1, column: 501 },
    end: { line: 1, column: 505 },
  }).split("\n");
  assert.ok(row.length < 120 && !row.includes("\x1b"));
  assert.deepEqual([carets.indexOf("^^^^"), carets.trimStart().length > 4], [row.indexOf("HERE"), true]);
});

test("plugins may report strings, causes and aggregates", async () => {
  const plugin = onCompilation(({ errors, warnings }) => {
    warnings.push("just words");
    errors.push(new Error("outer", { cause: new AggregateError([new Error("first")], "inner") }));
  });
  const text = (await build(FILES, { plugins: [plugin] })).stats.toString("errors-warnings");
  assert.match(text, /WARNING\n {2}just words\n\nERROR\n {2}outer$/);
  const full = (await build(FILES, { plugins: [plugin] })).stats.toString();
  assert.match(full, /outer\n {2}Caused by\n {4}inner\n[^]*first$/);
});

test("errors of child compilations are counted and shown", async () => {
  const plugin = (compiler) =>
    compiler.hooks.make.tapAsync("test", (compilation, done) => {
      const failing = onCompilation((child) => child.errors.push(new Error("in the child")));
      compilation.createChildCompiler("child", {}, [{ apply: failing }]).runAsChild(() => done());
    });
  const { stats } = await build(FILES, { plugins: [plugin] });
  assert.match(stats.toString(), /with 1 error[^]*in the child/);
  const { errors, errorsCount, children } = stats.toJson();
  assert.deepEqual([errors.length, errorsCount, children[0].errors[0].message], [0, 1, "in the child"]);
});

test("presets say less, or more", async () => {
  const { stats } = await build(FILES);
  assert.deepEqual([stats.toString("none"), stats.toString("errors-only")], ["", ""]);
  assert.match(stats.toString("summary"), /^mypack [\d.]+ compiled successfully$/);
  assert.match(stats.toString("minimal"), /^2 assets\n\d+ modules\n\nmypack/);
  assert.match(
    stats.toString("verbose"),
    /^chunk \{page_js\} page_js\.js .*parents \{main\}\n +> \.\/page\.js \.\/index\.js 1:15-34\n +\.\/page\.js 17 B/m,
  );
});

test("a plugin prints its own flag on assets", async () => {
  const plugin = onCompilation((compilation) => {
    compilation.hooks.processAssets.tap("test", () =>
      compilation.updateAsset("main.js", (source) => source, { signed: true }),
    );
    compilation.hooks.statsPrinter.tap("test", ({ hooks }) => {
      hooks.print
        .for("asset.info.signed")
        .tap("test", (_signed, { green, formatFlag }) => green(formatFlag("signed")));
    });
  });
  assert.match(
    (await build(FILES, { plugins: [plugin] })).stats.toString(),
    /^main\.js .*B \[signed\]\npage_js\.js .*B\n/,
  );
});

test("size hints name what is too large, and leave maps out", async () => {
  const codesOf = (problems) => problems.map(({ code }) => code);
  const limits = { maxAssetSize: 100, maxEntrypointSize: 100 };
  const files = { "index.js": `export default "${"x".repeat(200)}";` };
  const hinted = async (performance) =>
    (await build(files, { devtool: "source-map", performance })).stats.toJson();

  const { warnings, assets, entrypoints } = await hinted({ hints: "warning", ...limits });
  assert.deepEqual(codesOf(warnings), ["assets-too-large", "entrypoints-too-large", "nothing-loaded-lazily"]);
  assert.match(
    warnings[0].message,
    /limit of 100 B:\n {2}main\.js \([\d.]+ k?B\)\n {4}Largest modules: \.\/index\.js\nSee/,
  );
  assert.ok(assets[0].isOverSizeLimit && entrypoints.main.isOverSizeLimit);
  assert.equal((await hinted({ hints: "error", ...limits })).errorsCount, 3);
  const advice = await hinted({ hints: "stats", ...limits });
  assert.deepEqual([advice.hintsCount, advice.warningsCount], [3, 0]);
  assert.equal((await hinted({ hints: "error", ...limits, assetFilter: () => false })).errorsCount, 0);
});

test("ignoreWarnings and warningsFilter hide warnings", async () => {
  const plugins = [onCompilation(({ warnings }) => warnings.push(new Error("noisy"), new Error("useful")))];
  const { stats } = await build(FILES, { plugins, ignoreWarnings: [/noisy/] });
  assert.deepEqual(
    stats.toJson().warnings.map(({ message }) => message),
    ["useful"],
  );
  assert.equal(stats.toJson({ warningsFilter: "use" }).warningsCount, 0);
});

test("the command line colours only when asked, and reports each configuration under its name", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.js": `module.exports = ["a", "b"].map((name) => ({ name, mode: "none", output: { filename: name + ".js" } }));`,
  });
  const { stdout } = project.mypack();
  assert.match(stdout, /^a:\n {2}a\.js .*\n\n {2}mypack .*\n\nb:\n {2}b\.js /);
  assert.ok(!stdout.includes(ESCAPE) && project.mypack(["--color"]).stdout.includes(ESCAPE));
  const { children, errorsCount } = JSON.parse(project.mypack(["--json"]).stdout);
  assert.deepEqual([children.map(({ name }) => name), errorsCount], [["a", "b"], 0]);
});

test("a chunk that has only a number says which import it is for", async () => {
  const { stats } = await build(FILES, { mode: "production" });
  assert.match(stats.toString(), /^\d+\.js +\d+ B for \.\/page\.js$/m);
  assert.ok(stats.toJson().assets.every((asset) => !("importedAs" in asset)));
});
