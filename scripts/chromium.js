// Finds, installs and starts the headless browser that the tests and the benchmark drive.
const { findOnPath, installDebianPackages } = require("./system-packages");

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const HOW_TO_INSTALL =
  "Chromium is not on PATH. Install it (on Debian: sudo apt-get install chromium), " +
  "or set CHROMIUM to the path of a Chromium or Chrome executable.";

function findChromium() {
  return process.env.CHROMIUM || COMMANDS.map(findOnPath).find(Boolean);
}

/** Installs Debian's package where that needs no password, and otherwise says what to do. */
function ensureChromium() {
  if (findChromium()) return;
  installDebianPackages("chromium");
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
