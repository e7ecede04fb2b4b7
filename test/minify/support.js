const { sources } = require("../..");

/** A plugin that adds files to the output, at the given stage of processAssets. */
function emitting(assets, stage = 0) {
  return (compiler) =>
    compiler.hooks.thisCompilation.tap("emitting", (compilation) => {
      compilation.hooks.processAssets.tap({ name: "emitting", stage }, () => {
        for (const [name, text, info] of assets) {
          compilation.emitAsset(name, new sources.RawSource(text), info);
        }
      });
    });
}

module.exports = { emitting };
