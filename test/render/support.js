// What the tests of this folder share.
const vm = require("node:vm");
const { parse } = require("@babel/parser");
const { traverseFast } = require("@babel/types");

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

/** Numbers from 0 up to 1 that are the same in every run. */
function seededRandom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

module.exports = { MODERN, newerSyntaxIn, runScript, seededRandom };
