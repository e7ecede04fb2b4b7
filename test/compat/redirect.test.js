const assert = require("node:assert/strict");
const { test } = require("node:test");
const mypack = require("../..");
const { POSIX_ONLY } = require("../robustness/support");
const { createProject } = require("../support/project");

const REGISTER = require.resolve("../../dist/register");
/** An installed webpack, which must never run. */
const INSTALLED = { "node_modules/webpack/index.js": 'throw new Error("the installed webpack was loaded");' };

function runRegistered(t, files, entry = "main.js") {
  const { status, stdout, stderr } = createProject(t, { ...INSTALLED, ...files }).node([
    "-r",
    REGISTER,
    entry,
  ]);
  assert.equal(status, 0, stderr);
  return stdout.trim();
}

/** Runs `code` as a configuration, where the hooks for `import` are registered only on demand. */
function runAsConfig(t, code, files) {
  const config = `module.exports = (async () => { ${code}; return {}; })();`;
  const { status, stdout, stderr } = createProject(t, {
    ...INSTALLED,
    ...files,
    "webpack.config.js": config,
  }).mypack(["configtest"]);
  assert.equal(status, 0, stderr);
  return stdout.split("\n")[0];
}

test("require gives mypack for the package, its manifest and its deep paths", (t) => {
  const main = `const webpack = require("webpack");
    console.log(JSON.stringify([
      webpack === require(${JSON.stringify(require.resolve("../.."))}),
      require("webpack/package.json").version === webpack.version,
      require("webpack/lib/NormalModule.js") === webpack.NormalModule,
      require(require.resolve("webpack/lib/Chunk")) === webpack.Chunk,
      require("webpack/lib/ids/HashedModuleIdsPlugin") === webpack.ids.HashedModuleIdsPlugin,
      require("webpack/lib/util/createHash") === webpack.util.createHash,
      require("webpack/lib/util/identifier").parseResource("a?b").query === "?b",
      require("fs").existsSync(require.resolve("webpack/hot/dev-server")),
    ]));`;
  assert.deepEqual(JSON.parse(runRegistered(t, { "main.js": main })), Array(8).fill(true));
});

test("import gives the same objects, with named exports", (t) => {
  const main = `import webpack, { DefinePlugin, sources } from "webpack";
    import Chunk from "webpack/lib/Chunk.js";
    import { matchObject } from "webpack/lib/ModuleFilenameHelpers.js";
    console.log(DefinePlugin === webpack.DefinePlugin, Chunk === webpack.Chunk, new sources.RawSource("abc").size(), matchObject({ test: /a/ }, "a"));`;
  assert.equal(runRegistered(t, { "main.mjs": main }, "main.mjs"), "true true 3 true");
});

test("each deep path that has a file on the disk gives a value without the redirect", () => {
  const { DEEP_PATHS } = require("../../scripts/deep-path-files");
  assert.equal(require("mypack/lib/NormalModule.js"), mypack.NormalModule);
  assert.deepEqual(
    DEEP_PATHS.filter((deepPath) => require(`mypack/lib/${deepPath}`) === undefined),
    [],
  );
});

test("installed under the name webpack, it has webpack's version and every deep path", POSIX_ONLY, (t) => {
  const project = createProject(t, { "node_modules/.keep": "" });
  require("node:fs").symlinkSync(`${__dirname}/../..`, project.resolve("node_modules/webpack"), "junction");
  const code = `[require("webpack/lib/Chunk") === require("webpack/lib/webpack").Chunk, require("webpack/package.json").version].join()`;
  assert.equal(project.node(["-p", code]).output, `true,${mypack.version}\n`);
});

test("an unknown deep path names itself and who asked", (t) => {
  const main =
    'try { require("webpack/lib/Nothing"); } catch (error) { console.log(error.code, error.message); }';
  assert.match(
    runRegistered(t, { "main.js": main }),
    /^MODULE_NOT_FOUND .*'webpack\/lib\/Nothing', which .*main\.js asks for/,
  );
});

test("a dead package is refused with its replacement", (t) => {
  const { status, stderr } = createProject(t, {
    "webpack.config.js": 'require("extract-text-webpack-plugin");',
  }).mypack();
  assert.equal(status, 2);
  assert.match(stderr, /Use mini-css-extract-plugin/);
});

test("a CommonJS configuration reaches webpack through import()", (t) => {
  const files = { "plugin.mjs": 'export { version } from "webpack";' };
  assert.equal(runAsConfig(t, 'console.log((await import("./plugin.mjs")).version)', files), mypack.version);
});

test("so does a config that Babel imports", (t) => {
  const importer = "@babel/core/lib/config/files/import.cjs";
  const files = {
    [`node_modules/${importer}`]: "module.exports = (file) => import(file);",
    "babel.config.mjs": 'export { default } from "webpack";',
  };
  const code = `const config = await require("${importer}")(require("url").pathToFileURL("babel.config.mjs"));
    console.log(config.default === require("webpack"))`;
  assert.equal(runAsConfig(t, code, files), "true");
});

test("an ES module loaded by require reaches it too", (t) => {
  const files = {
    "plugin.mjs": 'export * from "./inner.mjs";',
    "inner.mjs": 'export { version } from "webpack";',
  };
  assert.equal(runAsConfig(t, 'console.log(require("./plugin.mjs").version)', files), mypack.version);
});

test("so does one with no declared type, and each package that it imports, in their order", (t) => {
  const files = {
    "package.json": '{ "imports": { "#inner": "./inner.js" } }',
    "plugin.js": 'import "./first.mjs"; export * from "#inner"; order.push("plugin");',
    "first.mjs": 'globalThis.order = ["first"];',
    "inner.js":
      'import "./plugin.js"; export * from "other"; import{Chunk}from"webpack"; order.push(Chunk.name);',
    "node_modules/other/package.json": '{ "type": "module", "exports": { "import": "./main.js" } }',
    "node_modules/other/main.js": `export { default as Chunk } from "webpack/lib/Chunk.js";
      export const later = () => import("webpack");
      order.push("other");`,
  };
  const code = `const { Chunk, later } = require("./plugin.js");
    console.log(order.join(), Chunk === (await later()).Chunk)`;
  assert.equal(runAsConfig(t, code, files), "first,other,Chunk,plugin true");
});

test("text that only looks like an import of webpack stays as it is", (t) => {
  const template = "`\nimport webpack from 'webpack';`.trim()";
  const files = {
    "a.cjs": `module.exports = ${template};`,
    "b.mjs": `import "webpack"; import fs from "node:fs";
      export const text = ${template}, own = String(fs.readFileSync(new URL(import.meta.url))).slice(0, 17);`,
  };
  assert.equal(
    runAsConfig(t, 'console.log(require("./a.cjs"), require("./b.mjs").text, require("./b.mjs").own)', files),
    `import webpack from 'webpack'; import webpack from 'webpack'; import "webpack";`,
  );
});

test("a child whose script is an ES module with no declared type has the redirect", (t) => {
  const files = { "child.js": 'import { version } from "webpack"; console.log(version);' };
  const code = 'console.log(String(require("child_process").execFileSync(process.execPath, ["child.js"])))';
  assert.equal(runAsConfig(t, code, files), mypack.version);
});

test("threads and child processes inherit the redirect", (t) => {
  const files = {
    "thread.js": 'require("worker_threads").parentPort.postMessage(require("webpack").version);',
    "thread.mjs":
      'import { version } from "webpack"; import { parentPort } from "worker_threads"; parentPort.postMessage(version);',
    "child.mjs": 'import { version } from "webpack"; process.stdout.write(version);',
  };
  const code = `const { Worker } = require("worker_threads");
    const ask = (file, options) => new Promise((resolve) => new Worker(file, options).on("message", resolve));
    const child = require("child_process").execFileSync(process.execPath, ["child.mjs"]);
    console.log([await ask("./thread.js"), await ask("./thread.mjs", { env: {} }), child].join())`;
  assert.equal(runAsConfig(t, code, files), Array(3).fill(mypack.version).join());
});
