const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const SOURCE = { "src/index.js": "console.log(WORD);" };
const bodyWith = (word) =>
  `{ mode: "none", plugins: [new webpack.DefinePlugin({ WORD: JSON.stringify(${word}) })] }`;
const COMMONJS = `const webpack = require("webpack");\nmodule.exports = ${bodyWith('"é"')};\n`;
const MODULE = `import webpack from "webpack";\nexport default ${bodyWith('"é"')};\n`;
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");

function buildAndRun(t, files, args = []) {
  const project = createProject(t, { ...SOURCE, ...files });
  assert.doesNotMatch(project.mustBuild(args), /(Deprecation|Experimental)Warning/);
  return project.node(["dist/main.js"]).stdout.trim();
}

for (const [description, files] of Object.entries({
  "CommonJS with a BOM, a shebang and CRLF": {
    "webpack.config.js": `\uFEFF#!/usr/bin/env node\n${COMMONJS}`.replaceAll("\n", "\r\n"),
  },
  "CommonJS in UTF-16": { "webpack.config.cjs": utf16(COMMONJS) },
  "an ES module in big-endian UTF-16": { "webpack.config.mjs": utf16(MODULE).swap16() },
  "an ES module with top-level await": {
    "package.json": '{ "type": "module" }',
    "webpack.config.js": `await 0;\n${MODULE}`,
  },
  "TypeScript that mixes import with __dirname": {
    "word.ts": 'export enum Word { Accent = "é" }\nexport const { length } = "abc";',
    "webpack.config.ts": `import webpack, { type Configuration } from "webpack";
      import * as path from "node:path";
      import { Word } from "./word";
      const config: Configuration = { ...${bodyWith("Word.Accent")}, context: path.resolve(__dirname) };
      export default config;`,
  },
  "TypeScript as an ES module": {
    "word.mts": 'export const word: string = import.meta.url && "é";',
    "webpack.config.mts": `import webpack from "webpack";\nimport { word } from "./word.mjs";\nexport default ${bodyWith("word")} satisfies object;`,
  },
  "TypeScript in a package of ES modules, with a deep path": {
    "package.json": '{ "type": "module" }',
    "words/index.ts": 'export enum Word { Accent = "é" }',
    "other.cts": "export = __filename.length as number;",
    "webpack.config.ts": `import webpack from "webpack";
      import Parser from "webpack/lib/javascript/JavascriptParser.js";
      import { Word } from "./words";
      import length from "./other.cjs";
      export default ${bodyWith("Parser && length && Word.Accent")};`,
  },
  "TypeScript that only mentions import.meta and await": {
    "webpack.config.ts": `import webpack from "webpack";
// import.meta is replaced below
const text: string = \`
await import.meta.env\`;
const later = {
async run() {
await 0;
} };
if (this !== exports) throw new Error("not CommonJS");
export default ${bodyWith('__dirname && "é"')};`,
  },
  "TypeScript with an await in a block, beside the variables of CommonJS": {
    "word.ts": 'export const word: string = __filename && require("node:path").basename("a/é");',
    "webpack.config.ts": `import webpack from "webpack";
      const __filename = import.meta.url;
      let found = "";
      if (__dirname) {
        for await (const { word } of [import("./word")]) found = word;
      }
      export default ${bodyWith("found")};`,
  },
  "TypeScript whose helper has import.meta, and is named as it would be compiled": {
    "word.ts": `import { createRequire } from "node:module";
      const require = createRequire(import.meta.url);
      export const word: string = require("./word.json");`,
    "word.json": '"é"',
    "webpack.config.cts": `import webpack = require("webpack");
      import { word } from "./word.js";
      const config = ${bodyWith("word")};
      export default config;`,
  },
  "TypeScript whose helper awaits": {
    "word.ts": 'export const word: string = await "é";',
    "webpack.config.ts": `import { word } from "./word";\n${MODULE.replace('"é"', "word")}`,
  },
  "TypeScript that imports a package which has no form for require": {
    "node_modules/word/package.json": '{ "exports": { "import": "./index.mjs" } }',
    "node_modules/word/index.mjs": 'export default "é";',
    "webpack.config.ts": `import word from "word";\n${MODULE.replace('"é"', "word")}`,
  },
  "TypeScript with export =": {
    "webpack.config.ts": `import webpack = require("webpack");\nexport = ${bodyWith('"é" as string')};`,
  },
  "a .babel.js file": { "webpack.config.babel.js": MODULE },
  "an ES module with no declared type": { "webpack.config.js": MODULE },
})) {
  test(`loads ${description}`, (t) => assert.equal(buildAndRun(t, files), "é"));
}

test("an async function gets env and argv", (t) => {
  const config = `const webpack = require("webpack"); module.exports = async (env, argv) => (${bodyWith("[env.a, env.WEBPACK_BUILD, argv.mode].join()")});`;
  assert.equal(
    buildAndRun(t, { "other.js": config }, ["-c", "other.js", "--env", "a=1", "--mode", "development"]),
    "1,true,development",
  );
});

test("--config-name picks from an array", (t) => {
  const named = (name) => `{ name: "${name}", output: { filename: "${name}.js" } }`;
  const project = createProject(t, {
    ...SOURCE,
    "webpack.config.js": `module.exports = [${["a", "b", "c"].map(named)}]`,
  });
  assert.equal(project.mypack(["--mode=none", "--config-name", "a", "--config-name", "c"]).status, 0);
  assert.deepEqual(
    ["a", "b", "c"].map((name) => project.exists(`dist/${name}.js`)),
    [true, false, true],
  );
  assert.match(project.mypack(["--config-name", "d"]).stderr, /The names are: a, b, c/);
});

test("extends and --merge join lists and let the later value win", (t) => {
  const part = (name, more = "") =>
    `module.exports = { entry: ["./${name}.js"], output: { filename: "${name === "c" ? "main" : name}.js" }, ${more} }`;
  const files = {
    ...Object.fromEntries(["a", "b", "c"].map((name) => [`${name}.js`, `process.stdout.write("${name}")`])),
    "config/a.js": part("a", 'mode: "none", target: "node"'),
    "config/b.js": part("b", 'extends: __dirname + "/a.js"'),
    "config/c.js": part("c"),
  };
  assert.equal(buildAndRun(t, files, ["-c", "config/b.js", "-c", "config/c.js", "--merge"]), "abc");
});

for (const [description, files, expected] of [
  ["throws", { "webpack.config.js": '\nthrow new Error("boom");' }, /Error: boom\n.*webpack\.config\.js:2/],
  [
    "has a syntax error",
    { "webpack.config.js": "module.exports = {\n a b };" },
    /webpack\.config\.js:2[^]*SyntaxError/,
  ],
  [
    "has a syntax error in TypeScript",
    { "webpack.config.ts": "\nexport default { a b };" },
    /webpack\.config\.ts:2:/,
  ],
  ["returns nothing", { "webpack.config.js": "module.exports = () => {};" }, /gives undefined/],
  [
    "extends itself",
    { "webpack.config.js": 'module.exports = { extends: "./webpack.config.js" };' },
    /extend each other/,
  ],
  ["has a wrong option", { "webpack.config.js": "module.exports = { entri: 1 };" }, /Did you mean entry\?/],
]) {
  test(`a configuration that ${description} exits with 2 and no internal stack`, (t) => {
    const { status, stderr } = createProject(t, files).mypack();
    assert.equal(status, 2);
    assert.match(stderr, expected);
    assert.doesNotMatch(stderr, /dist[\\/]|node:internal/);
  });
}
