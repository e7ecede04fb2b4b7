// Preloaded into every process and thread of a fixture's build: notes each file of real webpack that loads.
const fs = require("node:fs");
const Module = require("node:module");

// Next.js carries a copy of its own, in bundle5.js.
const REAL_WEBPACK = /[\\/]node_modules[\\/]webpack(-cli)?[\\/]|[\\/]webpack[\\/]bundle5\.js$/;

// `require` and `import` of a CommonJS file both end here.
const { load } = Module.prototype;
Module.prototype.load = function (file) {
  if (REAL_WEBPACK.test(file)) fs.appendFileSync(process.env.REAL_WEBPACK_LOG, `${file}\n`);
  return load.call(this, file);
};
