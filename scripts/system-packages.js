// Finds and installs the programs that tests need and that npm does not have.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, command)).find((file) => fs.existsSync(file));
}

/** Does nothing on another system, or where it would need a password. */
function installDebianPackages(...names) {
  if (!findOnPath("apt-get")) return;
  const asRoot = process.getuid() === 0 ? [] : ["sudo", "--non-interactive"];
  const aptGet = (...args) => {
    const [command, ...rest] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
    spawnSync(command, rest, { stdio: ["ignore", "ignore", "inherit"] });
  };
  console.log(`Installing ${names.join(", ")} for the tests`);
  aptGet("update");
  aptGet("install", "--yes", "--no-install-recommends", ...names);
}

module.exports = { findOnPath, installDebianPackages };
