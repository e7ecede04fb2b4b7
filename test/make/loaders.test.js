const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { ROOT, build, run } = require("../support/build");
const loader = require("../support/function-loader");
const { createProject } = require("../support/project");

const exporting = (value) => `module.exports = ${JSON.stringify(value)};`;
const project = (more) => ({
  ...loader.files,
  "index.js": 'module.exports = require("./a.x?q#f")',
  "a.x": "text",
  ...more,
});
const withLoader = (normal, pitch) => ({
  module: { rules: [{ test: /\.x$/, use: loader.use(normal, pitch) }] },
});

test("the loader context describes the resource and the build", async () => {
  const config = withLoader(function (source) {
    const { resourcePath, resourceQuery, resourceFragment, context, rootContext, mode, target, custom } =
      this;
    const relative = this.utils.contextify(context, this.resource);
    return exporting([
      source,
      resourcePath,
      resourceQuery,
      resourceFragment,
      rootContext,
      mode,
      target,
      custom,
      relative,
    ]);
  });
  const seen = await run(project(), { ...config, loader: { custom: 5 } });
  assert.deepEqual(seen, [
    "text",
    path.join(ROOT, "a.x"),
    "?q",
    "#f",
    ROOT,
    "development",
    "node",
    5,
    "./a.x?q#f",
  ]);
});

test("a pitch that answers skips the file and the later loaders", async () => {
  const use = [loader.use(undefined, () => exporting("pitched")), loader.use(() => assert.fail("ran"))];
  assert.equal(await run(project(), { module: { rules: [{ test: /\.x$/, use }] } }), "pitched");
});

test("loaders emit files, warnings and errors, and name their dependencies", async () => {
  const config = withLoader(async function () {
    this.emitFile("out/a.txt", "emitted", undefined, { immutable: true });
    this.emitWarning(new Error("careful"));
    this.emitError("wrong");
    this.addMissingDependency(path.join(ROOT, "later"));
    return exporting(await this.getResolve({ extensions: [".y"] })(this.context, "./b"));
  });
  const { read, load, errors, warnings, compilation } = await build(project({ "b.y": "" }), config);
  assert.equal(read("out/a.txt"), "emitted");
  assert.equal(compilation.getAsset("out/a.txt").info.immutable, true);
  assert.equal(load(), path.join(ROOT, "b.y"));
  assert.match(warnings[0], /function-loader\.js\):\ncareful$/);
  assert.match(errors[0], /function-loader\.js\):\nwrong$/);
  assert.ok(compilation.fileDependencies.has(path.join(ROOT, "b.y")));
  assert.ok(compilation.missingDependencies.has(path.join(ROOT, "later")));
});

test("getOptions checks the schema", async () => {
  const schema = { title: "My Loader options", type: "object", additionalProperties: false };
  const config = withLoader(function () {
    return exporting(this.getOptions(schema));
  });
  assert.match(
    (await build(project(), config)).errors[0],
    /My Loader has been initialized using an options object/,
  );
});

test("a schema that allows other options still checks those that it lists", async () => {
  const schema = { type: "object", properties: { size: { type: "number" } } };
  const errorsWith = async (options) => {
    const config = withLoader(function () {
      this._module.loaders[0].options = options;
      return exporting(this.getOptions(schema));
    });
    return (await build(project(), config)).errors.join();
  };
  assert.equal(await errorsWith({ colour: "red" }), "");
  assert.match(await errorsWith({ colour: "red", size: "big" }), /options\.size should be a number/);
});

test("a loader that throws gives one error, with no frame of the bundler, and code that throws", async () => {
  const { compilation, load } = await build(
    project(),
    withLoader(() => null.property),
  );
  const [error, ...others] = compilation.errors;
  assert.deepEqual(others, []);
  assert.equal(error.name, "ModuleBuildError");
  assert.match(error.message, /function-loader\.js\):\nTypeError: Cannot read/);
  assert.equal(error.module.resource, path.join(ROOT, "a.x?q#f"));
  assert.match(error.details, /loaders\.test\.js/);
  assert.doesNotMatch(error.details, /loader-runner|dist[\\/]make/);
  assert.throws(load, /Cannot read/);
});

test("a chain that gives no text is an error", async () => {
  assert.match(
    (
      await build(
        project(),
        withLoader(() => 5),
      )
    ).errors[0],
    /neither a string nor a Buffer/,
  );
});

test("importModule runs a module with its imports, and its assets are emitted", async () => {
  const files = project({
    "data.js":
      'import two from "./two"; export const all = [two * 21, new URL("./logo.png", import.meta.url).href];',
    "two.js": "module.exports = 2",
    "logo.png": "png",
  });
  const config = withLoader(async function () {
    return exporting(
      (await this.importModule("./data", { publicPath: "/static/", baseUri: "app://host" })).all,
    );
  });
  const { load, read, compilation, assetNames } = await build(files, {
    ...config,
    output: { assetModuleFilename: "[base]", filename: "[contenthash].js" },
  });
  const script = assetNames.find((name) => name.endsWith(".js"));
  assert.deepEqual(load(script), [42, "app://host/static/logo.png"]);
  assert.equal(read("logo.png"), "png");
  assert.ok(compilation.fileDependencies.has(path.join(ROOT, "two.js")));
  assert.doesNotMatch(read(script), /two\.js/);
});

test("loadModule gives a module's source after its loaders, even with one slot for loaders", async () => {
  const config = withLoader(function (source) {
    if (!source.startsWith("./")) return `"${source}"`;
    const done = this.async();
    return this.loadModule(source, (error, loaded) => done(error, `module.exports = ${loaded}`));
  });
  assert.equal(
    await run(project({ "a.x": "./b.x", "b.x": "inner" }), { ...config, parallelism: 1 }),
    "inner",
  );
});

test("loaders that wait for each other fail and do not hang", async () => {
  const config = withLoader(async function (source) {
    return exporting(await this.importModule(source));
  });
  const { errors } = await build(project({ "a.x": "./b.x", "b.x": "./c.x", "c.x": "./b.x" }), config);
  assert.match(errors.join("\n"), /circular build dependency/);
});

test("a module that throws at build time is named with its importers", async () => {
  const config = withLoader(function () {
    return this.importModule("./outer");
  });
  const { errors } = await build(
    project({ "outer.js": 'require("./inner")', "inner.js": 'throw new Error("no")' }),
    config,
  );
  assert.match(errors[0], /Running \.\/inner\.js at build time failed: no\n {2}imported by \.\/outer\.js/);
});

test("a loader's source map, or one that a file names, reaches the output's map", async () => {
  const map = { version: 3, sources: ["original.txt"], names: [], mappings: "AAAA" };
  const files = project({
    "index.js": 'require("./a.x"); require("./lib/b.js");',
    "lib/b.js": "exports.b = 1;\n//# sourceMappingURL=b.js.map",
    "lib/b.js.map": JSON.stringify({ ...map, sources: ["../b.coffee"] }),
    "b.coffee": "b = 1",
  });
  const config = withLoader(function () {
    this.callback(null, "exports.a = 1;", { ...map, sourcesContent: ["the original"] });
  });
  config.module.rules.push({ test: /lib/, extractSourceMap: true });
  const { read } = await build(files, { ...config, devtool: "source-map" });
  const { sources, sourcesContent } = JSON.parse(read("main.js.map"));
  const contentOf = (name) => sourcesContent[sources.findIndex((source) => source.endsWith(name))];
  assert.deepEqual([contentOf("original.txt"), contentOf("./b.coffee")], ["the original", "b = 1"]);
});

test("loaders may be ES modules, raw, and found in node_modules with a query", (t) => {
  const { mypack, node } = createProject(t, {
    "src/index.js": 'console.log(require("hex-loader?prefix=0x!./a.bin"));',
    "src/a.bin": Buffer.from([0xff, 0xfe, 1]),
    "node_modules/hex-loader/package.json": '{ "type": "module" }',
    "node_modules/hex-loader/index.js": `export const raw = true;
      export default function (bytes) { return \`module.exports = "\${this.getOptions().prefix}\${bytes.toString("hex")}"\`; }`,
  });
  const { status, output } = mypack(["--mode", "development"]);
  assert.equal(status, 0, output);
  assert.equal(node(["dist/main.js"]).output, "0xfffe01\n");
});
