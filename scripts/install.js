const { execSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

/** Installs a folder's packages unless every one that its package.json names is already there. */
function ensureInstalled(folder) {
  const { dependencies, devDependencies } = require(path.join(folder, "package.json"));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => fs.existsSync(path.join(folder, "node_modules", name)))) return;
  execSync("npm ci --ignore-scripts --include=dev", { cwd: folder, stdio: "inherit" });
}

module.exports = { ensureInstalled };
