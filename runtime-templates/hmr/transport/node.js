// Reads the files itself, since `require` would keep every update in memory for good.
const readOutput = (name) =>
  new Promise((resolve, reject) => {
    const file = require("path").join(__dirname, $value.outputFolder + name.replace(/\?.*/, ""));
    require("fs").readFile(file, "utf-8", (error, code) => (error ? reject(error) : resolve({ file, code })));
  });

__webpack_require__.hmrM = () =>
  readOutput(__webpack_require__.hmrF()).then(
    ({ code }) => JSON.parse(code),
    (error) => {
      if (error.code !== "ENOENT") throw error;
    },
  );

hmr.loadUpdateChunk = (chunkId) =>
  readOutput(__webpack_require__.hu(chunkId)).then(({ file, code }) => {
    const wrapped = `(function(exports, require, __dirname, __filename) {${code}\n})`;
    const chunk = {};
    require("vm").runInThisContext(wrapped, file)(chunk, require, require("path").dirname(file), file);
    return chunk;
  });
