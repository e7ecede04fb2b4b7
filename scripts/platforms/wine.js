// Sets up Windows under Wine, with Node for Windows and a copy of this project on its drive C.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { findOnPath, installDebianPackages } = require("../system-packages");
const { ROOT, TOOLS, ensureWindowsNode, npm } = require("./tools");

const COMPILER = "x86_64-w64-mingw32-gcc";
const PREFIX = path.join(TOOLS, "wine");
const DRIVE = path.join(PREFIX, "drive_c");

// Both names have a space, as they often do on Windows.
const NODE = "Program Files/nodejs/node.exe";
const COPY = path.join(DRIVE, "My Projects/mypack");

const env = {
  ...process.env,
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Wine would offer to download its .NET and its browser.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  WINEPATH: path.win32.dirname(path.win32.join("C:\\", NODE)),
};

function ensureWindows() {
  if (!findOnPath("wine") || !findOnPath(COMPILER)) {
    installDebianPackages("wine", "wine64", "gcc-mingw-w64-x86-64-win32");
  }
  if (!findOnPath("wine"))
    throw new Error("Wine is not on PATH. On Debian: sudo apt-get install wine wine64");
  const library = path.join(DRIVE, "windows/system32/bcryptprimitives.dll");
  if (!fs.existsSync(path.join(DRIVE, NODE))) {
    console.log("Setting up Wine");
    fs.mkdirSync(PREFIX, { recursive: true });
    execFileSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  }
  if (!fs.existsSync(library)) {
    execFileSync(COMPILER, ["-shared", "-o", library, path.join(__dirname, "process-prng.c"), "-ladvapi32"]);
  }
  fs.cpSync(ensureWindowsNode(22), path.join(DRIVE, NODE));
}

/** The copy has the native libraries for Windows. The fixtures' packages are shared, so only those in JavaScript work. */
function copyProject() {
  const lockOf = (folder) => fs.readFileSync(path.join(folder, "package-lock.json"), "utf8");
  const isInstalled =
    fs.existsSync(path.join(COPY, "node_modules/.package-lock.json")) && lockOf(COPY) === lockOf(ROOT);
  for (const name of ["bin", "dist", "hot", "scripts", "test", "package.json", "package-lock.json"]) {
    fs.rmSync(path.join(COPY, name), { recursive: true, force: true });
    fs.cpSync(path.join(ROOT, name), path.join(COPY, name), { recursive: true });
  }
  if (!isInstalled) npm(["ci", "--omit=dev", "--os=win32", "--cpu=x64"], COPY);
  fs.rmSync(path.join(COPY, "fixtures"), { recursive: true, force: true });
  fs.mkdirSync(path.join(COPY, "fixtures"));
  for (const name of ["node_modules", "apps"]) {
    fs.symlinkSync(path.join(ROOT, "fixtures", name), path.join(COPY, "fixtures", name));
  }
}

/** Returns how to start Node for Windows in the copy. */
function ensureWine() {
  ensureWindows();
  copyProject();
  return { command: ["wine", path.win32.join("C:\\", NODE)], cwd: COPY, env };
}

module.exports = { ensureWine };
