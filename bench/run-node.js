const { execFileSync } = require("node:child_process");

/** Returns what Node prints for these arguments. */
function runNode(...args) {
  return execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
}

module.exports = { runNode };
