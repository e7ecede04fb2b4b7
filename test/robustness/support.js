const assert = require("node:assert/strict");

/** Runs a bundle that prints JSON. */
function resultOf(project, file = "dist/main.js") {
  const { status, stdout, output } = project.node([file]);
  assert.equal(status, 0, output);
  return JSON.parse(stdout);
}

module.exports = { resultOf, POSIX_ONLY: { skip: process.platform === "win32" } };
