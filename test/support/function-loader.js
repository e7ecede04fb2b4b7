// A loader that runs the functions in its options, so that a test can write its loaders inline.
module.exports = function (...input) {
  const { normal } = this.query;
  return normal ? normal.apply(this, input) : this.callback(null, ...input);
};

module.exports.pitch = function (...input) {
  return this.query.pitch?.apply(this, input);
};

/** An item for a rule's `use`. */
module.exports.use = (normal, pitch) => ({ loader: __filename, options: { normal, pitch } });

/** Add these to an in-memory project, where the resolver must find the loader too. */
module.exports.files = { [__filename]: "" };
