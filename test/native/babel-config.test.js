// Which files get which of Babel's settings, what is left to Babel, and what must go on working around it.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { closeCompiler, runCompiler } = require("../support/build");
const { build, compare, createCompiler, createProject, fromFixtures, run } = require("./babel-support");

const ES5 = ["@babel/preset-env", { targets: "ie 11" }];
const withPragma = (pragma) => ({ plugins: [["@babel/plugin-transform-react-jsx", { pragma }]] });
const PRAGMAS = "var a = () => 'a', b = () => 'b', c = () => 'c';";
const ELEMENT = "export default <i />;";

function filesOf(names, others) {
  const entry = `export default [${names.map((name) => `require("./${name}").default`)}];`;
  return { "index.js": entry, ...Object.fromEntries(names.map((name) => [name, ELEMENT])), ...others };
}

test("files of one folder are told apart by every kind of pattern", async (t) => {
  const names = [
    "plain.js",
    "regexp.js",
    "named.js",
    "x.glob.js",
    "function.js",
    "preset.js",
    "sub/a.js",
    "rc/a.js",
    "last.js",
  ];
  const { result } = await compare(t, {
    files: filesOf(names, {
      "rc/.babelrc": `// JSON5\n${JSON.stringify(withPragma("c"))}`,
      "preset.cjs": `module.exports = () => ({ overrides: [{ test: /preset\\.js/, plugins: [() => ({
        visitor: { JSXElement: (path) => void path.replaceWithSourceString("'preset'") } })] }] });`,
      "babel.config.js": `module.exports = (api) => (api.cache(true), {
        ...${JSON.stringify(withPragma("a"))},
        presets: ["./preset.cjs"],
        overrides: [/regexp/, "./named.js", "./*.glob.js", (file) => file.endsWith("function.js"), "./sub"]
          .map((test) => ({ test, ...${JSON.stringify(withPragma("b"))} })),
      });`,
    }),
    prelude: PRAGMAS,
    notes: ["./preset.js: Babel still ran (unnamed, in the config)"],
  });
  assert.equal(result.join(), "a,b,b,b,b,preset,b,c,a");
});

test("a file that Babel ignores is left as it is", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.js": `import a from "./a"; import b from "./b"; import c from "./c"; export default [a, b, c].map((f) => "prototype" in f);`,
      ...Object.fromEntries(["a.js", "b.js", "c.js"].map((name) => [name, "export default () => {};"])),
      ".babelignore": "b.js",
    },
    options: { presets: [ES5], ignore: [/index|c\.js/] },
  });
  assert.deepEqual(result, [true, false, false]);
});

test("where the config cannot be followed, Babel is asked about each file", async (t) => {
  const { result } = await compare(t, {
    files: filesOf(["a.js", "b.js"], {
      "b.json": JSON.stringify(withPragma("b")),
      "babel.config.js": `module.exports = { overrides: [
        { test: /a\\.js$/, ...${JSON.stringify(withPragma("a"))} }, { test: /b\\.js$/, extends: "./b.json" }] };`,
    }),
    prelude: PRAGMAS,
  });
  assert.deepEqual(result, ["a", "b"]);
});

test("Babel is asked once for many files", async (t) => {
  const countAsks = async (names) => {
    const preset = t.mock.fn((api) => (api.cache.never(), withPragma("a")));
    const setup = { files: filesOf(names), options: { presets: [preset] } };
    assert.equal((await build(createProject(t, setup.files), setup, true)).replaced, names.length + 1);
    return preset.mock.callCount();
  };
  assert.equal(await countAsks(["a.js", "b.js", "x/c.js", "y/d.js"]), await countAsks([]));
});

const shout = () => ({
  name: "shout",
  visitor: { StringLiteral: ({ node }) => void (node.value = node.value.replace("quiet", "LOUD")) },
});

test("an unknown plugin runs in Babel, and sees what JSX became", async (t) => {
  const { result } = await compare(t, {
    files: { "index.js": `const h = (...parts) => parts; export default ["quiet", <b>quiet</b>];` },
    options: { presets: [ES5, ["@babel/preset-react", { pragma: "h" }]], plugins: [shout] },
    edition: 5,
    notes: ["./index.js: Babel still ran shout"],
  });
  assert.deepEqual(result, ["LOUD", ["b", null, "LOUD"]]);
});

test("a plugin is not taken for one of Babel's whose name ends alike", async (t) => {
  const { result } = await compare(t, {
    files: { "index.js": `export default "quiet";` },
    options: { plugins: [() => ({ ...shout(), name: "classes" })] },
    notes: ["./index.js: Babel still ran classes"],
  });
  assert.equal(result, "LOUD");
});

test("macros run only where one is imported", async (t) => {
  const { result } = await compare(t, {
    files: {
      "index.js": `export { default } from "./uses";`,
      "uses.js": `import line from "./line.macro";\nconst h = (...parts) => parts; export default <b>{line}</b>;`,
      "line.macro.js": `module.exports = require("babel-plugin-macros").createMacro(({ references }) =>
        references.default.forEach((path) => path.replaceWithSourceString(String(path.node.loc.start.line))));`,
    },
    options: { presets: [ES5, ["@babel/preset-react", { pragma: "h" }]], plugins: ["macros"] },
    edition: 5,
    notes: ["./uses.js: Babel still ran macros"],
  });
  assert.deepEqual(result, ["b", null, 2]);
});

const looksBack = () => ({ name: "looks-back", visitor: { Program: { exit() {} } } });

for (const [reason, options, text = "export default `${(() => 1)()}`;"] of [
  ["the plugin looks-back", { presets: [ES5], plugins: [looksBack] }],
  ["the plugin shout", { plugins: ["@babel/plugin-transform-arrow-functions", shout] }],
  ["the plugin transform-modules-commonjs", { presets: [["@babel/preset-env", { modules: "commonjs" }]] }],
  [
    "the option spec of transform-arrow-functions",
    { plugins: [["@babel/plugin-transform-arrow-functions", { spec: true }]] },
  ],
  ["the option parserOpts", { parserOpts: { strictMode: false } }],
  ["the assumption arrayLikeIsIterable", { assumptions: { arrayLikeIsIterable: true } }],
  [
    "lowering a pattern as the target of a loop",
    { presets: [ES5] },
    "let a; for ({ a } of [{ a: 1 }]); export default a;",
  ],
  [
    "lowering the value of a destructuring assignment",
    { presets: [ES5] },
    "let a; export default [a] = new Set([1]);",
  ],
  [
    "lowering super in an object",
    { presets: [ES5] },
    "export default { __proto__: [7], a() { return super[0]; } }.a();",
  ],
  [
    "lowering a generator with a pattern or default among its parameters",
    { presets: [ES5] },
    "let a = 0; (function* (b = a++) {})(); export default a;",
  ],
  [
    "the option comments",
    { comments: false },
    `export default 1; import(/* webpackMode: "eager" */ "react");`,
  ],
  [
    "a variable has the name of a global that Babel's helpers use",
    { presets: [["@babel/preset-env", { targets: "chrome 54" }]] },
    "const Promise = 1; export default (async () => Promise)();",
  ],
]) {
  test(`babel-loader runs for ${reason}`, async (t) => {
    const { native } = await compare(t, {
      files: { "index.js": text },
      options,
      notes: [`./index.js: ${reason}`],
    });
    assert.equal(native.replaced, 0);
  });
}

test("a mistake in the code or in the config gets Babel's own message", async (t) => {
  for (const [text, options, expected] of [
    ["\nlet a = <b>;", { presets: ["@babel/preset-react"] }, /\(2:11\)/],
    ["<b />;", {}, /experimental syntax 'jsx'/],
    ["@a class B {}", {}, /experimental syntax 'decorators'/],
    ["", { presets: ["absent"] }, /babel-preset-absent/],
  ]) {
    const setup = { files: { "index.js": text }, options };
    assert.match((await build(createProject(t, setup.files), setup, true)).errors.join(), expected);
  }
});

test("the source map leads through every step, and through the file's own map", async (t) => {
  const { TraceMap, originalPositionFor } = fromFixtures("@jridgewell/trace-mapping");
  const map = {
    version: 3,
    sources: ["older.coffee"],
    sourcesContent: ["\n\nx"],
    names: [],
    mappings: "AAEA",
  };
  const setup = {
    files: {
      "index.tsx": `import "./built";\ntype A = 1;\nexport default async (a: A) => {\n  await <b>quiet</b>;\n  return [a].includes(marker);\n};`,
      "built.js": `older();\n//# sourceMappingURL=built.js.map`,
      "built.js.map": JSON.stringify(map),
    },
    options: {
      presets: [
        ["@babel/preset-env", { targets: "ie 11", useBuiltIns: "usage", corejs: 3 }],
        "@babel/preset-react",
        "@babel/preset-typescript",
      ],
      plugins: [shout],
    },
    config: { devtool: "source-map", externals: /^core-js/ },
  };
  const project = createProject(t, setup.files);
  const lines = (await build(project, setup, true)).code.split("\n");
  const traced = new TraceMap(project.read("native/main.js.map"));
  const originOf = (word) => {
    const index = lines.findIndex((line) => line.includes(word));
    const { source, line, column } = originalPositionFor(traced, {
      line: index + 1,
      column: lines[index].indexOf(word),
    });
    return `${source.replace(/.*\//, "")}:${line}:${column}`;
  };
  assert.equal(originOf("marker"), "index.tsx:5:22");
  assert.equal(originOf("older("), "older.coffee:3:0");
});

test("an edit of a config file rebuilds a cached module", async (t) => {
  const setup = {
    files: filesOf(["a.js"], { ".babelrc": JSON.stringify(withPragma("a")) }),
    config: { cache: true },
  };
  const project = createProject(t, setup.files);
  const compiler = createCompiler(project, setup, true);
  t.after(() => closeCompiler(compiler));
  const { compilation } = await runCompiler(compiler);
  assert.ok(compilation.fileDependencies.has(project.resolve(".babelrc")));
  project.write(".babelrc", `${JSON.stringify(withPragma("b"))}\n`);
  await runCompiler(compiler);
  assert.deepEqual(await run(project.read("native/main.js"), PRAGMAS), ["b"]);
});
