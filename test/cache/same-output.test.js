const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { MODES } = require("../support/build");

const THREE = path.join(__dirname, "../../fixtures/node_modules/three/src");

const FILES = {
  "index.js": `export * as three from "./three/Three.js"; export const later = () => import("./three/Three.WebGPU.js");`,
  "webpack.config.js": `module.exports = {
    entry: "./index.js",
    devtool: "source-map",
    performance: false,
    output: { library: "app", filename: "[name].[contenthash].js" },
    optimization: { minimize: false },
  };`,
};

function createCheckout(t) {
  const project = createProject(t, FILES);
  // Real code, and enough of it for the build to start its threads.
  fs.cpSync(THREE, project.resolve("three"), { recursive: true });
  return project;
}

/** The names hold content hashes, and the maps are hashed here. */
function buildOutput(project, mode, settings) {
  fs.rmSync(project.resolve("dist"), { recursive: true, force: true });
  project.mustBuild(["--mode", mode, "--fail-on-warnings"], {
    env: { ...process.env, ...settings },
  });
  const digestOf = (name) => require("node:crypto").hash("sha1", project.read(`dist/${name}`));
  return fs.readdirSync(project.resolve("dist")).map((name) => `${name} ${digestOf(name)}`);
}

for (const mode of MODES) {
  test(`${mode} output does not depend on threads, the parser, the cache or the checkout's path`, (t) => {
    const [first, second] = [createCheckout(t), createCheckout(t)];
    const expected = buildOutput(first, mode, { MYPACK_THREADS: "0", MYPACK_DISK_CACHE: "0" });
    assert.ok(expected.length >= 4);
    assert.deepEqual(
      buildOutput(first, mode, { MYPACK_PARSER: "babel", MYPACK_DISK_CACHE: "0" }),
      expected,
      "Babel's parser",
    );
    assert.deepEqual(
      buildOutput(second, mode, { MYPACK_THREADS: "2" }),
      expected,
      "threads, in another checkout",
    );
    assert.ok(second.exists("node_modules/.cache/mypack"));
    assert.deepEqual(buildOutput(second, mode, {}), expected, "from the cache");
  });
}
