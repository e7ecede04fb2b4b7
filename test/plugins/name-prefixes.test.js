const assert = require("node:assert/strict");
const { test } = require("node:test");
const { DefinePlugin, ProvidePlugin } = require("../..");
const { MODES, run } = require("../support/build");

for (const mode of MODES) {
  test(`dotted names are found through aliases and destructuring in ${mode}`, async () => {
    const files = {
      "index.js": `const env = process.env;
        const { COLOUR, SIZE: size } = absent.settings;
        const { DEFINED, PATH } = process.env;
        export default [env.DEFINED, env.PATH, COLOUR, size, DEFINED, PATH, (function (p) { return p.env.PROVIDED; })(process)];`,
      "provided.cjs": "module.exports = 'provided';",
    };
    const plugins = [
      new DefinePlugin({
        "process.env.DEFINED": "1",
        "absent.settings.COLOUR": '"red"',
        "absent.settings.SIZE": "2",
      }),
      new ProvidePlugin({ "process.env.PROVIDED": "./provided.cjs" }),
    ];
    const { PATH } = process.env;
    assert.deepEqual((await run(files, { mode, plugins })).default, [
      1,
      PATH,
      "red",
      2,
      undefined,
      PATH,
      "provided",
    ]);
  });
}
