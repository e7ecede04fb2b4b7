// Each config is built with the real terser-webpack-plugin and with its replacement, and both results are run.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { lookUp, positionOf } = require("../source-maps/lookup");

const PACKAGES = path.join(__dirname, "../../fixtures/node_modules");
const TerserPlugin = require(path.join(PACKAGES, "terser-webpack-plugin"));

const FILES = {
  "index.js": `/*! licence one */
    /* @extract two */
    class UserService {}
    function findUser(keptName) { debugger; return keptName; }
    export function describe(trace) {
      console.log("logged");
      console.warn("warned");
      track("tracked");
      trace(UserService, findUser);
      return "é😀" + /é/.test("é") + { clé: 1 }.clé;
    }
    export const lazy = () => import(/* webpackChunkName: "vendor/lazy" */ "./lazy.js");`,
  "lazy.js": "/** @license lazy */\nexport function lazyFunction(lazyParameter) { return lazyParameter; }",
};

function buildWith(native, options, { files = FILES, ...config } = {}) {
  const optimization = { minimizer: [new TerserPlugin({ parallel: false, ...options })] };
  return buildCleanly(files, {
    mode: "production",
    performance: false,
    mypack: { native },
    optimization,
    ...config,
  });
}

/** All that an option could make a user notice. */
function observe(result) {
  const seen = [];
  const note = (text) => seen.push(text);
  const module = { exports: {} };
  const code = result.read("main.js");
  new Function("module", "console", "track", code)(module, { log: note, warn: note }, note);
  const text = module.exports.describe((...values) =>
    seen.push(...values.map(({ name }) => name.length > 3 && name)),
  );
  const scripts = result.assetNames.filter((name) => name.endsWith(".js"));
  return {
    seen,
    text,
    words: scripts.map((name) => result.read(name).match(/debugger|keptName|lazyParameter/g)),
    comments: scripts.map((name) =>
      result
        .read(name)
        .match(/\/\*[^]*?\*\//g)
        ?.sort(),
    ),
    isAscii: Buffer.byteLength(code) === code.length,
    others: result.assetNames
      .filter((name) => !scripts.includes(name))
      .map((name) => [name, result.read(name)]),
  };
}

const outcomesOf = ({ stats }) => stats.toJson().native.map(({ isReplaced, reason }) => reason ?? isReplaced);

const REPLACED = {
  "no options": {},
  drop_console: { terserOptions: { compress: { drop_console: true } } },
  "some console methods": { terserOptions: { compress: { drop_console: ["warn"], drop_debugger: false } } },
  pure_funcs: { terserOptions: { compress: { pure_funcs: ["track", "console.log"] } } },
  "kept names": {
    terserOptions: { keep_classnames: true, keep_fnames: true, mangle: { reserved: ["keptName"] } },
  },
  "no mangling": { terserOptions: { mangle: false, compress: false } },
  "ascii_only and a preamble": {
    terserOptions: { ecma: 5, output: { ascii_only: true, preamble: "/* top */" } },
  },
  "comments in place": { extractComments: false },
  "no comments": { extractComments: false, terserOptions: { format: { comments: false } } },
  "a pattern of comments": { extractComments: /@extract/ },
  "one licence file": { extractComments: { filename: "legal/all.txt", banner: (file) => `See ${file}` } },
  "a licence file by function": {
    extractComments: { filename: ({ basename }) => `legal/${basename}.txt` },
  },
  "no banner": { extractComments: { condition: "some", filename: "[file].legal", banner: false } },
  exclude: { exclude: /vendor/ },
};

for (const [name, options] of Object.entries(REPLACED)) {
  test(`the replacement does what Terser does with ${name}`, async () => {
    const [real, native] = [await buildWith(false, options), await buildWith(true, options)];
    assert.deepEqual(outcomesOf(native), [true]);
    assert.deepEqual(observe(native), observe(real));
  });
}

test("an option that is not understood leaves the real plugin, and is named", async () => {
  const declined = [
    [{ terserOptions: { mangle: { properties: { regex: /^_/ } } } }, "the option mangle.properties"],
    [{ terserOptions: { compress: { global_defs: { A: 1 } } } }, "the option compress.global_defs"],
    [{ terserOptions: { format: { comments: "all" } } }, "the option format.comments"],
    [{ extractComments: () => true }, "a function in extractComments"],
    [
      { terserOptions: { mangle: { safari10: true } } },
      "the option safari10",
      { target: "browserslist:safari 10" },
    ],
  ];
  for (const [options, reason, config] of declined) {
    const [real, native] = [await buildWith(false, options, config), await buildWith(true, options, config)];
    assert.deepEqual(outcomesOf(native), [reason]);
    assert.equal(native.read("main.js"), real.read("main.js"));
  }
  const modern = await buildWith(
    true,
    { terserOptions: { safari10: true } },
    { target: "browserslist:safari 14" },
  );
  assert.deepEqual(outcomesOf(modern), [true]);
});

test("a member of a function that is named as pure is still called", async () => {
  const files = { "index.js": "export const start = (debug) => { debug(1); debug.enable(); };" };
  const result = await buildWith(true, { terserOptions: { compress: { pure_funcs: ["debug"] } } }, { files });
  const calls = [];
  result.load().start(Object.assign(() => calls.push("debug"), { enable: () => calls.push("enable") }));
  assert.deepEqual(calls, ["enable"]);
});

test("calls are dropped where Terser drops them, and no others", async () => {
  const cases = [
    [
      { drop_console: ["log"] },
      '[1].map((x) => console.log(note(x))); console.warn("warned");',
      ["warned"],
      true,
    ],
    [{ drop_console: 1 }, 'if (typeof console === "object") console.log("gone"); note(1);', [1], true],
    [
      { drop_console: true },
      '((console) => console.log("own"))({ log: note }); console.log("gone");',
      ["own"],
      false,
    ],
    [{ pure_funcs: ["debug"] }, 'debug("app")("hello");', ["hello"], false],
  ];
  for (const [compress, code, expected, isReplaced] of cases) {
    for (const native of [false, true]) {
      const result = await buildWith(
        native,
        { terserOptions: { compress } },
        { files: { "index.js": code } },
      );
      const seen = [];
      const note = (value) => seen.push(value);
      new Function("module", "console", "note", "debug", result.read("main.js"))(
        {},
        { log: note, warn: note },
        note,
        () => note,
      );
      assert.deepEqual(seen, expected, code);
      if (native) assert.equal(outcomesOf(result)[0] === true, isReplaced, code);
    }
  }
});

test("a real package works from both, at much the same size, and its map leads back", async () => {
  const files = { "index.js": fs.readFileSync(path.join(PACKAGES, "marked/lib/marked.esm.js"), "utf8") };
  const options = { terserOptions: { ecma: 5, format: { ascii_only: true } } };
  const config = { files, devtool: "source-map" };
  const [real, native] = [await buildWith(false, options, config), await buildWith(true, options, config)];
  const markdown = "# Title\n\n*a* `b` [c](d) <!-- e -->\n\n| f |\n|---|\n| é |";
  assert.equal(native.load().marked(markdown), real.load().marked(markdown));
  assert.ok(native.read("main.js").length < real.read("main.js").length * 1.03);
  const token = '"Infinite loop on byte';
  const { line, column } = lookUp(native.read("main.js"), JSON.parse(native.read("main.js.map")), token);
  assert.deepEqual({ line, column }, positionOf(files["index.js"], token));
});

test("minimizeOptions.javascript goes to the native minifier too", async () => {
  const optimization = {
    minimizeOptions: { javascript: { keepClassnames: true, compress: { dropConsole: true } } },
  };
  const result = await buildCleanly(FILES, { mode: "production", mypack: { native: true }, optimization });
  assert.deepEqual(outcomesOf(result), [true]);
  assert.deepEqual(observe(result).seen, ["tracked", "UserService", false]);
});
