// Under the redirect every deep path is served from memory. A file on the disk is needed where Node looks by itself:
// when mypack is installed under the name `webpack`, and a deep path is the first thing that a program loads.
const fs = require("node:fs");
const path = require("node:path");

/** By folder, the files of webpack 5's lib/ that mypack has a counterpart for. */
const NAMES = require("./deep-path-files.json");

const DEEP_PATHS = Object.entries(NAMES).flatMap(([folder, names]) =>
  names.split(" ").map((name) => path.posix.join(folder, name)),
);

/** `compat` is the compiled src/compat. */
function writeDeepPathFiles(compat) {
  for (const deepPath of DEEP_PATHS) {
    const file = path.join(compat, "webpack/lib", `${deepPath}.js`);
    const table = `${"../".repeat(deepPath.split("/").length + 1)}deep-paths`;
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `module.exports = require("${table}").loadDeepPath("${deepPath}");\n`);
  }
}

module.exports = { DEEP_PATHS, writeDeepPathFiles };
