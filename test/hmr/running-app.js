// An application that is built in memory, runs in this process, and takes updates.
const assert = require("node:assert/strict");
const { readFileSync, readdirSync } = require("node:fs");
const path = require("node:path");
const { HotModuleReplacementPlugin } = require("../..");
const {
  OUTPUT,
  ROOT,
  closeCompiler,
  createCompiler,
  loadCommonJs,
  runCompiler,
} = require("../support/build");

const CLIENTS = path.join(__dirname, "../../hot");

/** The entry must export its `hot`. In the sources, `note(value)` adds to `app.notes`. */
async function startApp(t, files, config = {}) {
  const { compiler, fs } = createCompiler(files, {
    cache: true,
    ...config,
    plugins: [new HotModuleReplacementPlugin(), ...(config.plugins ?? [])],
  });
  for (const name of readdirSync(CLIENTS)) {
    fs.mkdirSync(CLIENTS, { recursive: true });
    fs.writeFileSync(path.join(CLIENTS, name), readFileSync(path.join(CLIENTS, name)));
  }
  t.after(() => closeCompiler(compiler));
  const notes = [];
  globalThis.note = (value) => void notes.push(value);

  async function build(changes = {}) {
    for (const [name, content] of Object.entries(changes)) fs.writeFileSync(path.join(ROOT, name), content);
    return (await runCompiler(compiler)).compilation;
  }
  assert.deepEqual((await build()).errors, []);
  const exports = await loadCommonJs(fs, path.join(OUTPUT, "main.js"));
  return {
    exports,
    hot: exports.hot,
    notes,
    build,
    /** Builds with these files changed, and applies the update. Resolves to what was noted meanwhile. */
    async update(changes, options = true) {
      await build(changes);
      notes.length = 0;
      assert.ok(await exports.hot.check(options), "there is no update");
      return [...notes];
    },
  };
}

module.exports = { startApp };
