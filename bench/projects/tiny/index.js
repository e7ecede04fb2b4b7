// Two modules: the time is the bundler's start-up.
const assert = require("node:assert/strict");
const path = require("node:path");
const { runNode } = require("../../run-node");

function generate(project) {
  project.write("src/index.js", 'import { greet } from "./greet.js";\nconsole.log(greet("world"));\n');
  project.write("src/greet.js", "export const greet = (name) => `Hello, ${name}`;\n");
}

function check(project, output) {
  assert.equal(runNode(path.join(output, "main.js")), "Hello, world\n");
}

module.exports = { check, generate };
