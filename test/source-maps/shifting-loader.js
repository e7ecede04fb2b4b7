const { MappingsWriter } = require("../../dist/render/source-maps/mappings");

/** Moves the code three lines down and two columns right, with a map of every word when one is asked for. */
module.exports = function shiftingLoader(source) {
  const lines = source.split(/\r\n?|[\n\u2028]/);
  const mappings = new MappingsWriter();
  lines.forEach((text, line) => {
    for (const { index } of text.matchAll(/\w+/g)) {
      mappings.addGenerated(line + 3, index + 2);
      mappings.addOriginal(0, line, index);
    }
  });
  const map = {
    version: 3,
    sources: [this.resourcePath],
    sourcesContent: [source],
    names: [],
    mappings: String(mappings),
  };
  const code = `\n\n\n  ${source.replace(/\r\n?|[\n\u2028]/g, "$&  ")}`;
  this.callback(null, code, this.sourceMap ? map : undefined);
};
