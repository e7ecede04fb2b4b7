// What the tests of this folder share.
const assert = require("node:assert/strict");
const { promisify } = require("node:util");
const vm = require("node:vm");
const { parse } = require("@babel/parser");
const { traverseFast } = require("@babel/types");
const mypack = require("../..");
const { createProject } = require("../support/project");

/** An `output.environment` in which everything is allowed. */
const MODERN = new Proxy({}, { get: () => true });

const NEWER_NODES =
  /^(Arrow|Class|ForOf|Template|Spread|Rest|Optional|Await|Yield|Import|Export|Meta)|Pattern$/;

/** The constructs in `code` that ES5 lacks. */
function newerSyntaxIn(code) {
  const found = new Set();
  traverseFast(parse(code), (node) => {
    if (NEWER_NODES.test(node.type) || node.shorthand || node.method) found.add(node.type);
    if (node.type === "VariableDeclaration" && node.kind !== "var") found.add(node.kind);
    if (node.type === "CatchClause" && !node.param) found.add("catch without a binding");
    if (/^(\?\?|\*\*|\|\|=|&&=)/.test(node.operator ?? "")) found.add(node.operator);
  });
  return [...found];
}

/** Runs `code` as a classic script whose global object starts as `globals`, and returns that object. */
function runScript(code, globals = {}) {
  const context = vm.createContext(globals);
  vm.runInContext("var self = this, window = this, global = this;", context);
  vm.runInContext(code, context);
  return context;
}

/** Writes `files` to the disk, builds ./index.js into dist/ without a problem, and returns the project. */
async function buildOnDisk(t, files, config) {
  const project = createProject(t, files);
  const defaults = {
    mode: "development",
    context: project.root,
    entry: "./index.js",
    devtool: false,
    cache: false,
  };
  const output = { path: project.resolve("dist"), ...config.output };
  const { compilation } = await promisify(mypack)({ ...defaults, ...config, output });
  assert.deepEqual(
    [...compilation.errors, ...compilation.warnings].map(({ message }) => message),
    [],
  );
  return project;
}

module.exports = { MODERN, buildOnDisk, newerSyntaxIn, runScript };
