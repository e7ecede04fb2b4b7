// Compiles src/ into dist/.
const { spawnSync } = require("node:child_process");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { writeDeepPathFiles } = require("./deep-path-files");
const { makeExportsLazy } = require("./lazy-exports");
const { writeOptionDescriptions } = require("./option-descriptions");
const { readCompiledTemplates, writeCompiledTemplates } = require("./templates/build");

const root = path.join(__dirname, "..");
const REPORT_PAGE = "src/explain/page";

/** The disk cache is keyed by this hash of the package's code, so no version reads what another wrote. */
function writeBuildId() {
  const dist = path.join(root, "dist");
  const hash = createHash("sha1").update(fs.readFileSync(path.join(root, "package.json")));
  for (const name of fs.readdirSync(dist, { recursive: true }).sort()) {
    if (/\.js(on)?$/.test(name)) hash.update(fs.readFileSync(path.join(dist, name)));
  }
  fs.writeFileSync(path.join(dist, "build-id.txt"), hash.digest("hex").slice(0, 16));
}

/**
 * Tools walk up from webpack's main file to a package.json, for the version or the command. It has no name, because
 * those that find a package named webpack go on to look for its other files on the disk.
 */
function writeWebpackPackage() {
  const { version, main, bin } = require("../src/compat/webpack/manifest.json");
  fs.writeFileSync(
    path.join(root, "dist/compat/webpack/package.json"),
    JSON.stringify({ version, main, bin }),
  );
}

function compile(project) {
  const tsc = path.join(path.dirname(require.resolve("typescript/package.json")), "bin/tsc");
  return spawnSync(process.execPath, [tsc, "-p", project], { cwd: root, stdio: "inherit" }).status === 0;
}

/** Returns whether the source passed the type checker. */
function build() {
  const templates = readCompiledTemplates();
  fs.rmSync(path.join(root, "dist"), { recursive: true, force: true });
  writeCompiledTemplates(templates);
  // The report's page runs in a browser, so it is checked against other globals.
  const passed = [compile(REPORT_PAGE), compile(".")].every(Boolean);
  const icon = "languages/html/pages/default-icon.svg";
  fs.copyFileSync(path.join(root, "src", icon), path.join(root, "dist", icon));
  for (const name of ["report.html", "report.css"]) {
    fs.copyFileSync(path.join(root, REPORT_PAGE, name), path.join(root, "dist/explain/page", name));
  }
  makeExportsLazy(path.join(root, "dist/api"));
  writeOptionDescriptions();
  writeWebpackPackage();
  writeDeepPathFiles(path.join(root, "dist/compat"));
  writeBuildId();
  return passed;
}

if (require.main === module) process.exitCode = build() ? 0 : 1;

module.exports = { build };
