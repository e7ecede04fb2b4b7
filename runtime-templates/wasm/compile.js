// Gives a promise of the WebAssembly.Module for a module's id.
const files = $value.files;

if ($if.fetches) {
  const fetchModule = (file) =>
    fetch(__webpack_require__.p + file).then((response) => {
      const fromBytes = () => response.arrayBuffer().then((bytes) => WebAssembly.compile(bytes));
      if (typeof WebAssembly.compileStreaming !== "function") return fromBytes();
      if ($if.fallsBack) {
        if (response.ok !== false && response.headers.get("Content-Type") !== "application/wasm") {
          console.warn(
            "The server does not send " + file + " as application/wasm, so it compiles more slowly.",
          );
          return fromBytes();
        }
      }
      return WebAssembly.compileStreaming(response);
    });
  __webpack_require__.vs = (id) => fetchModule(files[id]);
}

if ($if.readsFiles) {
  const readModule = (file) => {
    const path = $value.outputFolder + file;
    return $code.fileSystem
      .then((fs) =>
        fs.promises.readFile(
          $if.isModule ? new URL(path, $code.ownUrl) : require("path").join(__dirname, path),
        ),
      )
      .then((bytes) => WebAssembly.compile(bytes));
  };
  if ($if.fetches) {
    const isInBrowser = typeof document !== "undefined" || typeof self !== "undefined";
    if (!isInBrowser) __webpack_require__.vs = (id) => readModule(files[id]);
  } else {
    __webpack_require__.vs = (id) => readModule(files[id]);
  }
}
