const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES, Fixture, MODES, RUN_ALONE } = require("../support/fixture");

const PROGRAMS = fs.readdirSync(path.join(FIXTURES, "packages")).map((file) => path.parse(file).name);
const ENTRIES = Object.fromEntries(PROGRAMS.map((name) => [name, `./${name}.mjs`]));

for (const mode of MODES) {
  test(`real packages bundled in ${mode} print what they print on Node`, async (t) => {
    const config = `module.exports = ${JSON.stringify({ target: "node", entry: ENTRIES })};`;
    const fixture = new Fixture(t, "packages", { "webpack.config.js": config });
    await fixture.build({ mode, args: ["--fail-on-warnings"] });
    for (const name of PROGRAMS) {
      await t.test(name, async () => {
        const expected = await fixture.print(`${name}.mjs`);
        assert.notEqual(expected, "");
        assert.equal(await fixture.print("-e", RUN_ALONE, `dist/${name}.js`), expected);
      });
    }
  });
}
