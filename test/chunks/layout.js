// Describes a build's chunks by the files in them, which is what these tests are about.
const path = require("node:path");
const { buildCleanly } = require("../support/build");

function fileNamesIn({ chunkGraph }, chunk) {
  return chunkGraph
    .getChunkModules(chunk)
    .filter((module) => module.type !== "runtime")
    .map((module) => path.basename(module.resource ?? module.identifier(), ".js"))
    .sort();
}

/** One line for each chunk, sorted: "main: a index", or "b c" for a chunk with no name. */
function layoutOf(compilation) {
  const describe = (chunk) =>
    (chunk.name ? `${chunk.name}: ` : "") + fileNamesIn(compilation, chunk).join(" ");
  return [...compilation.chunks].map((chunk) => describe(chunk).trim()).sort();
}

/** Builds, insists on no error or warning, and adds the layout to the result. */
async function buildLayout(files, config) {
  const result = await buildCleanly(files, config);
  return { ...result, layout: layoutOf(result.compilation) };
}

/** A CommonJS module of about `bytes` that exports `value`. */
function sized(bytes, value) {
  return `module.exports = ${JSON.stringify(value)}; //`.padEnd(bytes, "-");
}

module.exports = { buildLayout, layoutOf, sized };
