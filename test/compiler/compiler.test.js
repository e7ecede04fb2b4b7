const assert = require("node:assert/strict");
const crypto = require("node:crypto");
const path = require("node:path");
const { test } = require("node:test");
const { Compilation, EntryPlugin, sources, util } = require("../..");
const { OUTPUT, ROOT, build, createCompiler, onCompilation, runCompiler } = require("../support/build");

const FILES = { "index.js": "module.exports = 1;" };

test("hooks fire in webpack's order", async () => {
  const expected =
    `beforeRun run normalModuleFactory contextModuleFactory beforeCompile compile thisCompilation compilation make
    addEntry buildModule succeedModule succeedEntry finishMake finishModules seal optimizeDependencies afterOptimizeDependencies
    beforeChunks afterChunks optimize optimizeModules afterOptimizeModules optimizeChunks afterOptimizeChunks optimizeTree
    afterOptimizeTree optimizeChunkModules afterOptimizeChunkModules shouldRecord reviveModules beforeModuleIds moduleIds
    optimizeModuleIds afterOptimizeModuleIds reviveChunks beforeChunkIds chunkIds optimizeChunkIds afterOptimizeChunkIds
    recordModules recordChunks optimizeCodeGeneration beforeModuleHash afterModuleHash beforeCodeGeneration afterCodeGeneration
    beforeRuntimeRequirements afterRuntimeRequirements beforeHash chunkHash contentHash fullHash afterHash recordHash
    beforeModuleAssets shouldGenerateChunkAssets beforeChunkAssets chunkAsset processAssets afterProcessAssets record
    needAdditionalSeal afterSeal afterCompile shouldEmit emit assetEmitted afterEmit needAdditionalPass done afterDone shutdown`.split(
      /\s+/,
    );
  const fired = new Set();
  const listen = ({ hooks }) => {
    for (const name of expected) hooks[name]?.tap("test", () => void fired.add(name));
  };
  await build(FILES, { plugins: [listen, onCompilation(listen)] });
  assert.deepEqual([...fired], expected);
});

test("a tap with additionalAssets also gets the assets of later stages", async () => {
  const seen = [];
  const plugin = onCompilation((compilation) => {
    const { processAssets } = compilation.hooks;
    processAssets.tap({ name: "late", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT }, () => {
      compilation.emitAsset("late.txt", new sources.RawSource("late"));
    });
    processAssets.tap(
      { name: "early", stage: 0, additionalAssets: true },
      (assets) => void seen.push(Object.keys(assets)),
    );
  });
  await build(FILES, { plugins: [plugin] });
  assert.deepEqual(seen, [["main.js"], ["late.txt"]]);
});

test("renaming and deleting assets keeps chunks and related assets in step", async () => {
  const plugin = onCompilation((compilation) =>
    compilation.hooks.processAssets.tap("test", () => {
      compilation.emitAsset("a.txt", new sources.RawSource("a"), { related: { notes: "a.notes" } });
      compilation.emitAsset("a.notes", new sources.RawSource("notes"));
      compilation.renameAsset("a.notes", "b.notes");
      compilation.deleteAsset("a.txt");
      compilation.renameAsset("main.js", "renamed.js");
    }),
  );
  const result = await build(FILES, { plugins: [plugin] });
  assert.deepEqual(result.assetNames, ["renamed.js"]);
  assert.deepEqual([...result.compilation.namedChunks.get("main").files], ["renamed.js"]);
});

test("different content under one name is an error", async () => {
  const plugin = onCompilation((compilation) =>
    compilation.hooks.processAssets.tap("test", () =>
      compilation.emitAsset("main.js", new sources.RawSource("other")),
    ),
  );
  assert.match(
    (await build(FILES, { plugins: [plugin] })).errors.join(),
    /different content to the same filename main\.js/,
  );
});

test("a child compiler's assets reach the parent's output", async () => {
  const plugin = (compiler) =>
    compiler.hooks.make.tapAsync("test", (compilation, done) => {
      const entry = new EntryPlugin(ROOT, "./child.js", "child");
      compilation.createChildCompiler("child", { filename: "[name].out.js" }, [entry]).runAsChild(done);
    });
  const result = await build(
    { ...FILES, "child.js": "globalThis.childMode = process.env.NODE_ENV;" },
    { plugins: [plugin] },
  );
  result.load("child.out.js");
  assert.equal(globalThis.childMode, "development");
  assert.equal(result.compilation.children.length, 1);
});

test("a compiler refuses to run twice at once", async () => {
  const { compiler } = createCompiler(FILES);
  const first = runCompiler(compiler);
  await assert.rejects(runCompiler(compiler), { name: "ConcurrentCompilationError" });
  assert.equal((await first).hasErrors(), false);
});

test("a failed production build leaves the last output", async () => {
  const { compiler, fs } = createCompiler(FILES, { mode: "production" });
  await runCompiler(compiler);
  const good = fs.readFileSync(path.join(OUTPUT, "main.js"), "utf8");
  fs.writeFileSync(path.join(ROOT, "index.js"), "module.exports = ;");
  assert.equal((await runCompiler(compiler)).hasErrors(), true);
  assert.equal(fs.readFileSync(path.join(OUTPUT, "main.js"), "utf8"), good);
});

test("a full disk leaves every file of the last output as it was, and nothing else", async () => {
  const { compiler, fs } = createCompiler(
    { "a.js": "exports.a = 1;", "b.js": "exports.b = 1;" },
    { entry: { a: "./a.js", b: "./b.js" } },
  );
  await runCompiler(compiler);
  const snapshot = () =>
    fs.readdirSync(OUTPUT).map((name) => [name, fs.readFileSync(path.join(OUTPUT, name), "utf8")]);
  const before = snapshot();
  for (const name of ["a", "b"]) fs.writeFileSync(path.join(ROOT, `${name}.js`), `exports.${name} = 22;`);
  const writeFile = (file, content, done) => {
    if (!content.includes("exports.b")) return fs.writeFile(file, content, done);
    fs.writeFile(file, content.subarray(0, 5), () =>
      done(Object.assign(new Error("no space left on device"), { code: "ENOSPC" })),
    );
  };
  compiler.outputFileSystem = { ...fs, writeFile };
  await assert.rejects(runCompiler(compiler), /Cannot write .*b\.js: no space left/);
  assert.deepEqual(snapshot(), before);
});

test("md4 and xxhash64 give their published test values, however the input is cut", () => {
  const digest = (algorithm, ...parts) =>
    parts.reduce((hash, part) => hash.update(Buffer.from(part)), util.createHash(algorithm)).digest("hex");
  assert.equal(digest("md4", ""), "31d6cfe0d16ae931b73c59d7e0c089c0");
  assert.equal(
    digest("md4", "1234567890".repeat(3), "1234567890".repeat(5)),
    "e33b4ddc9c38f2199c3e7b164fcc0536",
  );
  assert.equal(digest("xxhash64", ""), "ef46db3751d8e999");
  assert.equal(digest("xxhash64", "Nobody inspects the ", "spammish repetition"), "fbcea83c8a378bf1");
  assert.equal(digest("sha256", "a", "b"), crypto.createHash("sha256").update("ab").digest("hex"));
});
