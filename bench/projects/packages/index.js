// Small programs that each use a real npm package, bundled for the web.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { runNode } = require("../../run-node");

const PROGRAMS = path.join(__dirname, "../../../fixtures/packages");

function generate(project) {
  fs.cpSync(PROGRAMS, path.join(project.root, "src"), { recursive: true });
}

function check(project, output) {
  for (const file of fs.readdirSync(PROGRAMS)) {
    const bundle = path.join(output, `${path.parse(file).name}.js`);
    // A package's browser build may hold a message port open, which would keep Node running.
    const actual = runNode("-e", "require(process.argv[1]); process.exit()", bundle);
    assert.equal(actual, runNode(path.join(project.root, "src", file)));
  }
}

module.exports = { check, generate };
