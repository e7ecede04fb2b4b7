// The body of a WebAssembly module. `imported` holds the exports of the modules that it imports from.
__webpack_require__.r(exports);
// oxlint-disable-next-line no-unused-vars -- the placeholder reads `imported`
const importObject = (imported) => $code.importObject;

if ($if.isAsync) {
  __webpack_require__.a(
    module,
    (waitFor, finish) => {
      const imports = Promise.resolve(waitFor($code.dependencies)).then((ready) =>
        importObject(typeof ready === "function" ? ready() : ready),
      );
      __webpack_require__
        .v(exports, $if.hasUrl ? $code.url : $value.id, imports)
        .then(() => finish(), finish);
    },
    1,
  );
} else {
  const instance = new WebAssembly.Instance(
    __webpack_require__.w[$value.id],
    importObject($code.dependencies),
  );
  Object.assign(exports, instance.exports);
}
