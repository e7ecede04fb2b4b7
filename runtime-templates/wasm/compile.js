// Gives a promise of the WebAssembly.Module for a binary's URL, or for the id of its module.
const fileOf = (binary) => ($if.takesUrls ? binary : $value.files[binary]);

if ($if.fetches) {
  const fetchModule = (file) =>
    fetch($if.takesUrls ? file : __webpack_require__.p + file).then((response) => {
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
  __webpack_require__.vs = (binary) => fetchModule(fileOf(binary));
}

if ($if.readsFiles) {
  const readModule = (file) => {
    let path = file;
    if (!$if.takesUrls) {
      path = $value.outputFolder + file;
      path = $if.isModule ? new URL(path, $code.ownUrl) : require("path").join(__dirname, path);
    }
    return $code.fileSystem
      .then((fs) => fs.promises.readFile(path))
      .then((bytes) => WebAssembly.compile(bytes));
  };
  if ($if.fetches) {
    const isInBrowser = typeof document !== "undefined" || typeof self !== "undefined";
    if (!isInBrowser) __webpack_require__.vs = (binary) => readModule(fileOf(binary));
  } else {
    __webpack_require__.vs = (binary) => readModule(fileOf(binary));
  }
}
