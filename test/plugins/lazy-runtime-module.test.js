const assert = require("node:assert/strict");
const { test } = require("node:test");
const { RuntimeGlobals, RuntimeModule } = require("../..");
const { build } = require("../support/build");

class Answer extends RuntimeModule {
  generate() {
    return `${RuntimeGlobals.require}.answer = 42;`;
  }
}

function buildWithLazyModule(load) {
  const plugin = (compiler) =>
    compiler.hooks.thisCompilation.tap("test", (compilation) => {
      compilation.hooks.additionalTreeRuntimeRequirements.tap("test", (chunk) => {
        compilation.addLazyRuntimeModule(chunk, load, (Loaded) => new Loaded("answer"));
      });
    });
  return build({ "index.js": "export default __webpack_require__.answer;" }, { plugins: [plugin] });
}

test("a runtime module may be loaded asynchronously, and a failure to load is an error", async () => {
  assert.equal((await buildWithLazyModule(async () => Answer)).load().default, 42);
  assert.deepEqual((await buildWithLazyModule(() => Promise.reject(new Error("not there")))).errors, [
    "not there",
  ]);
});
