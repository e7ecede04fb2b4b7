const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const BASE = '{ "compilerOptions": { "jsx": "react", "jsxFactory": "String" } }';
const manifest = (fields) => ({ "node_modules/@a/base/package.json": JSON.stringify(fields) });
const base = (name) => ({ [`node_modules/@a/base/${name}`]: BASE });

function projectExtending(t, request, files) {
  return createProject(t, {
    ...files,
    "tsconfig.json": JSON.stringify({ extends: request }),
    "src/index.tsx": "console.log(<found />);",
  });
}

for (const [description, request, files] of [
  [
    "exports",
    "@a/base/app",
    { ...manifest({ exports: { "./*": "./all/*.json" } }), ...base("all/app.json") },
  ],
  [
    "the conditions of exports",
    "@a/base",
    { ...manifest({ exports: { import: "./no.json", require: "./yes.json" } }), ...base("yes.json") },
  ],
  ["the tsconfig field", "@a/base", { ...manifest({ tsconfig: "base.json" }), ...base("base.json") }],
  [
    "the tsconfig.json of a package that also has code",
    "@a/base",
    { ...manifest({ exports: "./index.js" }), "node_modules/@a/base/index.js": "", ...base("tsconfig.json") },
  ],
  ["a file in a package", "@a/base/strict", base("strict.json")],
  ["imports", "#base", { "package.json": '{ "imports": { "#base": "./b.json" } }', "b.json": BASE }],
  ["a path with backslashes", ".\\config\\base.jsonc", { "config/base.jsonc": BASE }],
]) {
  test(`extends finds its base through ${description}`, (t) => {
    const project = projectExtending(t, request, files);
    project.mustBuild(["--mode", "none", "./src/index.tsx"]);
    assert.equal(project.node(["dist/main.js"]).stdout, "found\n");
  });
}

test("a base that is not there is named", (t) => {
  const { status, output } = projectExtending(t, "@a/base/none", base("other.json")).mypack([
    "./src/index.tsx",
  ]);
  assert.equal(status, 1);
  assert.match(output, /Its base "@a\/base\/none" was not found/);
});
