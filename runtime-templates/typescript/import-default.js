// oxlint-disable-next-line no-unused-vars
function importDefault(imported) {
  return imported && imported.__esModule ? imported : { default: imported };
}
