// Thousands of small files of npm packages, CommonJS and ES modules, many of them asked for by package name.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { runNode } = require("../../run-node");

const PACKAGES = path.join(__dirname, "../../node_modules");

const ENTRY = `import "core-js/actual/index.js";
import * as d3 from "d3";
import * as locales from "date-fns/locale";
import * as ramda from "ramda";
import * as dates from "./date-fns.mjs";
import * as lodash from "./lodash.mjs";

// The libraries are handed on whole, so that none of their code is shaken out.
Object.assign(globalThis, { d3, dates, locales, lodash, ramda });

console.log(
  dates.format(dates.addDays(new Date(2024, 0, 31), 1), "d MMMM yyyy", { locale: locales.de }),
  lodash.camelCase("many small files"),
  ramda.sum(d3.range(10)),
  Object.keys(lodash).length,
  Object.keys(dates).length,
);
`;

/** The names of a package's public files, such as "camelCase" for lodash/camelCase.js. */
function publicFiles(name, except) {
  const files = fs.readdirSync(path.join(PACKAGES, name)).filter((file) => /^[a-z]\w*\.js$/.test(file));
  return files.map((file) => path.parse(file).name).filter((file) => !except.includes(file));
}

function generate(project) {
  const methods = publicFiles("lodash", ["core", "fp", "function", "index", "lodash"]);
  const lines = methods.map((name) => `export { default as ${name} } from "lodash/${name}.js";\n`);
  project.write("src/lodash.mjs", lines.join(""));
  const functions = publicFiles("date-fns", ["cdn", "fp", "index", "locale", "types"]);
  project.write("src/date-fns.mjs", functions.map((name) => `export * from "date-fns/${name}";\n`).join(""));
  project.write("src/index.mjs", ENTRY);
}

function check(project, output) {
  assert.equal(runNode(path.join(output, "main.js")), runNode(path.join(project.root, "src/index.mjs")));
}

module.exports = { check, generate };
