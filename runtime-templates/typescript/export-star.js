// oxlint-disable-next-line no-unused-vars
function exportStar(imported, target) {
  const pass = (key) => {
    if (key === "default" || Object.prototype.hasOwnProperty.call(target, key)) return;
    Object.defineProperty(target, key, { enumerable: true, get: () => imported[key] });
  };
  for (var key in imported) pass(key);
}
