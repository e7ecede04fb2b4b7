const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES } = require("../support/fixture");
const { createProject } = require("../support/project");

const PACKAGES = path.join(FIXTURES, "node_modules");
const FLAGS = "--noEmit --strict --skipLibCheck --esModuleInterop --target es2022 --module nodenext".split(
  " ",
);

test("a configuration that is typed with mypack's Configuration takes real plugins", (t) => {
  const config = fs.readFileSync(path.join(__dirname, "real-plugins.ts"), "utf8");
  const project = createProject(t, { "commonjs.cts": config, "module.mts": config });
  fs.mkdirSync(project.resolve("node_modules"));
  for (const name of new Set(Array.from(config.matchAll(/ from "(.+)"/g), ([, request]) => request))) {
    const folder = name === "mypack" ? path.join(__dirname, "../..") : path.join(PACKAGES, name);
    fs.symlinkSync(folder, project.resolve(`node_modules/${name}`), "junction");
  }
  const tsc = path.join(PACKAGES, "typescript/bin/tsc");
  const { status, output } = project.node([tsc, ...FLAGS, "commonjs.cts", "module.mts"]);
  assert.deepEqual([status, output], [0, ""]);
});
