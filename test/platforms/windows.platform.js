// What only Windows has: drive letters, two kinds of slash, and names that ignore case.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { createProject } = require("../support/project");

const config = (options) => ({ "webpack.config.js": `module.exports = { mode: "none", ${options} };` });
const OTHER_SPELLING = '__dirname.replaceAll("\\\\", "/").toLowerCase()';

test("output.clean knows the folder of the sources in another spelling", (t) => {
  const project = createProject(t, {
    ...config(`output: { path: ${OTHER_SPELLING} + "/SRC", clean: true }`),
    "src/index.js": "",
  });
  assert.match(project.mypack().output, /unsafe-clean/);
  assert.ok(project.exists("src/index.js"));
});

test("output.clean keeps a file whose name has changed only in case", (t) => {
  const project = createProject(t, {
    ...config(`output: { path: ${OTHER_SPELLING} + "/dist", filename: "js/main.js", clean: true }`),
    "src/index.js": "console.log(1);",
    "dist/JS/Main.js": "old",
    "dist/old.js": "",
  });
  project.mustBuild();
  assert.deepEqual(fs.readdirSync(project.resolve("dist"), { recursive: true }), ["js", "js\\main.js"]);
});

test("requests may be absolute, with either slash or as URLs, and a loader may be an ES module", (t) => {
  const project = createProject(t, {
    ...config(`context: __dirname.replaceAll("\\\\", "/"), optimization: { moduleIds: "named" },
      module: { rules: [{ test: /\\.txt$/, loader: __dirname + "/my loaders/text.mjs" }] }`),
    "my loaders/text.mjs": 'export default (text) => "module.exports = " + JSON.stringify(text);',
    "src/a b.txt": "text",
  });
  const file = project.resolve("src/a b.txt");
  const requests = [file, file.replaceAll("\\", "/"), pathToFileURL(file).href];
  project.write(
    "src/index.js",
    `console.log(${requests.map((each) => `require(${JSON.stringify(each)})`)});`,
  );
  project.mustBuild();
  assert.equal(project.node(["dist/main.js"]).stdout, "text text text\n");
  const ids = project.read("dist/main.js").match(/^"[^"]*\.txt"(?=:)/gm);
  assert.deepEqual(ids, ['"./src/a b.txt"']);
});

test("the minifier's process takes a large script", (t) => {
  const calls = Array.from({ length: 2000 }, (_, index) => `aLongName(${index});`).join("\n");
  const project = createProject(t, {
    "src/index.js": `let sum = 0; function aLongName(n) { sum += n; }\n${calls}\nconsole.log(sum);`,
  });
  assert.doesNotMatch(project.mustBuild(["--mode", "production"]), /warning/i);
  assert.doesNotMatch(project.read("dist/main.js"), /aLongName/);
  assert.equal(project.node(["dist/main.js"]).stdout, "1999000\n");
});
