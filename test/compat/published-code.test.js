const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES } = require("../support/fixture");
const { createProject } = require("../support/project");
const { assertNoGaps, scanInstall } = require("../support/published-code");

test("mypack has all that the loaders and plugins of fixtures/ take from webpack", () => {
  assertNoGaps(FIXTURES);
});

test("the scan finds paths and members that mypack lacks, however they are written", (t) => {
  const project = createProject(t, {
    "package.json": "{}",
    "node_modules/@scope/plugin/package.json": '{ "peerDependencies": { "webpack": "5" } }',
    "node_modules/@scope/plugin/index.js": `
      /** @typedef {import("webpack/lib/util/OnlyInAType")} Type */
      require(locate("webpack/lib/util/TupleSet.js"));
      const { getUndoPath, makeCacheable: cacheable } = require("webpack/lib/util/identifier");
      const files = require("webpack/lib/util/fs");
      files.lstatReadlinkAbsolute(files.join);
      const { extractComments } = compiler.webpack.util;
      webpack_1.default.optimize.InnerGraph.enable("webpack.config.js");`,
  });
  fs.symlinkSync(
    path.join(FIXTURES, "node_modules/webpack"),
    project.resolve("node_modules/webpack"),
    "junction",
  );
  assert.deepEqual([...scanInstall(project.root).gaps.keys()].sort(), [
    "webpack.optimize.InnerGraph",
    "webpack.util.extractComments",
    "webpack/lib/util/TupleSet",
    "webpack/lib/util/fs.lstatReadlinkAbsolute",
    "webpack/lib/util/identifier.makeCacheable",
  ]);
});
