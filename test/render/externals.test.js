const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { MODES, build, run } = require("../support/build");
const { runScript } = require("./support");

const exporting = (...requests) => ({
  "index.js": `module.exports = [${requests.map((request) => `require(${JSON.stringify(request)})`)}];`,
});

for (const mode of MODES) {
  describe(mode, () => {
    test("globals are read in each way, with their properties", async () => {
      const externals = {
        a: "Number(42)",
        b: ["window odd name", "x"],
        c: "self c",
        d: "global c",
        e: "this c",
        f: "assign c",
      };
      const imports = Object.keys(externals).map((name) => `import ${name} from "${name}";`);
      const files = { "index.js": `${imports.join("")} self.result = [a, b, c, d, e, f].join();` };
      const { read } = await build(files, { mode, target: "web", externals, output: { library: undefined } });
      assert.equal(runScript(read("main.js"), { "odd name": { x: 1 }, c: 2 }).result, "42,1,2,2,2,2");
    });

    test("a module's own variable does not hide the global of an external", async () => {
      const files = {
        "index.js": `import jquery from "jquery"; const $ = "mine"; self.result = $ + jquery;`,
      };
      const { read } = await build(files, {
        mode,
        target: "web",
        externals: { jquery: "$" },
        output: { library: undefined },
      });
      assert.equal(runScript(read("main.js"), { $: " and theirs" }).result, "mine and theirs");
    });

    test("a promise external is awaited by its importers", async () => {
      const files = { "index.js": `import value from "later"; export const doubled = value * 2;` };
      assert.equal(
        (await run(files, { mode, externals: { later: "promise Promise.resolve(21)" } })).doubled,
        42,
      );
    });
  });
}

test("Node's own modules stay outside on the node target", async () => {
  const [path, os] = await run(exporting("path", "node:os"));
  assert.equal(path, require("node:path"));
  assert.equal(os, require("node:os"));
});

test("the first item that answers decides, and false bundles the module", async () => {
  const externals = [
    { "./kept": false },
    ({ request }, callback) => (request === "callback" ? callback(null, "1", "var") : callback()),
    async ({ request }) => (request === "promise" ? "var 2" : undefined),
    (_context, request, callback) => callback(null, request === "old" ? "var 3" : undefined),
    /^\.\/kept$|^os$/g,
  ];
  const files = {
    ...exporting("callback", "promise", "old", "./kept", "os"),
    "kept.js": "module.exports = 4;",
  };
  assert.deepEqual(await run(files, { externals }), [1, 2, 3, 4, require("node:os")]);
});

test("a request named like a property of every object is no external", async () => {
  const files = { ...exporting("constructor"), "node_modules/constructor/index.js": "module.exports = 1;" };
  assert.deepEqual(await run(files, { externals: { other: "other" } }), [1]);
});

test("a function can resolve the request", async () => {
  const externals = async ({ context, request, getResolve }) =>
    request === "./where" ? `var ${JSON.stringify(await getResolve()(context, request))}` : undefined;
  const [file] = await run({ ...exporting("./where"), "where.js": "" }, { externals });
  assert.match(file, /project.where\.js$/);
});

test("an error of a function is the error of the import", async () => {
  const externals = ({ request }, callback) => callback(request === "bad" ? new Error("no way") : null);
  assert.match((await build(exporting("bad"), { externals })).errors.join(), /no way/);
});

test("byLayer gives each layer its own", async () => {
  const entry = { main: { import: "./index.js", layer: "server" }, other: "./index.js" };
  const externals = { byLayer: { server: { side: "var 'server'" }, default: { side: "var 'other'" } } };
  const { load } = await build(exporting("side"), { entry, externals });
  assert.deepEqual([...load(), ...load("other.js")], ["server", "other"]);
});

test("the names beside byLayer count when the layer's function has no answer", async () => {
  const externals = { byLayer: { default: async () => undefined }, side: "var 'listed'" };
  assert.deepEqual(await run(exporting("side"), { externals }), ["listed"]);
});

test("an external without side effects is dropped when nothing uses it", async () => {
  const files = { "index.js": `import "absent"; export const ran = true;` };
  const externals = { absent: { external: "commonjs absent", sideEffects: false } };
  assert.equal((await run(files, { mode: "production", externals })).ran, true);
});

test("interop decides what the default import is", async () => {
  const files = { "index.js": `import a from "a"; import b from "b"; export const both = [a, b.default];` };
  const value = "({ __esModule: true, default: 1 })";
  const externals = {
    a: { var: "({ default: 1 })", interop: "esModule" },
    b: { var: value, interop: "default" },
  };
  assert.deepEqual((await run(files, { externals, externalsType: "var" })).both, [1, 1]);
});

test("the nodeModules preset leaves out installed packages, but for its allowlist", async () => {
  const files = {
    ...exporting("tapable", "wanted"),
    "node_modules/tapable/index.js": "",
    "node_modules/wanted/index.js": "module.exports = 1;",
  };
  const exported = await run(files, {
    externalsPresets: { node: true, nodeModules: { allowlist: ["wanted"] } },
  });
  assert.deepEqual(exported, [require("tapable"), 1]);
});

test("an external that cannot be reached is an error with a fix", async () => {
  const errorsOf = async (external, config) =>
    (await build(exporting("x"), { externals: { x: external }, ...config })).errors.join();
  assert.match(await errorsOf({ amd: "x" }), /has no value for the type "commonjs2"/);
  assert.match(await errorsOf("script no-global"), /global@url/);
  assert.match(await errorsOf("import x", { target: ["web", "es5"] }), /needs import\(\)/);
});

test("the node: prefix is left off for a Node that does not know it", async () => {
  const { read } = await build(exporting("node:os"), { target: "node10" });
  assert.deepEqual(
    [...runScript(read("main.js"), { module: {}, require: (name) => name }).module.exports],
    ["os"],
  );
});

test("Node's own modules are asked for in the spelling that the target knows", async () => {
  const files = { "index.js": `import fs from "fs"; import os from "node:os"; export default [fs, os];` };
  const requestsFor = async (target) => {
    const { read } = await build(files, { target, output: { module: true, library: { type: "module" } } });
    return read("main.mjs").match(/(from |getBuiltinModule\()".*?"/g);
  };
  assert.deepEqual(await requestsFor("node14.17"), ['from "fs"', 'from "os"']);
  assert.deepEqual(await requestsFor("node20"), ['from "fs"', 'from "node:os"']);
  assert.deepEqual(await requestsFor("deno"), ['from "node:fs"', 'from "node:os"']);
  assert.deepEqual(await requestsFor(["web", "node22.3"]), [
    'getBuiltinModule("node:fs"',
    'getBuiltinModule("node:os"',
  ]);
  const { warnings } = await build(files, { target: "universal", output: { library: { type: "module" } } });
  assert.match(warnings[0], /"fs" will not load on every platform/);
});

test("a file of a computed request is matched by the request that its importer computes", async () => {
  const files = {
    "index.js": `module.exports = ["de", "en"].map((name) => require("dates/locale/" + name + ".js"));`,
    "node_modules/dates/locale/de.js": "module.exports = 'de';",
    "node_modules/dates/locale/en.js": "module.exports = 'en';",
  };
  assert.deepEqual(await run(files, { externals: { "dates/locale/de.js": "var 'external'" } }), [
    "external",
    "en",
  ]);
  const externals = async ({ request, originalRequest }) =>
    request === "./en.js" ? `var "${originalRequest}"` : undefined;
  assert.deepEqual(await run(files, { externals }), ["de", "dates/locale/en.js"]);
});

test("the nodeModules preset bundles what only an alias leads to", async () => {
  const files = {
    "index.js": `module.exports = require("other");`,
    "node_modules/real/index.js": "module.exports = 1;",
  };
  assert.equal(
    await run(files, { externalsPresets: { nodeModules: true }, resolve: { alias: { other: "real" } } }),
    1,
  );
});
