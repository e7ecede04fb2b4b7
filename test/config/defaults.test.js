const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { resolveByProperty } = require("../../dist/config/merge");
const { createProject } = require("../support/project");

function resolveOptions(config) {
  const options = mypack.config.getNormalizedWebpackOptions({ context: "/project", ...config });
  const { platform } = mypack.config.applyWebpackOptionsDefaults(options);
  return { ...options, platform };
}

test("the mode chooses ids, minifying and the cache", () => {
  const summaryOf = (mode) => {
    const { optimization, cache } = resolveOptions({ mode });
    return [optimization.moduleIds, optimization.minimize, optimization.nodeEnv, cache && cache.type];
  };
  assert.deepEqual(summaryOf("production"), ["deterministic", true, "production", false]);
  assert.deepEqual(summaryOf(undefined), ["deterministic", true, "production", false]);
  assert.deepEqual(summaryOf("development"), ["named", false, "development", "memory"]);
  assert.deepEqual(summaryOf("none"), ["natural", false, false, false]);
});

test("the user's configuration is left as it was", () => {
  const create = () => ({
    entry: { a: { import: "./a" } },
    cache: { type: "filesystem" },
    output: { library: { type: "umd" }, environment: {}, trustedTypes: {} },
    module: { parser: { javascript: {}, asset: { dataUrlCondition: {} } } },
    optimization: { splitChunks: { cacheGroups: {} }, minimizer: ["..."], minimize: {} },
    resolve: { extensions: [".x", "..."] },
    performance: {},
  });
  const config = create();
  resolveOptions(config);
  assert.deepEqual(config, create());
});

test("every spelling of an entry becomes a description", async () => {
  const importsOf = (entry) => Object.entries(entry).map(([name, description]) => [name, description.import]);
  assert.deepEqual(importsOf(resolveOptions({}).entry), [["main", ["./src"]]]);
  assert.deepEqual(importsOf(resolveOptions({ entry: ["./a", "./b"] }).entry), [["main", ["./a", "./b"]]]);
  assert.deepEqual(importsOf(await resolveOptions({ entry: async () => ({ x: "./x" }) }).entry()), [
    ["x", ["./x"]],
  ]);
});

for (const [target, expected] of [
  ["web", ["array-push", "jsonp", "import-scripts", "fetch", "self", "auto"]],
  ["webworker", ["array-push", "import-scripts", "import-scripts", "fetch", "self", "auto"]],
  ["node", ["commonjs", "require", "require", "async-node", "global", ""]],
  ["async-node12", ["commonjs", "async-node", "async-node", "async-node", "global", ""]],
  ["electron-renderer", ["array-push", "jsonp", "import-scripts", "fetch", "global", "auto"]],
  ["electron20-main", ["commonjs", "require", "require", "async-node", "global", ""]],
  ["nwjs", ["commonjs", "async-node", "async-node", "async-node", "global", ""]],
  [
    ["web", "es2020"],
    ["array-push", "jsonp", "import-scripts", "fetch", "globalThis", "auto"],
  ],
  [
    ["web", "node"],
    ["module", "import", "import", "universal", "globalThis", "auto"],
  ],
]) {
  test(`the target ${target} decides how chunks load`, () => {
    const { output } = resolveOptions({ target });
    const keys = [
      "chunkFormat",
      "chunkLoading",
      "workerChunkLoading",
      "wasmLoading",
      "globalObject",
      "publicPath",
    ];
    assert.deepEqual(
      keys.map((key) => output[key]),
      expected,
    );
  });
}

test("syntax is used only if every target has it", () => {
  const syntaxOf = (target) => {
    const { environment } = resolveOptions({ target }).output;
    return ["arrowFunction", "optionalChaining", "nodePrefixForCoreModules"].filter(
      (name) => environment[name],
    );
  };
  assert.deepEqual(syntaxOf(["web", "es5"]), ["nodePrefixForCoreModules"]);
  assert.deepEqual(syntaxOf("node13.9"), ["arrowFunction"]);
  assert.deepEqual(syntaxOf("node14.18"), ["arrowFunction", "optionalChaining", "nodePrefixForCoreModules"]);
  assert.deepEqual(syntaxOf("node15"), ["arrowFunction", "optionalChaining"]);
  assert.deepEqual(syntaxOf(["node10", "node20"]), ["arrowFunction"]);
  assert.deepEqual(syntaxOf("browserslist:chrome 100, safari 12"), ["arrowFunction"]);
  assert.deepEqual(syntaxOf("browserslist:chrome 100, ie 11"), []);
});

test("a project's browserslist is the default target, and its environments can be named", (t) => {
  const { root } = createProject(t, {
    "package.json": JSON.stringify({ browserslist: { production: ["ie 11"], modern: ["chrome 100"] } }),
  });
  const byDefault = resolveOptions({ context: root });
  assert.equal(byDefault.target, "browserslist");
  assert.equal(byDefault.output.environment.const, false);
  assert.equal(
    resolveOptions({ context: root, target: "browserslist:modern" }).output.environment.const,
    true,
  );
});

test("a target that cannot work is an error that says why", () => {
  assert.throws(() => resolveOptions({ target: "webworkr" }), /Did you mean "webworker"/);
  assert.throws(() => resolveOptions({ target: "es5" }), /No chunk format follows/);
  assert.throws(() => resolveOptions({ target: "browserslist" }), /no browserslist configuration/);
});

test("chunk and stylesheet names follow the filename", () => {
  const namesOf = (filename) => {
    const { output } = resolveOptions({ output: { filename } });
    return [output.chunkFilename, output.cssFilename];
  };
  assert.deepEqual(namesOf("js/app.js?v=1"), ["js/[id].app.js?v=1", "js/app.css?v=1"]);
  assert.deepEqual(namesOf("[name].[contenthash].js"), [
    "[name].[contenthash].js",
    "[name].[contenthash].css",
  ]);
  assert.deepEqual(
    namesOf(() => "x.js"),
    ["[id].js", "[id].css"],
  );
});

test("the flat library options become one description, which names the globals", () => {
  const { output, externalsType } = resolveOptions({
    output: { library: ["My", "[name]"], libraryTarget: "umd", libraryExport: "default" },
  });
  assert.deepEqual(
    [output.library.type, output.library.name, output.library.export],
    ["umd", ["My", "[name]"], "default"],
  );
  assert.equal(output.chunkLoadingGlobal, "webpackChunkMy");
  assert.equal(externalsType, "umd");
});

test("a rule of the user's turns a built-in language off", () => {
  const builtInWith = (rule) => {
    const { experiments } = resolveOptions({ module: { rules: [rule] } });
    return ["css", "typescript", "asyncWebAssembly"].filter((name) => experiments[name]);
  };
  assert.deepEqual(builtInWith({ test: /\.s?css$/, use: "x" }), ["typescript", "asyncWebAssembly"]);
  assert.deepEqual(builtInWith({ oneOf: [{ test: /legacy\.(tsx|wasm)$/, loader: "x" }] }), ["css"]);
  assert.deepEqual(builtInWith({ test: /\.(css|ts)$/, enforce: "pre", use: "x" }), [
    "css",
    "typescript",
    "asyncWebAssembly",
  ]);
  assert.deepEqual(builtInWith({ test: /\.scss$/, use: "x" }), ["css", "typescript", "asyncWebAssembly"]);
});

test('"..." in resolve options keeps the defaults of each kind of dependency', () => {
  const { resolve } = resolveOptions({ resolve: { mainFields: ["source", "..."], extensions: [".jsx"] } });
  const forKind = (kind) => resolveByProperty(resolve, "byDependency", kind);
  assert.deepEqual(forKind("esm").mainFields, ["source", "browser", "module", "main"]);
  assert.deepEqual(forKind("url").mainFields, ["source", "main"]);
  assert.deepEqual(forKind("commonjs").extensions, [".jsx"]);
});

test("only an explicit `cache: false` or the environment turns the disk cache off", (t) => {
  assert.equal(resolveOptions({ mode: "production" }).mypack.diskCache, true);
  assert.equal(resolveOptions({ cache: false }).mypack.diskCache, false);
  const { env } = process;
  t.after(() => (process.env = env));
  process.env = { MYPACK_DISK_CACHE: "0", MYPACK_THREADS: "3", MYPACK_PARSER: "babel" };
  assert.deepEqual(resolveOptions({ mypack: { parser: "oxc" } }).mypack, {
    parser: "babel",
    threads: 3,
    diskCache: false,
    native: false,
    lazyExports: true,
  });
  process.env = { MYPACK_PARSER: "acorn" };
  assert.throws(() => resolveOptions({}), /MYPACK_PARSER is "acorn"/);
});
