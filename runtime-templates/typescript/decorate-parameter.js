// oxlint-disable-next-line no-unused-vars
function decorateParameter(index, decorator) {
  return (target, key) => void decorator(target, key, index);
}
