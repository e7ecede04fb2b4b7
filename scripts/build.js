// Compiles src/ into dist/.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "..");

/** Returns whether the source passed the type checker. */
function build() {
  fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
  const typescript = path.dirname(require.resolve("typescript/package.json"));
  const tsc = spawnSync(process.execPath, [path.join(typescript, "bin/tsc")], {
    cwd: root,
    stdio: "inherit",
  });
  return tsc.status === 0;
}

if (require.main === module) process.exitCode = build() ? 0 : 1;

module.exports = { build };
