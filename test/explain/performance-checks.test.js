const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { build, closeCompiler, createCompiler, runCompiler } = require("../support/build");
const { createProject } = require("../support/project");

const PRODUCTION = { mode: "production", optimization: { minimize: false } };
const ASSETS = (type) => ({ module: { rules: [{ test: /\.txt$/, type }] } });

/** The listed lines of everything that one check reports. */
function linesOf({ hints }) {
  return hints.flatMap(({ message }) => message.match(/(?<=^ {2}).*/gm));
}

async function check(name, files, config = {}) {
  const { compilation, errors } = await build(files, {
    ...config,
    performance: { hints: "stats", [name]: true },
  });
  assert.deepEqual(errors, []);
  return linesOf(compilation);
}

function installed(folder, version, files) {
  const all = { "package.json": JSON.stringify({ name: folder.split("/").at(-1), version }), ...files };
  return Object.fromEntries(
    Object.entries(all).map(([name, text]) => [`node_modules/${folder}/${name}`, text]),
  );
}

function numbered(count, entryOf) {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => entryOf(index)));
}

const LEAKY = {
  "index.js": 'import { used } from "leaky"; import "leaky/setup"; used();',
  ...installed("leaky", "1.0.0", {
    "index.js": 'export * from "./used"; export * from "./unused";',
    "used.js": "export function used() { console.log(1); }",
    "unused.js": "start();\nexport const unused = {};",
    "setup.js": "start(); export const done = {};",
  }),
};

const CASES = {
  duplicatePackages: {
    files: {
      "index.js": 'require("a"); require("b");',
      ...installed("a", "2.0.0", { "index.js": "f()" }),
      ...installed("b", "1.0.0", { "index.js": 'require("a")' }),
      ...installed("b/node_modules/a", "1.0.0", { "index.js": "g(1)" }),
    },
    lines: [
      "a 1.0.0 in ./node_modules/b/node_modules/a (4 B), imported by ./node_modules/b/index.js",
      "a 2.0.0 in ./node_modules/a (3 B), imported by ./index.js",
    ],
  },
  analyzableBailouts: {
    files: {
      "index.js": '__webpack_public_path__ = "/a/"; f(new URL("./a.txt", import.meta.url))',
      "a.txt": "",
    },
    config: { output: { module: true, library: { type: "module" } } },
    lines: ["main: ./index.js may set the public path at run time"],
  },
  largeModules: {
    files: { "index.js": 'require("./big")', "big.js": `f("${"x".repeat(60_000)}")` },
    lines: ["./big.js (60.0 kB) is 99% of main"],
  },
  missingSideEffects: { files: LEAKY, config: PRODUCTION, lines: ["leaky (34 B in 1 module)"] },
  unusedModules: {
    files: LEAKY,
    config: PRODUCTION,
    lines: [
      "./node_modules/leaky/unused.js (34 B), imported by ./node_modules/leaky/index.js, line 1: start();",
    ],
  },
  unusedConfig: {
    files: {
      "index.js": 'import "used/a"; import "left"; const { KEY } = process.env; /* GONE */',
      "lib/a.js": "",
    },
    config: {
      resolve: { alias: { used: "/project/lib", use: "/project/lib" } },
      externals: [{ left: "x" }, "right"],
      module: { rules: [{ test: /\.vue$/ }, { oneOf: [{ issuer: /index/ }, { test: /a\.js/ }] }] },
      plugins: [new mypack.DefinePlugin({ "process.env.KEY": "1", GONE: "2" })],
    },
    lines: [
      "resolve.alias: use",
      "externals: right",
      "module.rules[0] (test: /\\.vue$/)",
      "module.rules[1].oneOf[1] (test: /a\\.js/)",
      "DefinePlugin: GONE",
    ],
  },
  circularDependencies: {
    files: { "index.js": 'import "./a"', "a.js": 'import "./b"', "b.js": 'import "./a"; import("./index")' },
    lines: ["./a.js -> ./b.js -> ./a.js"],
  },
  duplicateModules: {
    files: {
      "index.js": 'import("./a"); import("./b")',
      "a.js": 'import "./c"',
      "b.js": 'import "./c"',
      "c.js": "f()",
    },
    lines: ["./c.js is in 2 chunks (3 B more)"],
  },
  redundantDynamicImports: {
    files: {
      "index.js": 'import "./a";\nimport("./a"); import("./b"); import("fs")',
      "a.js": "f()",
      "b.js": "f()",
    },
    lines: ["./index.js:2 imports ./a.js"],
  },
  asyncChunkWaterfalls: {
    files: {
      "index.js": 'import("./a")',
      "a.js": 'import("./b")',
      "b.js": 'import("./c"); import(/* webpackPreload: true */ "./d")',
      "c.js": "",
      "d.js": "",
    },
    lines: ["./a -> ./b -> ./c"],
  },
  conflictingResourceHints: {
    files: { "index.js": 'import(/* webpackPrefetch: true, webpackPreload: true */ "./a")', "a.js": "" },
    lines: ["./a, from main"],
  },
  broadContexts: {
    files: {
      "index.js": 'require.context("./all", true, /js$/);\nrequire.context("./all");',
      ...numbered(20, (index) => [`all/${index}.js`, "1"]),
    },
    lines: ["./all in ./index.js (20 modules, 20 B)"],
  },
  dynamicExports: {
    files: {
      "index.js": 'f(require("./a").x, require("./b").x)',
      "a.js": "exports[key] = 1",
      "b.js": "exports.x = 1",
    },
    config: PRODUCTION,
    lines: ["./a.js (16 B)"],
  },
  evalUsage: {
    files: { "index.js": 'require("./a"); (0, eval)("1")', "a.js": 'eval("1")' },
    lines: ["./a.js"],
  },
  inlinedAssets: {
    files: { "index.js": 'require("./a.txt"); require("./b.txt")', "a.txt": "x".repeat(9000), "b.txt": "x" },
    config: ASSETS("asset/inline"),
    lines: ["./a.txt (12.0 kB)"],
  },
  unusedAssets: {
    files: {
      "index.js": 'import a from "./a.txt"; import b from "./b.txt"; import "./c.txt"; f(b)',
      "a.txt": "1",
      "b.txt": "2",
      "c.txt": "3",
    },
    config: ASSETS("asset/resource"),
    lines: ["./a.txt (1 B)"],
  },
  legacyJavascript: {
    files: {
      "index.js": 'require("es6-promise")',
      ...installed("es6-promise", "1.0.0", { "index.js": "f()" }),
    },
    lines: ["es6-promise (3 B in 1 module)"],
  },
  mixedExports: {
    files: { "index.js": "export default 1; export const a = 2;" },
    lines: ["main (default and 1 named export)"],
  },
  osDependentRules: {
    files: { "index.js": "" },
    config: { module: { rules: [{ test: /a[\\/]b/, exclude: [/a\/b/] }, { rules: [{ include: /a\\b/ }] }] } },
    lines: [
      "module.rules[0].exclude: /a\\/b/ fails on Windows",
      "module.rules[1].rules[0].include: /a\\\\b/ matches only on Windows",
    ],
  },
  pureAnnotations: {
    files: {
      "index.js": "/*#__PURE__*/ (() => {})(); /*#__PURE__*/ (new A());\n/*#__PURE__*/ const a = f();",
    },
    lines: ["./index.js:2"],
  },
  topLevelThis: {
    files: { "index.js": "export class A { a = this; b() { this; } }\nf(() => this);" },
    lines: ["./index.js:2"],
  },
  scopeHoistingBailouts: {
    files: {
      "index.js": 'import "./a"; import "./b"; import("./c")',
      "a.js": "await f();",
      "b.js": "",
      "c.js": "export {}",
    },
    config: PRODUCTION,
    lines: ["Module is async: ./a.js"],
  },
  sourceMaps: {
    files: { "index.js": "" },
    config: { ...PRODUCTION, devtool: "inline-source-map" },
    lines: ['devtool: "inline-source-map"'],
  },
  splitChunksCapped: {
    files: { "index.js": 'require("a")', ...installed("a", "1.0.0", { "index.js": "f()" }) },
    config: { optimization: { splitChunks: { chunks: "all", minSize: 0, maxInitialRequests: 1 } } },
    lines: ["main: maxInitialRequests of the cache group defaultVendors"],
  },
  unsplitVendors: {
    files: { "index.js": 'require("a")', ...installed("a", "1.0.0", { "index.js": "f()" }) },
    lines: ["main (1 module from node_modules, 3 B)"],
  },
};

for (const [name, { files, config, lines }] of Object.entries(CASES)) {
  test(`performance.${name}`, async () => assert.deepEqual(await check(name, files, config), lines));
}

test("performance.tinyChunks needs ten of them", async () => {
  const filesOf = (count) => ({
    "index.js": "import(`./pages/${name}.js`)",
    ...numbered(count, (index) => [`pages/${index}.js`, "f()"]),
  });
  assert.deepEqual(await check("tinyChunks", filesOf(9)), []);
  assert.equal((await check("tinyChunks", filesOf(10)))[0], "pages_9_js.js (3 B)");
});

test("a tidy project gets no report from any check, and the same hash", async () => {
  const files = {
    "index.js": 'import { a } from "./a"; a(import("./b"));',
    "a.js": "export const a = f;",
    "b.js": "export default 1;",
  };
  const checked = await build(files, {
    ...PRODUCTION,
    performance: { hints: "warning", all: true, hotspots: false },
  });
  assert.deepEqual(checked.warnings, []);
  assert.equal(checked.stats.hash, (await build(files, PRODUCTION)).stats.hash);
});

test("with hints off, only mistakes in the configuration are reported", async () => {
  const { compilation } = await build(
    { "index.js": 'eval("1")' },
    { externals: ["gone"], performance: { hints: false, all: true } },
  );
  assert.deepEqual(
    compilation.warnings.map(({ diagnostic }) => diagnostic.code),
    ["unused-config"],
  );
});

test("a rebuild that reuses its modules still knows which rules they match", async () => {
  const { compiler, fs } = createCompiler(
    { "index.js": 'import "./a"', "a.js": "f()" },
    {
      cache: true,
      module: { rules: [{ test: /a\.js/, sideEffects: true }] },
      performance: { hints: "stats", unusedConfig: true, cacheEffectiveness: true },
    },
  );
  await runCompiler(compiler);
  fs.writeFileSync("/project/index.js", 'import "./a"; g();');
  const { compilation } = await runCompiler(compiler);
  await closeCompiler(compiler);
  assert.deepEqual(
    compilation.hints.map(({ diagnostic }) => diagnostic.code),
    ["cache-reuse"],
  );
});

test("a loader that is slow, uncacheable and gives no map is named by each check", async (t) => {
  const loader = `module.exports = function (source) {
    this.cacheable(false);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120);
    return source + ";";
  };`;
  const project = createProject(t, { "slow.js": loader });
  const { compilation } = await build(
    { "index.js": "f()", [project.resolve("slow.js")]: loader },
    {
      devtool: "source-map",
      module: { rules: [{ loader: project.resolve("slow.js") }] },
      performance: { hints: "stats", all: true },
    },
  );
  const naming = compilation.hints.filter(({ message }) => message.includes("slow.js"));
  assert.deepEqual(naming.map(({ diagnostic }) => diagnostic.code).sort(), [
    "hotspots",
    "missing-loader-maps",
    "uncacheable-modules",
  ]);
});
