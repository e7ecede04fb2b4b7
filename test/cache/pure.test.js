const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const CACHE = "node_modules/.cache/mypack";
const FILES = {
  "package.json": "{}",
  "src/index.js": `import { double } from "./double"; console.log(double(21));`,
  "src/double.js": `export function double(number) { return number * 2; }\n${"// padding\n".repeat(500)}`,
};

function build(project, ...flags) {
  const output = project.mustBuild(["--mode", "production", "--profile", ...flags]);
  assert.equal(project.node(["dist/main.js"]).stdout, "42\n");
  return { output, code: project.read("dist/main.js") };
}

test("a second build hits, gives the same bytes, and still does after the checkout moves", (t) => {
  const project = createProject(t, FILES);
  const cold = build(project);
  assert.match(cold.output, /: 0 of \d+ from the cache/);
  const moved = createProject(t, {});
  fs.cpSync(project.root, moved.root, { recursive: true });
  for (const warm of [build(project), build(moved)]) {
    assert.match(warm.output, /: [1-9]\d* of \d+ from the cache/);
    assert.doesNotMatch(warm.output, /missed/);
    assert.equal(warm.code, cold.code);
  }
});

test("a damaged cache costs only time, and is replaced", (t) => {
  const project = createProject(t, FILES);
  const cold = build(project);
  const packs = fs
    .readdirSync(project.resolve(CACHE), { recursive: true })
    .filter((name) => name.endsWith(".pack"));
  assert.ok(packs.length > 0);
  for (const name of packs) fs.truncateSync(project.resolve(`${CACHE}/${name}`), 20);
  assert.equal(build(project).code, cold.code);
  assert.doesNotMatch(build(project).output, /missed/);
});

test("a cache that cannot be written is no error", (t) => {
  const project = createProject(t, { ...FILES, "node_modules/.cache": "a file, not a folder" });
  assert.doesNotMatch(build(project).output, /WARNING|ERROR/);
  assert.equal(project.read("node_modules/.cache"), "a file, not a folder");
});

test("`cache: false` writes nothing", (t) => {
  const project = createProject(t, FILES);
  build(project, "--no-cache");
  assert.equal(project.exists(CACHE), false);
});
