const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { lastInFirstOut, startMypack } = require("../support/watch");
const { waitUntil } = require("../support/wait");

function startWatching(t, files, args = ["watch"]) {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, { "src/index.js": "console.log(1);", ...files });
  const command = startMypack(scope, project.root, args);
  const expectFile = (name, text = "") =>
    waitUntil(
      () => project.exists(name) && project.read(name).includes(text),
      () => `${name}, after:\n${command.output}`,
    );
  return { project, command, expectFile };
}

test("a changed import of an ES module config is picked up, and so is the fix of a broken one", async (t) => {
  const { project, command, expectFile } = startWatching(t, {
    "webpack.config.mjs": `import name from "./name.mjs"; export default { mode: "none", output: { filename: name } };`,
    "name.mjs": `export default "one.js";`,
  });
  await expectFile("dist/one.js");
  project.write("name.mjs", `export default "two.js";`);
  await expectFile("dist/two.js");

  project.write("name.mjs", `export { default } from "./later.mjs";`);
  await command.waitFor(/later\.mjs[^]*Waiting for the configuration to be fixed/);
  project.write("later.mjs", `export default "three.js";`);
  await expectFile("dist/three.js");
  project.write("src/index.js", "console.log(2);");
  await expectFile("dist/three.js", "log(2)");
  assert.equal(await command.stop("SIGINT"), 130);
});

test("`watch: true` in a CommonJS config reloads too, also for a computed require", async (t) => {
  const { project, expectFile } = startWatching(
    t,
    {
      "webpack.config.js": `module.exports = { mode: "none", watch: true, output: require(__dirname + "/output.json") };`,
      "output.json": `{ "filename": "one.js" }`,
    },
    [],
  );
  await expectFile("dist/one.js");
  project.write("output.json", `{ "filename": "two.js" }`);
  await expectFile("dist/two.js");
});
