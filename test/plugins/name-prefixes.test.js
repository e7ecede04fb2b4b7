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

test("dotted definitions join a defined object, whichever plugin makes them", async () => {
  let seen;
  const reading = (compiler) =>
    compiler.hooks.make.tap("test", (compilation) => {
      seen = DefinePlugin.getCompilationHooks(compilation).definitions.call({});
    });
  const plugins = [
    new DefinePlugin({ "APP.early": "1" }),
    new DefinePlugin({ APP: { own: "2" }, "APP.deep.late": "3" }),
    reading,
  ];
  const exports = await run({ "index.js": "export default APP;" }, { plugins });
  assert.deepEqual(exports.default, { early: 1, own: 2, deep: { late: 3 } });
  assert.deepEqual([seen["APP.early"], seen.APP], ["1", { own: "2" }]);
});
