const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { createProject } = require("../support/project");
const { createRandom } = require("../support/random");
const { POSIX_ONLY, resultOf } = require("./support");

function sources(version) {
  return {
    "src/index.js": `import("./lazy.js").then((lazy) => console.log(JSON.stringify(["main ${version}", lazy.default])));`,
    "src/lazy.js": `export default "lazy ${version}";`,
  };
}

/** A project that was built at version 1, and whose sources are at version 2. */
function editedProject(t, settings = "") {
  const project = createProject(t, {
    ...sources(1),
    "package.json": "{}",
    "webpack.config.js": `module.exports = { mode: "production", target: "node", ${settings} };`,
  });
  project.mustBuild();
  for (const [name, text] of Object.entries(sources(2))) project.write(name, text);
  return project;
}

function filesUnder(folder) {
  const all = fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return all.filter((file) => fs.statSync(file).isFile()).sort();
}

function buildOnFailingDisk(project, folder, variables) {
  const env = {
    ...process.env,
    NODE_OPTIONS: `--require ${JSON.stringify(require.resolve("./failing-disk"))}`,
    FAILING_FOLDER: project.resolve(folder),
    ...variables,
  };
  return project.mypack([], { env });
}

test("a failed production build leaves the last output whole", (t) => {
  const project = editedProject(t, 'output: { clean: true, chunkFilename: "[contenthash].js" }');
  project.write("src/lazy.js", "export default (;");
  assert.equal(project.mypack().status, 1);
  assert.deepEqual(resultOf(project), ["main 1", "lazy 1"]);
});

test("a full disk is named, and leaves the last output whole and nothing else", (t) => {
  const project = editedProject(t);
  const before = filesUnder(project.resolve("dist"));
  const { status, output } = buildOnFailingDisk(project, "dist", { FAILING_TEXT: "lazy 2" });
  assert.notEqual(status, 0);
  assert.match(output, /ENOSPC/);
  assert.deepEqual(filesUnder(project.resolve("dist")), before);
  assert.deepEqual(resultOf(project), ["main 1", "lazy 1"]);
});

test("a kill while writing leaves the last output whole, and the next build clears up", POSIX_ONLY, (t) => {
  const project = editedProject(t);
  const before = filesUnder(project.resolve("dist"));
  assert.equal(buildOnFailingDisk(project, "dist", { FAILURE: "kill", FAILING_TEXT: "lazy 2" }).status, null);
  assert.deepEqual(resultOf(project), ["main 1", "lazy 1"]);

  const ofRunningBuild = `dist/.mypack-${process.pid}-0.tmp`;
  project.write(ofRunningBuild, "");
  project.mustBuild();
  assert.deepEqual(resultOf(project), ["main 2", "lazy 2"]);
  assert.deepEqual(filesUnder(project.resolve("dist")), [project.resolve(ofRunningBuild), ...before]);
});

test("a full disk leaves the records whole", (t) => {
  const project = editedProject(t, 'recordsPath: __dirname + "/records/ids.json"');
  const before = project.read("records/ids.json");
  const { status, output } = buildOnFailingDisk(project, "records");
  assert.notEqual(status, 0);
  assert.match(output, /ENOSPC/);
  assert.equal(project.read("records/ids.json"), before);
});

test("output.clean refuses the project's folder and its sources", (t) => {
  const project = createProject(t, { ...sources(1), "src/notes.txt": "mine" });
  for (const folder of [".", "src"]) {
    const { status, output } = project.mypack(["--output-clean", "--output-path", project.resolve(folder)]);
    assert.notEqual(status, 0);
    assert.match(output, /output\.clean/);
    assert.ok(["src/notes.txt", ...Object.keys(sources(1))].every(project.exists));
  }
});

test("cache files that are damaged at random never change the result", (t) => {
  const project = editedProject(t, 'cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" }');
  const { below, pick } = createRandom(8);
  const DAMAGE = [
    (bytes) => bytes.subarray(0, below(bytes.length)),
    (bytes) => bytes.map((byte) => (below(200) === 0 ? below(256) : byte)),
    (bytes) => bytes.fill(pick([0, 255]), below(bytes.length)),
    (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("lazy 2", "lazy 3"), "latin1"),
  ];
  project.mustBuild();
  for (const damage of DAMAGE) {
    const files = filesUnder(project.resolve("cache"));
    assert.notEqual(files.length, 0);
    for (const file of files) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    fs.rmSync(project.resolve("dist"), { recursive: true });
    project.mustBuild();
    assert.deepEqual(resultOf(project), ["main 2", "lazy 2"]);
  }
});

for (const [what, FAILURE] of [
  ["a full disk", "full"],
  ["a kill", "kill"],
]) {
  test(`with output.clean, ${what} leaves the old hashed chunks, until a build succeeds`, POSIX_ONLY, (t) => {
    const project = editedProject(t, 'output: { clean: true, chunkFilename: "[contenthash]/lazy.js" }');
    assert.notEqual(buildOnFailingDisk(project, "dist", { FAILURE, FAILING_TEXT: "lazy 2" }).status, 0);
    assert.deepEqual(resultOf(project), ["main 1", "lazy 1"]);
    project.mustBuild();
    assert.deepEqual(resultOf(project), ["main 2", "lazy 2"]);
    assert.equal(filesUnder(project.resolve("dist")).length, 2);
  });
}

test("an entry that is not found does not replace its last file, even in development", (t) => {
  const project = editedProject(t);
  fs.rmSync(project.resolve("src/index.js"));
  assert.equal(project.mypack(["--mode", "development"]).status, 1);
  assert.deepEqual(resultOf(project), ["main 1", "lazy 1"]);
});

test("output.clean loses no configuration, entry or repository, also when the entry is mistyped", (t) => {
  const files = {
    "src/index.js": "",
    "config/build.js": "module.exports = { output: { path: __dirname } };",
    "app/main.js": "// Mine",
    "app/notes.txt": "Mine",
    "site/.git/HEAD": "Mine",
  };
  const project = createProject(t, files);
  const statusOf = (...args) => project.mypack(["--output-clean", "--mode", "development", ...args]).status;
  assert.equal(statusOf("--config", "config/build.js"), 1);
  assert.equal(statusOf("./app/main.js", "--output-path", "app"), 1);
  assert.equal(statusOf("./app/mian.js", "--output-path", "app"), 1);
  assert.equal(statusOf("--output-path", "site"), 0);
  for (const [name, text] of Object.entries(files)) assert.equal(project.read(name), text, name);
});
