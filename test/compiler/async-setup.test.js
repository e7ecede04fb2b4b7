// A plugin may tap the synchronous `compilation` hook with an async function, as eslint-webpack-plugin 6 does.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");

function buildWith(t, tap) {
  const project = createProject(t, {
    "src/index.js": `import "./other.js";`,
    "src/other.js": "",
    "webpack.config.js": `
      const { setTimeout: sleep } = require("timers/promises");
      const listModules = (compilation) =>
        compilation.hooks.succeedModule.tap("Late", (module) => console.log("saw", module.rawRequest));
      module.exports = { mode: "none", plugins: [(compiler) => compiler.hooks.compilation.tap("Late", ${tap})] };`,
  });
  return project.mypack();
}

const LATE_TAPS = {
  "after an await": `async (compilation) => { await sleep(300); listModules(compilation); }`,
  "in a promise that it returns": `(compilation) => sleep(300).then(() => listModules(compilation))`,
  "in the next turn": `(compilation) => void setImmediate(listModules, compilation)`,
};

for (const [when, tap] of Object.entries(LATE_TAPS)) {
  test(`a plugin that taps succeedModule ${when} sees every module`, (t) => {
    assert.match(buildWith(t, tap).stdout, /^saw \.\/src\nsaw \.\/other\.js\n/);
  });
}

test("a tap that waits for the build itself does not hold it up", (t) => {
  const { status, output } = buildWith(
    t,
    `async ({ hooks }) => { await new Promise((go) => hooks.seal.tap("Late", go)); console.log("sealed"); }`,
  );
  assert.equal(status, 0, output);
  assert.match(output, /^sealed\n[^]*compiled successfully/);
});

test("a tap that rejects fails the build", (t) => {
  const { status, output } = buildWith(t, `async () => { await sleep(1); throw new Error("no linter"); }`);
  assert.notEqual(status, 0);
  assert.match(output, /no linter/);
});
