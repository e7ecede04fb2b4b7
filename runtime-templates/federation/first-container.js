// A remote with several locations is the first of them that loads.
const ids = $value.ids;
const tryFrom = (index, lastError) => {
  if (index === ids.length) throw lastError || new Error("No location of the remote gave a container.");
  const next = (error) => tryFrom(index + 1, error || lastError);
  let container;
  try {
    container = __webpack_require__(ids[index]);
  } catch (error) {
    return next(error);
  }
  if (container && container.then) return container.then((loaded) => loaded || next(), next);
  return container || next();
};
$code.module.exports = tryFrom(0);
