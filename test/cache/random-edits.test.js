// After each of a series of seeded random edits, a build from the disk cache must equal a cold build.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES } = require("../support/build");
const { createProject } = require("../support/project");
const { EDIT_COUNT, RandomEdits, SEEDS } = require("../support/random-edits");

for (const seed of SEEDS) {
  for (const [index, mode] of MODES.entries()) {
    test(`${mode}, seed ${seed}: the disk cache changes nothing after any edit`, async (t) => {
      const project = createProject(t, {});
      const edits = new RandomEdits(project, seed * 10 + index);
      const config = { mode, devtool: "source-map", optimization: { emitOnErrors: true } };
      const report = [];
      const cached = {
        ...config,
        cache: { type: "filesystem", cacheDirectory: project.resolve(".cache"), profile: true },
        mypack: { diskCache: true },
        infrastructureLogging: { console: { ...console, info: (line) => report.push(line) } },
      };
      await edits.build(cached);
      while (edits.count < EDIT_COUNT) {
        edits.next();
        const expected = await edits.build({ ...config, cache: false });
        assert.deepEqual(await edits.build(cached), expected, edits.log.slice(-4).join("\n"));
      }
      const withHits = report.filter((line) => /loader results: [1-9]/.test(line));
      assert.ok(withHits.length > EDIT_COUNT / 2, report.join("\n"));
    });
  }
}
