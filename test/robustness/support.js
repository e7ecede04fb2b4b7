const assert = require("node:assert/strict");

/** Builds through the command line, and gives what it printed. */
function mustBuild(project, args = []) {
  const { status, output } = project.mypack(args, { timeout: 120_000 });
  assert.equal(status, 0, output);
  return output;
}

/** Runs a bundle that prints JSON. */
function resultOf(project, file = "dist/main.js") {
  const { status, stdout, output } = project.node([file]);
  assert.equal(status, 0, output);
  return JSON.parse(stdout);
}

module.exports = { mustBuild, resultOf, POSIX_ONLY: { skip: process.platform === "win32" } };
