// Holds the fast path to the answers of enhanced-resolve, on random folders and options.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { promisify } = require("node:util");
const { CachedInputFileSystem } = require("enhanced-resolve");
const mypack = require("../..");
const { Resolutions } = require("../../dist/make/resolve/Resolutions");
const { ResolverFactory } = require("../../dist/make/resolve/ResolverFactory");
const { createProject } = require("../support/project");
const { createRandom } = require("../support/random");

const FOLDERS = [
  ".",
  "a",
  "b",
  "a/b",
  "a/b/index",
  "a.js",
  "node_modules/pkg",
  "a/node_modules/pkg",
  "node_modules/pkg/a",
  "node_modules/@scope/pkg",
  "node_modules/a",
  "node_modules",
];
const FILES = ["a", "a.js", "a.ts", "b.js", "b.json", "B.ts", "index.js", "index.ts", "main.js"];
const MANIFESTS = [
  {},
  { main: "main.js" },
  { type: "module", sideEffects: false },
  { browser: { "./a.js": "./b.js", "./index.js": false, pkg: "./main.js" } },
  { name: "pkg", exports: { ".": "./main.js", "./a": "./a.js" } },
  {
    exports: {
      ".": [{ import: "./a.js", default: "./a" }, "./b.js"],
      "./*": { browser: "./*.js" },
      "./b": null,
    },
  },
  { exports: { import: "./a/index.js", require: "../a/main.js" }, main: "b.js" },
  { main: "./a", module: "b", browser: "./missing.js" },
  {
    main: "",
    module: "./",
    browser: { a: "./b.js", "./main": false, "./a/b.json": "pkg", "@scope/pkg": false },
  },
  { main: "a/b.js", browser: { ".": "./b.js" } },
];
const PARTS = ["a", "b", "a.js", "b.js", "index", "..", "."];

function createTree(t, random) {
  const project = createProject(t, {});
  for (const folder of FOLDERS) fs.mkdirSync(project.resolve(folder), { recursive: true });
  for (const folder of FOLDERS) {
    for (const file of FILES) {
      const name = path.join(folder, file);
      if (project.exists(name) || random.chance(0.4)) continue;
      if (random.chance(0.9)) project.write(name, "");
      else fs.symlinkSync(random.pick(["main.js", "../a", file]), project.resolve(name));
    }
    if (random.chance(folder.includes("node_modules/") ? 0.8 : 0.3))
      project.write(`${folder}/package.json`, JSON.stringify(random.pick(MANIFESTS)));
  }
  if (random.chance(0.5)) {
    const compilerOptions = random.chance(0.3)
      ? {}
      : { baseUrl: ".", paths: { [random.pick(["@/*", "*"])]: ["./b/*"] } };
    project.write(random.pick(["tsconfig.json", "a/tsconfig.json"]), JSON.stringify({ compilerOptions }));
  }
  return project;
}

function randomOptions(random, root) {
  return {
    extensions: random.pick([[".js"], [".ts", ".js", ".json"], [], ["", ".js"]]),
    mainFiles: random.pick([["index"], ["main", "index"]]),
    mainFields: random.pick([["main"], ["browser", "module", "main"]]),
    conditionNames: random.pick([["import"], ["require", "browser"]]),
    aliasFields: random.pick([[], ["browser"]]),
    alias: random.pick([
      {},
      { pkg: "./a" },
      { "@": root },
      { "@": root },
      { "@/a": false, "@": path.join(root, "a") },
      { "@$": root, pkg: root },
      { "./a": "./b" },
      { [path.join(root, "a")]: false },
    ]),
    fallback: random.pick([{}, { nothing: "./a" }]),
    extensionAlias: random.pick([{}, { ".js": [".ts", ".js"] }, { ".js": [".js", ".ts"] }, { ".js": ".ts" }]),
    modules: random.pick([["node_modules"], ["b", "node_modules"], [root, "node_modules"]]),
    roots: [root],
    fullySpecified: random.chance(0.2),
    preferRelative: random.chance(0.2),
    symlinks: random.chance(0.8),
    tsconfig: random.chance(0.5),
    fileSystem: new CachedInputFileSystem(fs, 60_000),
  };
}

function randomRequest(random, root) {
  const start = random.pick([".", ".", ".", "..", root, "", "pkg", "pkg", "@scope/pkg", "a", "@", "nothing"]);
  const parts = Array.from({ length: random.below(3) }, () => random.pick(PARTS));
  return [start, ...parts].join("/") + random.pick(["", "", "", "", "?x", "/", "#y"]);
}

const summarize = (result) => ({
  path: result.path,
  query: result.query,
  description: result.descriptionFilePath,
  // It has no meaning for a file outside the package whose description it was lent.
  relativePath:
    String(result.path).startsWith(`${result.descriptionFileRoot}${path.sep}`) && result.relativePath,
});

test("the fast path answers as enhanced-resolve does", async (t) => {
  let fastAnswers = 0;
  for (let seed = 1; seed <= Number(process.env.SEEDS ?? 12); seed++) {
    const random = createRandom(seed);
    const { root } = createTree(t, random);
    for (let round = 0; round < 6; round++) {
      const options = randomOptions(random, root);
      const factory = new ResolverFactory();
      const resolutions = new Resolutions(factory);
      const sinks = {
        fileDependencies: new Set(),
        missingDependencies: new Set(),
        contextDependencies: new Set(),
      };
      for (let count = 0; count < 80; count++) {
        const context = path.join(root, random.pick(FOLDERS));
        const request = randomRequest(random, root);
        const label = `seed ${seed}: ${request} in ${context}`;
        const answer = resolutions.resolve(
          "normal",
          options,
          { context, contextInfo: {}, ...sinks },
          request,
        );
        const actual = await Promise.resolve(answer).then(summarize, (error) => error.message);
        const missingDependencies = new Set();
        const expected = await new Promise((resolve) =>
          factory
            .get("normal", options)
            .resolve({}, context, request, { missingDependencies }, (error, _file, result) =>
              resolve(error ? error.message : summarize(result)),
            ),
        );
        assert.deepEqual(actual, expected, `${label}\n${JSON.stringify([actual, expected])}`);
        if (answer instanceof Promise || !actual.path) continue;
        fastAnswers++;
        assert.ok(sinks.fileDependencies.has(actual.path), label);
        // A file that would win if it appeared must be watched for.
        const rivals = [...missingDependencies].filter(
          (file) => path.dirname(file) === path.dirname(actual.path) || /node_modules(?:.pkg)?$/.test(file),
        );
        for (const file of rivals.filter((each) => !each.endsWith("config.json"))) {
          assert.ok(sinks.missingDependencies.has(file), `${label} misses ${file}`);
        }
      }
    }
  }
  assert.ok(fastAnswers > 200, `only ${fastAnswers} requests took the fast path`);
});

test("a build on the disk resolves plain requests without enhanced-resolve", async (t) => {
  const project = createProject(t, {
    "index.js": 'require("./a"); import("./b/c.js"); require("old"); require("new/part");',
    "node_modules/old/package.json": '{ "main": "lib", "browser": { "fs": false } }',
    "node_modules/old/lib/index.js": 'require("./more");',
    "node_modules/old/lib/more.js": "",
    "node_modules/new/package.json": '{ "exports": { "./*": { "require": "./*.cjs" } } }',
    "node_modules/new/part.cjs": "",
    "a.js": "",
    "b/c.js": "",
  });
  const compiler = mypack({ mode: "development", context: project.root, entry: "./index.js" });
  const links = t.mock.method(compiler.inputFileSystem, "readlink");
  const { errors, fileDependencies } = await promisify(compiler.compile.bind(compiler))();
  assert.deepEqual([errors, links.mock.callCount()], [[], 0]);
  assert.ok(fileDependencies.has(project.resolve("b/c.js")));
});

/** Builds src/a.js and src/b.js, which make the same requests, and lists those that reach enhanced-resolve. */
async function compileWith(t, requests, options) {
  const source = requests.map((request) => `require("${request}");`).join("");
  const project = createProject(t, {
    "package.json": "{}",
    "src/a.js": source,
    "src/b.js": source,
    "src/near.js": "",
    "src/mapped.js": "",
    "outside.js": "",
  });
  const context = project.root;
  const entry = ["./src/a.js", "./src/b.js"];
  const compiler = mypack({ mode: "development", context, entry, ...options(context) });
  const { errors, modules } = await promisify(compiler.compile.bind(compiler))();
  const files = [...modules].flatMap(({ resource }) => (resource ? path.basename(resource) : []));
  return { errors, files: files.sort() };
}

test("with the plugin for tsconfig's paths, only the other requests are resolved in full, once", async (t) => {
  const seen = [];
  class TsconfigPathsPlugin {
    apply(resolver) {
      resolver.getHook("described-resolve").tapAsync("paths", (request, context, done) => {
        seen.push(request.request);
        if (request.request !== "mapped") return done();
        resolver.doResolve(
          resolver.getHook("resolve"),
          { ...request, request: "./mapped" },
          null,
          context,
          done,
        );
      });
    }
  }
  const built = await compileWith(t, ["./near", "mapped"], () => ({
    resolve: { plugins: [new TsconfigPathsPlugin()] },
  }));
  assert.deepEqual(built, { errors: [], files: ["a.js", "b.js", "mapped.js", "near.js"] });
  assert.deepEqual(seen, ["mapped", "./mapped"]);
});

test("ModuleScopePlugin is asked, for each importer, about what leaves its folders", async (t) => {
  const seen = [];
  class ModuleScopePlugin {
    constructor(folder) {
      this.appSrcs = [folder];
    }

    apply(resolver) {
      resolver.hooks.file.tap("scope", ({ path: file, context }) => {
        if (context.issuer && file.endsWith(".js"))
          seen.push(`${path.basename(context.issuer)} ${path.basename(file)}`);
      });
    }
  }
  await compileWith(t, ["./near", "../outside"], (root) => ({
    cache: false,
    resolve: { plugins: [new ModuleScopePlugin(path.join(root, "src"))] },
  }));
  assert.deepEqual([...new Set(seen)].sort(), ["a.js outside.js", "b.js outside.js"]);
});

test("IgnorePlugin is asked once about a request that a folder repeats and it lets through", async (t) => {
  const asked = [];
  const checkResource = (request) => asked.push(request) && request === "./mapped";
  const { files } = await compileWith(t, ["./near", "./mapped"], () => ({
    plugins: [new mypack.IgnorePlugin({ checkResource })],
  }));
  assert.deepEqual(files, ["a.js", "b.js", "near.js"]);
  assert.equal(asked.filter((request) => request === "./near").length, 1);
});
