// Which tests run where. Each entry is the start of a path below test/.

/** What hooks into Node's module system, and the output's bytes. */
const QUICK = ["cli/config-files", "cli/startup", "compat/redirect", "platforms/same-output"];

const ON_NODE = [
  ...QUICK,
  "cli/commands",
  "make/threads",
  "minify/cli",
  "watch/reload",
  "cache/filesystem",
  "serve/command",
  "robustness/open-files",
];

const ON_WINDOWS = [
  ...QUICK,
  "cli/commands",
  "cli/start-program",
  "platforms/windows",
  "make/loaders",
  "watch/watching",
  "cache/filesystem",
  "robustness/output-files",
];

module.exports = { ON_NODE, ON_WINDOWS, QUICK };
