// oxlint-disable-next-line no-unused-vars
function importStar(imported) {
  if (imported && imported.__esModule) return imported;
  const namespace = {};
  Object.getOwnPropertyNames(Object(imported)).forEach((key) => {
    if (key === "default") return;
    Object.defineProperty(namespace, key, { enumerable: true, get: () => imported[key] });
  });
  return Object.defineProperty(namespace, "default", { enumerable: true, value: imported });
}
