const { heapTable, timeTable } = require("./tables");
const { cold, heap, warm, watch } = require("./scenarios");
const { SIZE_WORKLOADS } = require("./sizes");

const tiny = { name: "tiny", kind: "tiny" };
const three10 = { name: "three10", kind: "three", size: 10 };
const react2k = { name: "react2k", kind: "react", size: 2_000 };
const react20k = { name: "react20k", kind: "react", size: 20_000 };
const monaco = { name: "monaco", kind: "monaco" };
const smallFiles = { name: "small-files", kind: "small-files" };
const typescript = { name: "typescript", kind: "typescript", browserslist: ["defaults"] };
const oldBrowsers = { name: "browserslist", kind: "packages", browserslist: ["defaults"] };

const NATIVE = ["mypack-native", "rspack", "rspack-swc"];

const WATCHING = { mode: "development", scenario: watch };

const DEFAULTS = {
  scenario: cold,
  mode: "production",
  table: timeTable,
  runs: 3,
  bundlers: ["mypack", "webpack", "rspack"],
};

const WORKLOADS = [
  { name: "tiny", project: tiny, runs: 11 },
  { name: "three10-dev", project: three10, mode: "development" },
  { name: "three10-prod", project: three10 },
  { name: "monaco-dev", project: monaco, mode: "development" },
  { name: "monaco-prod", project: monaco },
  { name: "small-files-dev", project: smallFiles, mode: "development" },
  { name: "small-files-prod", project: smallFiles },
  { name: "react2k-dev", project: react2k, mode: "development" },
  { name: "react2k-prod", project: react2k },
  { name: "react2k-warm-leaf", project: react2k, scenario: warm, edit: "leaf" },
  { name: "react2k-warm-shared", project: react2k, scenario: warm, edit: "shared" },
  { name: "react2k-warm-unchanged", project: react2k, scenario: warm },
  { name: "react2k-watch-leaf", project: react2k, ...WATCHING, edit: "leaf" },
  { name: "react2k-watch-shared", project: react2k, ...WATCHING, edit: "shared" },
  { name: "react2k-native-dev", project: react2k, mode: "development", bundlers: NATIVE },
  { name: "react2k-native-prod", project: react2k, bundlers: NATIVE },
  { name: "typescript-prod", project: typescript },
  { name: "typescript-native", project: typescript, bundlers: NATIVE },
  { name: "browserslist", project: oldBrowsers, bundlers: ["mypack", "mypack-no-browserslist"] },
  { name: "react20k-dev", project: react20k, mode: "development", runs: 1, onRequest: true },
  { name: "react20k-prod", project: react20k, runs: 1, onRequest: true },
  { name: "react20k-watch-leaf", project: react20k, ...WATCHING, edit: "leaf", runs: 1, onRequest: true },
  ...SIZE_WORKLOADS,
  {
    name: "heap",
    project: react2k,
    mode: "development",
    scenario: heap,
    edit: "leaf",
    table: heapTable,
    runs: 1,
    bundlers: ["mypack"],
  },
].map((workload) => ({ ...DEFAULTS, ...workload }));

module.exports = { WORKLOADS };
