// `descriptor` is null for a method or an accessor, and undefined for a field. A class comes without a key.
// oxlint-disable-next-line no-unused-vars
function decorate(decorators, target, key, descriptor) {
  const isClass = arguments.length < 3;
  const own = descriptor === null ? Object.getOwnPropertyDescriptor(target, key) : descriptor;
  const applyOne = (current, decorator) => {
    if (!decorator) return current;
    return (isClass ? decorator(current) : decorator(target, key, current)) || current;
  };
  const isPolyfilled = typeof Reflect === "object" && typeof Reflect.decorate === "function";
  const result = isPolyfilled
    ? Reflect.decorate(decorators, target, key, own)
    : decorators.reduceRight(applyOne, isClass ? target : own);
  if (result && !isClass) Object.defineProperty(target, key, result);
  return result;
}
