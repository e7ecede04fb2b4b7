const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { build, buildCleanly } = require("../support/build");
const loader = require("../support/function-loader");
const { codeAndMapOf, evaluatedCodeOf, lookUp, positionOf } = require("./lookup");

const SHIFTING_LOADER = path.join(__dirname, "shifting-loader.js");

const FILES = {
  "index.js": `import { helper } from "./helper.js";
import legacy from "./legacy.cjs";
import { shifted } from "./shifted.js";

export function run(argument) {
  return [helper(argument), argument.inIndex, legacy(argument), shifted(argument)];
}
`,
  "helper.js": `export const helper = (value) => value.firstLine;\n\nexport const unused = 1;\n`,
  "legacy.cjs": `// CommonJS\nmodule.exports = function (value) {\n\treturn value.inLegacy;\n};\n`,
  "shifted.js": `export function shifted(value) {\n  return value.throughLoader;\n}\n`,
};
const TOKENS = {
  inIndex: "index.js",
  firstLine: "helper.js",
  inLegacy: "legacy.cjs",
  throughLoader: "shifted.js",
};
const rules = [{ test: /shifted/, loader: SHIFTING_LOADER }];

const DEVTOOLS = ["", "inline-", "hidden-", "eval-"].flatMap((place) =>
  ["", "nosources-"].flatMap((content) =>
    ["", "cheap-", "cheap-module-"].map((detail) => `${place}${content}${detail}source-map`),
  ),
);

function checkTokens(result, files, tokens, devtool) {
  for (const [token, file] of Object.entries(tokens)) {
    const { code, map } = codeAndMapOf(result, token);
    const found = lookUp(code, map, token);
    const showsLoaderOutput = /cheap-source/.test(devtool) && file === "shifted.js";
    const text = files[file].replace(/^\uFEFF/, "");
    const { line, column } = positionOf(text, token);
    assert.equal(found.source.replace(/\?\w*$/, ""), `webpack://app/./${file}`);
    assert.equal(found.line, showsLoaderOutput ? line + 3 : line, token);
    assert.equal(found.column, devtool.includes("cheap") ? 0 : column, token);
    const content = map.sourcesContent?.[map.sources.indexOf(found.source)];
    if (!showsLoaderOutput) assert.equal(content, devtool.includes("nosources") ? undefined : text);
  }
}

async function buildWith(files, config) {
  return buildCleanly(
    { ...files, [SHIFTING_LOADER]: "" },
    { module: { rules }, output: { uniqueName: "app" }, ...config },
  );
}

for (const devtool of DEVTOOLS) {
  test(`${devtool} leads to the original tokens`, async () => {
    const result = await buildWith(FILES, { devtool });
    checkTokens(result, FILES, TOKENS, devtool);
    assert.deepEqual(
      result.load().run({ firstLine: 1, inIndex: 2, inLegacy: 3, throughLoader: 4 }),
      [1, 2, 3, 4],
    );
    assert.equal(result.assetNames.includes("main.js.map"), !/inline|eval/.test(devtool));
    assert.equal(result.read("main.js").includes("sourceMappingURL"), !devtool.includes("hidden"));
  });
}

for (const devtool of ["source-map", "hidden-nosources-source-map", "inline-source-map"]) {
  test(`${devtool} leads through scope hoisting and the minifier`, async () => {
    checkTokens(await buildWith(FILES, { devtool, mode: "production" }), FILES, TOKENS, devtool);
  });
}

test("maps lead through terser, which minifies for ES5", async () => {
  const result = await buildWith(FILES, {
    devtool: "source-map",
    mode: "production",
    target: ["node", "es5"],
  });
  checkTokens(result, FILES, TOKENS, "source-map");
});

const AS_SAVED = {
  "a BOM": (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "astral characters": (text) => text.replace(/^(?=\s*(?:return|import|export const))/gm, "/* 😀𝒳 */ "),
  "a line separator in a string": (text) => `globalThis.separator = "\u2028";\n${text}`,
};

for (const [description, save] of Object.entries(AS_SAVED)) {
  for (const [mode, devtool] of [
    ["development", "source-map"],
    ["development", "eval-source-map"],
    ["production", "source-map"],
  ]) {
    test(`${devtool} in ${mode} is right for files with ${description}`, async () => {
      const files = Object.fromEntries(Object.entries(FILES).map(([name, text]) => [name, save(text)]));
      checkTokens(await buildWith(files, { devtool, mode }), files, TOKENS, devtool);
    });
  }
}

test("a minified variable has its original name, even one that scope hoisting renamed", async () => {
  const counter = (property) =>
    `let total = 0;\nexport const add = () => total++ * total + globalThis.${property};\n`;
  const files = {
    "index.js": `export { add as a } from "./a.js"; export { add as b } from "./b.js";`,
    "a.js": counter("stepOfA"),
    "b.js": counter("stepOfB"),
  };
  const result = await buildWith(files, { devtool: "source-map", mode: "production" });
  const { code, map } = codeAndMapOf(result, "stepOfA");
  for (const [file, property] of [
    ["a.js", "stepOfA"],
    ["b.js", "stepOfB"],
  ]) {
    const [use] = new RegExp(`[\\w$]+\\+globalThis.${property}`).exec(code);
    const expected = {
      source: `webpack://app/./${file}`,
      ...positionOf(files[file], "total + global"),
      name: "total",
    };
    assert.deepEqual(lookUp(code, map, use), expected);
  }
});

test("the licence note and a banner do not shift the map", async () => {
  const { BannerPlugin } = require("../..");
  const files = { ...FILES, "helper.js": `/*! licence */\n${FILES["helper.js"]}` };
  const plugins = [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true })];
  const result = await buildWith(files, { devtool: "source-map", mode: "production", plugins });
  assert.match(result.read("main.js"), /^#!\/usr\/bin\/env node\n\/\*! For license/);
  checkTokens(result, files, TOKENS, "source-map");
});

test("eval names each module, and keeps hostile paths as text", async () => {
  const name = "we`ird ${x} *'\u2028.js";
  const files = {
    "index.js": `export { default } from ${JSON.stringify(`./${name}`)};`,
    [name]: "export default 7 // no line end",
  };
  const result = await buildWith(files, { devtool: "eval" });
  assert.equal(result.load().default, 7);
  const urls = evaluatedCodeOf(result.read("main.js")).map((code) => /\/\/# sourceURL=(.*)/.exec(code)[1]);
  assert.deepEqual(urls.sort(), [
    "webpack://app/./index.js?",
    "webpack://app/./we%60ird_$%7Bx%7D_*%27%E2%80%A8.js?",
  ]);
});

test("debug ids are the same in the file and its map, and differ between files", async () => {
  const files = { "index.js": `export default import("./lazy.js");`, "lazy.js": "export default 1;" };
  const result = await buildWith(files, { devtool: "source-map-debugids" });
  const ids = ["main.js", "lazy_js.js"].map((name) => {
    const { debugId } = JSON.parse(result.read(`${name}.map`));
    assert.match(debugId, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/);
    assert.ok(result.read(name).includes(`//# debugId=${debugId}\n`));
    return debugId;
  });
  assert.notEqual(ids[0], ids[1]);
});

test("an unknown devtool is refused", async () => {
  await assert.rejects(build(FILES, { devtool: "fast-map" }), /devtool/);
});

test("a loader's map keeps the files that no segment names", async () => {
  const map = { version: 3, sources: ["main.x", "variables.x"], names: [], mappings: "AAAA" };
  const use = loader.use(function (source) {
    this.callback(null, source, map);
  });
  const result = await build(
    { ...loader.files, "index.js": "exports.a = 1;" },
    { devtool: "source-map", module: { rules: [{ use }] } },
  );
  const { sources } = JSON.parse(result.read("main.js.map"));
  assert.equal(sources.filter((name) => name.endsWith(".x")).length, 2);
});
