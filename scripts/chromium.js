// Finds, installs and starts the headless browser that the tests and the benchmark drive.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const HOW_TO_INSTALL =
  "Chromium is not on PATH. Install it (on Debian: sudo apt-get install chromium), " +
  "or set CHROMIUM to the path of a Chromium or Chrome executable.";

function findOnPath(command) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return folders.map((folder) => path.join(folder, command)).find((file) => fs.existsSync(file));
}

function findChromium() {
  return process.env.CHROMIUM || COMMANDS.map(findOnPath).find(Boolean);
}

/** Installs Debian's package where that needs no password, and otherwise says what to do. */
function ensureChromium() {
  if (findChromium()) return;
  if (findOnPath("apt-get")) {
    const asRoot = process.getuid() === 0 ? [] : ["sudo", "--non-interactive"];
    const aptGet = (...args) => {
      const [command, ...rest] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", ...args];
      spawnSync(command, rest, { stdio: ["ignore", "ignore", "inherit"] });
    };
    console.log("Installing Chromium for the browser tests");
    aptGet("update");
    aptGet("install", "--yes", "--no-install-recommends", "chromium");
  }
  if (!findChromium()) console.error(HOW_TO_INSTALL);
}

function launchChromium() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(HOW_TO_INSTALL);
  return require("playwright-core").chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"],
  });
}

module.exports = { ensureChromium, findChromium, launchChromium };
