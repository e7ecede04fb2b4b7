const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { loadDeepPath } = require("../../dist/compat/deep-paths");
const { MODES, buildCleanly, onCompilation, run } = require("../support/build");
const { createProject } = require("../support/project");

const classNamed = (name) => loadDeepPath(`dependencies/${name}`);

/** Each piece of code, with the classes of webpack's that its dependencies have. */
const SYNTAXES = {
  'require("./dep")': ["CommonJsRequireDependency"],
  'require.resolve("./dep")': ["RequireResolveDependency"],
  'require("./folder/" + name)': ["CommonJsRequireContextDependency"],
  'require.context("./folder")': ["RequireContextDependency"],
  'require.ensure(["./dep"], () => {})': ["RequireEnsureDependency", "RequireEnsureItemDependency"],
  "exports.a = 1": ["CommonJsExportsDependency"],
  "module.exports = () => {}": ["CommonJsSelfReferenceDependency"],
  'module.exports = require("./dep")': ["CommonJsExportRequireDependency"],
  'define(["./dep"], () => {})': ["AMDDefineDependency", "AMDRequireItemDependency"],
  'import("./dep")': ["ImportDependency"],
  'import(/* webpackMode: "eager" */ "./dep")': ["ImportDependency", "ImportEagerDependency"],
  'import("./folder/" + name)': ["ImportContextDependency"],
  'import { a } from "./dep"; a': ["HarmonyImportSideEffectDependency", "HarmonyImportSpecifierDependency"],
  'export { a } from "./dep"': ["HarmonyImportSideEffectDependency", "ESMExportImportedSpecifierDependency"],
  'export * from "./dep"': ["HarmonyImportSideEffectDependency", "ESMExportImportedSpecifierDependency"],
  'new URL("./dep.js", import.meta.url)': ["URLDependency"],
  "export {}": [],
};

test("the classes of dependencies tell each syntax from the others", async () => {
  const codes = Object.keys(SYNTAXES);
  const files = Object.fromEntries(codes.map((code, index) => [`${index}.js`, code]));
  const { compilation } = await buildCleanly(
    { ...files, "dep.js": "export let a;", "folder/one.js": "" },
    { entry: Object.keys(files).map((name) => `./${name}`), amd: {} },
  );
  const names = [...new Set(Object.values(SYNTAXES).flat())];
  for (const [index, code] of codes.entries()) {
    const module = [...compilation.modules].find(({ rawRequest }) => rawRequest === `./${index}.js`);
    const all = [...module.getAllDependencies(), ...(module.presentationalDependencies ?? [])];
    const found = names.filter((name) => all.some((dependency) => dependency instanceof classNamed(name)));
    assert.deepEqual(found.sort(), SYNTAXES[code].sort(), code);
    if (found.length === 0) assert.deepEqual(all, [], code);
  }
});

test("a dependency tells its kinds, and those of its parents", () => {
  const dependency = new (class extends classNamed("CommonJsRequireDependency") {})("./a");
  const kinds = ["commonjs-require", "module-dependency", "esm-import"];
  assert.deepEqual(
    kinds.map((kind) => dependency.is(kind)),
    [true, true, false],
  );
});

for (const mode of MODES) {
  test(`a plugin can add a require and an import() in ${mode}`, async () => {
    const plugin = onCompilation((_, { normalModuleFactory }) => {
      normalModuleFactory.hooks.parser.for("javascript/auto").tap("test", (parser) => {
        parser.hooks.expression.for("ID").tap("test", ({ range }) => {
          parser.state.module.addDependency(new (classNamed("CommonJsRequireDependency"))("./a", range));
          return true;
        });
        parser.hooks.expression.for("LATER").tap("test", ({ range }) => {
          const block = new mypack.AsyncDependenciesBlock("later");
          block.addDependency(new (classNamed("ImportDependency"))("./b", range));
          parser.state.module.addBlock(block);
          return true;
        });
      });
    });
    const files = {
      "index.js": "module.exports = LATER.then(({ b }) => __webpack_require__(ID) + b);",
      "a.js": "module.exports = 40;",
      "b.js": "export const b = 2;",
    };
    assert.equal(await run(files, { mode, plugins: [plugin] }), 42);
  });
}

test("the factory of a loader's requests can be looked up", async () => {
  const { compilation } = await buildCleanly({ "index.js": "" });
  const factory = compilation.dependencyFactories.get(classNamed("LoaderDependency"));
  assert.equal(factory, compilation.params.normalModuleFactory);
});

test("the helpers give what webpack's give", () => {
  const { formatSize } = loadDeepPath("SizeFormatHelpers");
  assert.deepEqual([0, 1023, 1536, 123456, 2 ** 30, NaN].map(formatSize), [
    "0 bytes",
    "1020 bytes",
    "1.5 KiB",
    "121 KiB",
    "1 GiB",
    "unknown size",
  ]);
  const joined = new (loadDeepPath("util/StringXor"))();
  for (const text of ["B", "abc"]) joined.add(text);
  assert.equal(joined.toString(), "#bc");
  assert.deepEqual(
    loadDeepPath("util/ArrayHelpers").groupBy([1, 2, 3], (each) => each > 1),
    [[2, 3], [1]],
  );
  assert.equal(loadDeepPath("/ModuleTypeConstants").ASSET_MODULE_TYPE_INLINE, "asset/inline");
});

test("a plugin can name modules before they have ids, and ask for their maps", async () => {
  const seen = [];
  const plugin = onCompilation((compilation) => {
    new (loadDeepPath("SourceMapDevToolModuleOptionsPlugin"))({}).apply(compilation);
    compilation.hooks.succeedModule.tap("test", (module) => {
      const { requestShortener, chunkGraph } = compilation;
      const name = mypack.ModuleFilenameHelpers.createFilename(module, "[resource-path]", {
        requestShortener,
        chunkGraph,
      });
      seen.push(name, module.useSourceMap);
    });
  });
  await buildCleanly({ "index.js": "" }, { plugins: [plugin] });
  assert.deepEqual(seen, ["./index.js", true]);
});

test("runtime hooks find a chunk graph on the compilation while a module is executed", async () => {
  const counts = [];
  const plugin = onCompilation((compilation) => {
    compilation.hooks.additionalTreeRuntimeRequirements.tap("test", (chunk) => {
      counts.push(compilation.chunkGraph.getNumberOfChunkModules(chunk));
    });
    compilation.hooks.finishModules.tapAsync("test", (modules, done) => {
      compilation.executeModule(
        [...modules].find(({ rawRequest }) => rawRequest === "./a"),
        {},
        (error) => {
          counts.push(compilation.chunkGraph);
          done(error);
        },
      );
    });
  });
  await buildCleanly({ "index.js": 'require("./a");', "a.js": "module.exports = 1;" }, { plugins: [plugin] });
  assert.deepEqual(counts, [1, undefined, 2]);
});

test("from the main file of webpack, a tool finds the manifest, the command and the other files", (t) => {
  const project = createProject(t, {
    "tool.js": `const path = require("path");
      const root = path.join(require.resolve("webpack"), "../..");
      const { version, bin } = require(path.join(root, "package.json"));
      const isSame = require(path.join(root, "lib/NormalModule")) === require("webpack").NormalModule;
      console.log(version, isSame, path.join(root, bin.webpack));`,
  });
  const { stdout } = project.node(["--require", require.resolve("mypack/register"), "tool.js"]);
  assert.equal(stdout.trim(), `${mypack.version} true ${path.join(__dirname, "../../bin/mypack.js")}`);
});

test("only a file that webpack 5 never had leads to the advice to upgrade", (t) => {
  const project = createProject(t, {});
  const failureOf = (request) =>
    project.node(["--require", require.resolve("mypack/register"), "-e", `require("${request}")`]).stderr;
  assert.match(failureOf("webpack/lib/RuleSet"), /a release of the package that is made for webpack 5/);
  const current = failureOf("webpack/lib/util/TupleSet");
  assert.match(current, /a gap in mypack/);
  assert.doesNotMatch(current, /release of the package/);
});

test("a module is an instance of the class for its language", async () => {
  const { compilation } = await buildCleanly({ "index.js": 'require("./a.json")', "a.json": "1" });
  const typesOf = (path) =>
    [...compilation.modules].filter((module) => module instanceof loadDeepPath(path)).map(({ type }) => type);
  assert.deepEqual(["javascript/JavascriptModule", "json/JsonModule", "asset/AssetModule"].map(typesOf), [
    ["javascript/auto"],
    ["json"],
    [],
  ]);
});
