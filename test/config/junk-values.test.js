const assert = require("node:assert/strict");
const { test } = require("node:test");
const { modernizeConfig } = require("../../dist/compat/legacy/config");
const { alternativesOf } = require("../../dist/config/check");
const { applyDefaults } = require("../../dist/config/defaults");
const { normalizeOptions } = require("../../dist/config/normalize");
const { configuration } = require("../../dist/config/options/configuration");
const { validateOptions } = require("../../dist/config/validate");

const JUNK = [null, true, false, 0, 7, "", "a!b", /x/, [], [null], [7], ["a"], [{}], [[]], {}, () => {}];
const OLD_OPTIONS = [
  (value) => ({ module: { loaders: value } }),
  (value) => ({ module: { preLoaders: [{}], rules: value } }),
  (value) => ({ module: { rules: [{ loaders: value }] } }),
  (value) => ({ module: { rules: [{ loader: "a", query: value }] }, resolveLoader: { modules: value } }),
  (value) => ({ resolve: { root: value } }),
  (value) => ({ devServer: { contentBase: value } }),
];

/** For each option, a function that makes a configuration with only that option set. */
function* placesIn(shape, wrap, seen = new Set()) {
  yield wrap;
  for (const member of alternativesOf(shape)) {
    if (seen.has(member)) continue;
    seen.add(member);
    if (member.kind === "array") yield* placesIn(member.item, (value) => wrap([value]), seen);
    for (const [key, property] of Object.entries(member.properties ?? {})) {
      yield* placesIn(property, (value) => wrap({ [key]: value }), seen);
    }
  }
}

test("any value at any option is either accepted or refused with a diagnostic", () => {
  const crashes = [];
  for (const place of [...placesIn(configuration, (value) => value), ...OLD_OPTIONS]) {
    for (const config of JUNK.map(place).filter((candidate) => !Array.isArray(candidate))) {
      try {
        const modern = modernizeConfig(config);
        validateOptions(modern);
        applyDefaults(normalizeOptions({ target: "web", ...modern }));
      } catch (error) {
        if (!error.diagnostic) crashes.push(`${JSON.stringify(config)}: ${error.message}`);
      }
    }
  }
  assert.deepEqual(crashes, []);
});
