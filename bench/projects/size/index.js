// The programs of ../packages, and two of CommonJS packages: core-js for the web, and express for Node.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { runNode } = require("../../run-node");
const packages = require("../packages");

const OWN_PROGRAMS = { "core-js": "src/core-js.mjs", express: "server/express.mjs" };

function generate(project) {
  packages.generate(project);
  for (const file of Object.values(OWN_PROGRAMS)) {
    project.write(file, fs.readFileSync(path.join(__dirname, "programs", path.basename(file))));
  }
}

function check(project, output) {
  packages.check(project, output);
  for (const [name, file] of Object.entries(OWN_PROGRAMS)) {
    assert.equal(runNode(path.join(output, `${name}.js`)), runNode(path.join(project.root, file)));
  }
}

module.exports = { check, generate };
