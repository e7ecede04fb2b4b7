// The name of a type may also be that of a value which is no class.
// oxlint-disable-next-line no-unused-vars
function decorateMetadata(key, types) {
  if (typeof Reflect !== "object" || typeof Reflect.metadata !== "function") return undefined;
  const asClass = (type) => (type === undefined || typeof type === "function" ? type : Object);
  return Reflect.metadata(key, key === "design:paramtypes" ? types.map(asClass) : asClass(types));
}
