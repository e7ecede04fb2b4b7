const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const CONFIG = `module.exports = { mode: "production", target: "node", devtool: "source-map" };`;
const LONG_ENOUGH_FOR_A_PROCESS = `function greet(longParameter) { return longParameter + "${"!".repeat(7000)}"; }
console.log(greet(process.argv[2]).slice(0, 3), greet.length);`;

test("a minified file and its map are the same from the cache", (t) => {
  const project = createProject(t, {
    "package.json": "{}",
    "webpack.config.js": CONFIG,
    "src/index.js": LONG_ENOUGH_FOR_A_PROCESS,
  });
  const buildOnce = () => {
    const { stdout } = project.mypack(["--profile"]);
    return {
      hits: /minify: (\d) of 1/.exec(stdout)[1],
      files: ["dist/main.js", "dist/main.js.map"].map(project.read),
    };
  };
  const [cold, warm] = [buildOnce(), buildOnce()];
  assert.deepEqual([cold.hits, warm.hits], ["0", "1"]);
  assert.deepEqual(warm.files, cold.files);
  assert.equal(project.node(["dist/main.js", "hi"]).stdout, "hi! 1\n");
});

test("without oxc's binary, terser minifies", (t) => {
  const withoutOxc = `const { dlopen } = process;
    process.dlopen = (module, file, ...rest) => dlopen(module, /minify/.test(file) ? "absent.node" : file, ...rest);`;
  const project = createProject(t, {
    "webpack.config.js": withoutOxc + CONFIG,
    "src/index.js": `globalThis.greet = (longParameter) => longParameter + "!";`,
  });
  assert.equal(project.mypack().status, 0);
  // oxc would have written the string with backticks.
  assert.match(project.read("dist/main.js"), /greet=(\w)=>\1\+"!"/);
});
