const assert = require("node:assert/strict");
const { test } = require("node:test");
const { build } = require("../support/build");
const { createProject } = require("../support/project");

test("sourcePrefix starts each line of a module", async () => {
  const files = { "index.js": "const a = 1;\nmodule.exports = a;" };
  const result = await build(files, { devtool: "source-map", output: { sourcePrefix: "\t" } });
  assert.match(result.read("main.js"), /^\tconst a = 1;\n\tmodule.exports = a;/m);
  assert.equal(result.load(), 1);
});

test("a library can be the runtime of the entries that depend on it", (t) => {
  const project = createProject(t, {
    "base.js": "export const base = 1;",
    "top.js": `import { base } from "./base.js"; export const top = base + 1;`,
    "webpack.config.js": `module.exports = ["commonjs2", "umd"].map((type) => ({
      mode: "development",
      target: "node",
      entry: { base: "./base.js", top: { import: "./top.js", dependOn: "base" } },
      output: { filename: type + "-[name].js", library: { type } },
    }));`,
  });
  assert.equal(project.mypack().status, 0);
  for (const type of ["commonjs2", "umd"]) {
    const script = `console.log(require("./dist/${type}-top").top, require("./dist/${type}-base").base)`;
    assert.equal(project.node(["-e", script]).output, "2 1\n");
  }
});
