const assert = require("node:assert/strict");
const { test } = require("node:test");
const { describeNativeHint } = require("../../dist/cli/native-hint");
const { createProject } = require("../support/project");

test("the hint needs a build of some seconds, of which the tools took over a third", () => {
  const hintFor = (times, total) => describeNativeHint(new Map(Object.entries(times)), total);
  assert.equal(
    hintFor({ "ts-loader": 1000, "babel-loader": 3000, "terser-webpack-plugin": 10 }, 9000),
    "babel-loader and ts-loader took 4.00 s of this build's 9.00 s. Try --native, which does that work with native code.",
  );
  assert.equal(hintFor({ "babel-loader": 2900 }, 9000), undefined);
  assert.equal(hintFor({ "babel-loader": 2000 }, 2500), undefined);
});

// The slow step moves both clocks an hour ahead, so the machine's speed has no say.
const SLOW = `function takeAnHour() {
  for (const clock of [Date, performance]) {
    const now = clock.now.bind(clock);
    clock.now = () => now() + 3_600_000;
  }
}`;

function createSlowProject(t) {
  return createProject(t, {
    "src/index.js": "console.log(1);",
    "node_modules/babel-loader/index.js": `${SLOW}
      module.exports = (source) => (process.env.SLOW === "babel" && takeAnHour(), source);`,
    "other-loader.js": `${SLOW} module.exports = (source) => (process.env.SLOW === "other" && takeAnHour(), source);`,
    "webpack.config.js": `${SLOW}
      class TerserPlugin {
        options = { minimizer: { implementation: function terserMinify() {} } };
        apply(compiler) {
          compiler.hooks.compilation.tap("TerserPlugin", ({ hooks }) =>
            hooks.processAssets.tapPromise("TerserPlugin", async () => void (process.env.SLOW === "terser" && takeAnHour())));
        }
      }
      module.exports = {
        mode: "production",
        optimization: { minimizer: [new TerserPlugin()] },
        module: { rules: [{ use: ["./other-loader.js", "babel-loader"] }] },
      };`,
  });
}

test("the hint names the tool that was slow, and is no warning", (t) => {
  const project = createSlowProject(t);
  const build = (SLOW) =>
    project.mustBuild(["--fail-on-warnings"], { env: { ...process.env, SLOW, MYPACK_NATIVE: "0" } });
  assert.match(build("babel"), /successfully.*\nbabel-loader took .* Try --native.*\n$/);
  assert.match(build("terser"), /\nterser-webpack-plugin took .* Try --native/);
  assert.doesNotMatch(build("other"), /--native/);
});

test("quiet stats, --json and --native get no hint", (t) => {
  const project = createSlowProject(t);
  for (const flags of [["--stats", "errors-warnings"], ["--stats", "minimal"], ["--json"], ["--native"]]) {
    const { output } = project.mypack(flags, { env: { ...process.env, SLOW: "terser" } });
    assert.doesNotMatch(output, /Try --native/, flags.join(" "));
  }
});
