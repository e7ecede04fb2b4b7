// Builds for each way of loading chunks in Node, and runs the files from the disk.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildOnDisk } = require("./support");

const FILES = {
  "index.js": `import { shared } from "./shared";
    const names = [import(/* webpackChunkName: "constructor" */ "./a"), import(/* webpackChunkName: "deep/it's b" */ "./b")];
    Promise.all(names).then(([a, b]) => console.log(shared, a.default, b.default, globalThis.order));`,
  "base.js": `globalThis.order = "base";`,
  "middle.js": `globalThis.order += ",middle";`,
  "shared.js": `export const shared = String("shared");`,
  "a.js": "export default 'a';",
  "b.js": "module.exports = 'b';",
};
const splitChunks = {
  cacheGroups: { shared: { test: /shared/, name: "vendor/shared", chunks: "all", enforce: true } },
};

const KINDS = {
  require: { target: "node", output: { filename: "js/[name].js" } },
  "async-node": { target: "async-node", output: { filename: "js/[name].js" } },
  import: { target: "node14", output: { module: true, filename: "js/[name].mjs" } },
};
const LAYOUTS = {
  "one initial chunk": [{}, "undefined"],
  "a split initial chunk": [{ optimization: { splitChunks } }, "undefined"],
  "a runtime chunk": [{ optimization: { splitChunks, runtimeChunk: "single" } }, "undefined"],
  "an entry that depends on another": [
    {
      entry: { base: "./base.js", main: { import: "./index.js", dependOn: "base" } },
      optimization: { splitChunks },
    },
    "base",
  ],
};

for (const [kind, config] of Object.entries(KINDS)) {
  for (const [layout, [more, order]] of Object.entries(LAYOUTS)) {
    test(`${kind} loads chunks with ${layout}`, async (t) => {
      const project = await buildOnDisk(t, FILES, { ...config, ...more });
      const { output } = project.node([`dist/${config.output.filename.replace("[name]", "main")}`]);
      assert.equal(output, `shared a b ${order}\n`);
    });
  }
}

test("Node finds the names of a commonjs-static library without running it", async (t) => {
  const files = {
    "index.js": "export const answer = 42;",
    "use.mjs": `import { answer } from "./dist/main.js"; console.log(answer);`,
  };
  const project = await buildOnDisk(t, files, {
    target: "node",
    output: { library: { type: "commonjs-static" } },
  });
  assert.equal(project.node(["use.mjs"]).output, "42\n");
});
