const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { applyFlags } = require("../../dist/cli/config/apply-flags");
const { argvFor } = require("../../dist/cli/config/load");
const { CONFIG_FLAGS, SHORT_FLAGS } = require("../../dist/cli/flags/own");
const { parseCommandLine } = require("../../dist/cli/flags/parse");
const { modernizeFlags } = require("../../dist/compat/legacy/flags");

const parse = (text) =>
  parseCommandLine(text.split(" "), { flags: CONFIG_FLAGS, shortFlags: SHORT_FLAGS, acceptsOptions: true });

for (const [text, before, after] of [
  ["--mode none -o out", {}, { mode: "none", output: { path: path.resolve("out") } }],
  ["--output-filename=a=b.js", { output: { clean: true } }, { output: { clean: true, filename: "a=b.js" } }],
  [
    "--no-optimization-minimize --no-devtool --bail",
    {},
    { optimization: { minimize: false }, devtool: false, bail: true },
  ],
  ["--parallelism 3 --cache-type filesystem", {}, { parallelism: 3, cache: { type: "filesystem" } }],
  ["-t web es5", {}, { target: ["web", "es5"] }],
  ["--resolve-extensions .b", { resolve: { extensions: [".a"] } }, { resolve: { extensions: [".a", ".b"] } }],
  [
    "--resolve-extensions .b --resolve-extensions-reset",
    { resolve: { extensions: [".a"] } },
    { resolve: { extensions: [".b"] } },
  ],
  ["./b.js --entry ./c.js", { entry: "./a.js" }, { entry: ["./a.js", "./b.js", "./c.js"] }],
  ["./b.js --entry-reset", { entry: { x: "./a.js" } }, { entry: ["./b.js"] }],
  ["--stats-modules", { stats: "minimal" }, { stats: { preset: "minimal", modules: true } }],
  [
    "--output-library-type umd",
    { output: { library: "L" } },
    { output: { library: { type: "umd", name: "L" } } },
  ],
  [
    "--module-rules-test /a/i --module-rules-type asset --module-rules-test /b/ --module-rules-type json",
    { module: { rules: [{ use: "x" }] } },
    { module: { rules: [{ use: "x" }, { test: /a/i, type: "asset" }, { test: /b/, type: "json" }] } },
  ],
  [
    "--resolve-alias-name b --resolve-alias-alias c",
    { resolve: { alias: { a$: "z" } } },
    {
      resolve: {
        alias: [
          { name: "a", alias: "z", onlyModule: true },
          { name: "b", alias: "c" },
        ],
      },
    },
  ],
]) {
  test(`applies ${text}`, () => {
    const original = structuredClone(before);
    const mode = "development";
    assert.deepEqual(applyFlags({ mode, ...before }, parse(text), []), { mode, ...after });
    assert.deepEqual(before, original);
    mypack.validate(after);
  });
}

test("a wrong flag or value is named", () => {
  assert.throws(() => parse("--output-filname a"), /Did you mean --output-filename\?/);
  assert.throws(() => parse("--mode fast"), /--mode needs development, production or none, not "fast"/);
  assert.throws(() => parse("--config"), /--config needs a string\./);
  assert.throws(() => parse("--parallelism many"), /needs a number/);
  assert.throws(() => parse("-z"), /Unknown flag -z/);
});

test("--env builds the first argument of a configuration's function", () => {
  const { env, outputPublicPath } = argvFor(
    parse("--env a b=1=2 --env c.d=x c.e f= --output-public-path /x/"),
    { WEBPACK_BUILD: true },
  );
  assert.deepEqual(env, { WEBPACK_BUILD: true, a: true, b: "1=2", c: { d: "x", e: true }, f: undefined });
  assert.equal(outputPublicPath, "/x/");
});

test("flags of old versions become today's", () => {
  const { words } = modernizeFlags(
    "-p --colors --env.a=1 --env.b 2 --env.c -d --module-bind css=style!css -d eval".split(" "),
  );
  assert.deepEqual(words, [
    "--mode=production",
    "--color",
    "--env=a=1",
    "--env=b=2",
    "--env=c",
    "--mode=development",
    "--module-rules-test=/\\.css$/",
    "--module-rules-loader=style!css",
    "-d",
    "eval",
  ]);
});

test("a JSON schema gives flags too", () => {
  const flags = mypack.cli.getArguments({
    definitions: { Port: { anyOf: [{ type: "number" }, { enum: ["auto"] }], description: "The port" } },
    properties: {
      port: { $ref: "#/definitions/Port" },
      allowedHosts: { type: "array", items: { type: "string" } },
      secret: { type: "string", cli: { exclude: true } },
    },
  });
  assert.deepEqual(Object.keys(flags), ["port", "allowed-hosts", "allowed-hosts-reset"]);
  assert.equal(flags.port.description, "The port");
  const options = {};
  assert.equal(
    mypack.cli.processArguments(flags, options, { port: "80", "allowed-hosts": ["a", "b"] }),
    null,
  );
  assert.deepEqual(options, { port: 80, allowedHosts: ["a", "b"] });
  assert.equal(mypack.cli.processArguments(flags, options, { port: "x" })[0].type, "invalid-value");
});
