// Builds an inline map of files on an in-memory file system, and runs the result.
const assert = require("node:assert/strict");
const path = require("node:path");
const { promisify } = require("node:util");
const { Volume, createFsFromVolume } = require("memfs");
const mypack = require("../..");

const ROOT = path.resolve("/project");
const OUTPUT = path.join(ROOT, "dist");

/** A compiler over `files`. By default it makes a CommonJS library of ./index.js for Node, in development. */
function createCompiler(files, config = {}) {
  const fs = createFsFromVolume(Volume.fromJSON(files, ROOT));
  const compiler = mypack({
    mode: "development",
    context: ROOT,
    entry: "./index.js",
    target: "node",
    devtool: false,
    cache: false,
    ...config,
    output: { path: OUTPUT, library: { type: "commonjs2" }, ...config.output },
  });
  compiler.inputFileSystem = fs;
  compiler.outputFileSystem = fs;
  compiler.intermediateFileSystem = fs;
  return { compiler, fs };
}

function runCompiler(compiler) {
  return promisify(compiler.run).call(compiler);
}

function closeCompiler(compiler) {
  return promisify(compiler.close).call(compiler);
}

/** A plugin that calls `tap` with each compilation. */
function onCompilation(tap) {
  return (compiler) => compiler.hooks.thisCompilation.tap("test", tap);
}

/** Builds once. Problems of the build are returned, not thrown. */
async function build(files, config) {
  const { compiler, fs } = createCompiler(files, config);
  const stats = await runCompiler(compiler);
  await closeCompiler(compiler);
  const { compilation } = stats;
  const messagesOf = (problems) => problems.map((problem) => problem.message);
  return {
    stats,
    compilation,
    fs,
    errors: messagesOf(compilation.getErrors()),
    warnings: messagesOf(compilation.getWarnings()),
    assetNames: Object.keys(compilation.assets).sort(),
    read: (name) => fs.readFileSync(path.join(OUTPUT, name), "utf8"),
    load: (name = "main.js") => loadCommonJs(fs, path.join(OUTPUT, name)),
  };
}

/** Like `build`, but insists on no error or warning. */
async function buildCleanly(files, config) {
  const result = await build(files, config);
  assert.deepEqual([...result.errors, ...result.warnings], []);
  return result;
}

/** Builds cleanly, and returns what the entry exports. */
async function run(files, config) {
  return (await buildCleanly(files, config)).load();
}

function loadCommonJs(fs, file, loaded = new Map()) {
  if (loaded.has(file)) return loaded.get(file).exports;
  const module = { exports: {} };
  loaded.set(file, module);
  const folder = path.dirname(file);
  const requireFromBundle = (request) => {
    if (request === "fs") return fs;
    const isPath = request.startsWith(".") || path.isAbsolute(request);
    return isPath ? loadCommonJs(fs, path.resolve(folder, request), loaded) : require(request);
  };
  const code = fs.readFileSync(file, "utf8");
  const factory = new Function("module", "exports", "require", "__filename", "__dirname", code);
  factory.call(module.exports, module, module.exports, requireFromBundle, file, folder);
  return module.exports;
}

const MODES = ["development", "production"];

module.exports = {
  MODES,
  OUTPUT,
  ROOT,
  build,
  buildCleanly,
  closeCompiler,
  createCompiler,
  loadCommonJs,
  onCompilation,
  run,
  runCompiler,
};
