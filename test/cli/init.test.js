const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { expectText, openPage, serve } = require("../support/browser");
const { FIXTURES } = require("../support/fixture");
const { createProject } = require("../support/project");

test("the build script of a new project makes a page that works", async (t) => {
  const project = createProject(t, {});
  assert.equal(project.mypack(["init"]).status, 0);
  fs.symlinkSync(path.join(FIXTURES, "node_modules"), project.resolve("node_modules"), "junction");
  const [, ...words] = JSON.parse(project.read("package.json")).scripts.build.split(" ");
  project.mustBuild(words);
  await expectText(await openPage(t, await serve(t, project.resolve("dist"))), "h1", "Hello from mypack");
});

test("init writes a project, and keeps what is there", (t) => {
  const project = createProject(t, {
    "src/greet.js": "mine",
    "package.json": '{\n\t"scripts": { "build": "make" }\n}',
  });
  assert.equal(project.mypack(["init"]).status, 0);
  assert.equal(project.read("src/greet.js"), "mine");
  assert.deepEqual(JSON.parse(project.read("package.json")).scripts, {
    build: "make",
    dev: "mypack serve --mode development",
  });
  assert.match(project.read("src/index.js"), /greet/);
  assert.doesNotMatch(project.mypack(["init"]).stdout, /created|extended/);
});
