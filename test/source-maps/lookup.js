// Looks tokens up with Node's own reader of source maps, which shares no code with ours.
const assert = require("node:assert/strict");
const { SourceMap } = require("node:module");

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

/** Where `token` first stands in `text`. Lines and columns count from 0. */
function positionOf(text, token) {
  const offset = text.indexOf(token);
  assert.notEqual(offset, -1, `${token} is not in:\n${text.slice(0, 2000)}`);
  const lines = text.slice(0, offset).split(LINE_BREAK);
  return { line: lines.length - 1, column: lines.at(-1).length };
}

function lookUp(code, map, token) {
  const { line, column } = positionOf(code, token);
  const entry = new SourceMap(map).findEntry(line, column);
  assert.equal(entry.generatedLine, line, `the line of ${token} has no mapping`);
  return {
    source: entry.originalSource,
    line: entry.originalLine,
    column: entry.originalColumn,
    name: entry.name,
  };
}

function inlineMapOf(code) {
  const [, base64] = /sourceMappingURL=data:application\/json;charset=utf-8;base64,([\w+/=]+)/.exec(code);
  return JSON.parse(Buffer.from(base64, "base64").toString());
}

/** The code of each eval() in a bundle. */
function evaluatedCodeOf(bundle) {
  return [...bundle.matchAll(/eval\(("(?:[^"\\]|\\.)*")\)/g)].map(([, literal]) => JSON.parse(literal));
}

/** The code that holds `token`, and its map, wherever the devtool put them. */
function codeAndMapOf(result, token, name = "main.js") {
  const bundle = result.read(name);
  const code = evaluatedCodeOf(bundle).find((module) => module.includes(token)) ?? bundle;
  const hasFile = result.assetNames.includes(`${name}.map`);
  return { code, map: hasFile ? JSON.parse(result.read(`${name}.map`)) : inlineMapOf(code) };
}

module.exports = { codeAndMapOf, evaluatedCodeOf, inlineMapOf, lookUp, positionOf };
