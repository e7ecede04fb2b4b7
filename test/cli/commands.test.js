const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { test } = require("node:test");
const { reportStalls } = require("../../dist/cli/stalls");
const { beginWork } = require("../../dist/support/pending-work");
const { BIN, createProject } = require("../support/project");

const APP = { "src/index.js": 'console.log("hello");' };
const withConfig = (config) => ({
  ...APP,
  "webpack.config.js": `module.exports = { mode: "none", ${config} };`,
});

test("with no configuration, src/index.js becomes dist/main.js", (t) => {
  const project = createProject(t, APP);
  const { status, stdout } = project.mypack(["--mode", "production"]);
  assert.equal(status, 0);
  assert.match(stdout, /main\.js[^]*compiled successfully/);
  assert.ok(!stdout.includes("\x1b"), "no colour in a pipe");
  assert.equal(project.node(["dist/main.js"]).stdout, "hello\n");
});

test("errors exit with 1, and warnings only when asked", (t) => {
  const project = createProject(t, { ...APP, "broken.js": 'import "./missing";' });
  const env = { ...process.env, NODE_ENV: "" };
  assert.equal(project.mypack(["build", "broken.js", "--mode=none"]).status, 1);
  assert.equal(project.mypack([], { env }).status, 0);
  assert.equal(project.mypack(["--fail-on-warnings"], { env }).status, 1);
});

test("--json prints nothing but the stats, or writes them to a file", (t) => {
  const project = createProject(t, withConfig(""));
  assert.equal(JSON.parse(project.mypack(["--json"]).stdout).assets[0].name, "main.js");
  project.mypack(["--json", "out/stats.json"]);
  assert.equal(JSON.parse(project.read("out/stats.json")).assets[0].name, "main.js");
});

test("a misspelt command or flag exits with 2 and a suggestion", (t) => {
  const project = createProject(t, APP);
  for (const [word, expected] of [
    ["biuld", /mypack build\?/],
    ["--wacth", /--watch\?/],
  ]) {
    const { status, stderr } = project.mypack([word]);
    assert.equal(status, 2);
    assert.match(stderr, expected);
  }
});

test("help, version and info describe the tool", (t) => {
  const project = createProject(t, { "node_modules/extra/package.json": '{ "version": "1.2.3" }' });
  assert.match(project.mypack(["--help"]).stdout, /mypack configtest[^]*--output-path/);
  assert.match(
    project.mypack(["help", "--output-hash-digest-length"]).stdout,
    /output\.hashDigestLength\n.*a number/,
  );
  assert.match(project.mypack(["-v"]).stdout, /^mypack \d.*webpack 5\./);
  assert.deepEqual(JSON.parse(project.mypack(["info", "-o", "json", "-a", "extra"]).stdout).Packages, {
    extra: "1.2.3",
  });
});

test("configtest checks without building", (t) => {
  const project = createProject(t, { ...withConfig(""), "bad.js": 'module.exports = { target: "nod" };' });
  assert.equal(project.mypack(["configtest"]).status, 0);
  assert.equal(project.exists("dist"), false);
  assert.equal(project.mypack(["configtest", "bad.js"]).status, 2);
});

test("a loader that never calls back is named", (t) => {
  const project = createProject(t, {
    ...withConfig('module: { rules: [{ loader: "./mute-loader.js" }] }'),
    "mute-loader.js": "module.exports = function () { this.async(); };",
  });
  const { status, stderr } = project.mypack();
  assert.equal(status, 1);
  assert.match(stderr, /the loader \.\/mute-loader\.js, on \.\/src\/index\.js/);
});

for (const [tap, expected] of [
  ['c.hooks.emit.tapAsync("Mute", () => {})', /the plugin Mute, in compiler\.hooks\.emit/],
  [
    'c.hooks.compilation.tap("x", (it) => it.hooks.processAssets.tapPromise({ name: "Mute" }, () => new Promise(() => {})))',
    /the plugin Mute, in compilation\.hooks\.processAssets/,
  ],
]) {
  test(`a plugin that never answers is named: ${expected.source}`, (t) => {
    const { status, stderr } = createProject(t, withConfig(`plugins: [(c) => ${tap}]`)).mypack();
    assert.equal(status, 1);
    assert.match(stderr, expected);
  });
}

test("a plugin that throws exits with 2 and shows only its own frames", (t) => {
  const { status, stderr } = createProject(
    t,
    withConfig('plugins: [(c) => c.hooks.emit.tap("x", () => missing())]'),
  ).mypack();
  assert.equal(status, 2);
  assert.match(stderr, /missing is not defined\nFrom the plugin x, .*\n.*webpack\.config\.js:1[^\n]*\n$/);
});

test("a long stall says what it waits for, and a short one says nothing", (t) => {
  t.mock.timers.enable({ apis: ["setInterval", "Date"] });
  const lines = [];
  const stop = reportStalls((text) => lines.push(text));
  const end = beginWork(() => "the loader slow");
  t.mock.timers.tick(8000);
  assert.deepEqual(lines, []);
  t.mock.timers.tick(8000);
  t.mock.timers.tick(60_000);
  end();
  stop();
  assert.deepEqual(lines, ["Still waiting for the loader slow (16 s so far)\n"]);
});

test("a long queue that moves, and a long step of our own, are no stall", (t) => {
  t.mock.timers.enable({ apis: ["setInterval", "Date"], now: Date.now() });
  const lines = [];
  const stop = reportStalls((text) => lines.push(text));
  const endOwn = beginWork(() => "the plugin MinifyPlugin", true);
  const queue = Array.from({ length: 6 }, (_, index) => beginWork(() => `the loader, on ${index}`));
  for (const end of queue) {
    t.mock.timers.tick(10_000);
    end();
  }
  t.mock.timers.tick(60_000);
  endOwn();
  stop();
  assert.deepEqual(lines, []);
});

test("Ctrl-C closes a watcher and its plugins", { skip: process.platform === "win32" }, async (t) => {
  const plugin =
    '(c) => { setInterval(() => {}, 1000); c.hooks.shutdown.tap("x", () => console.log("closed")); }';
  const { root } = createProject(t, withConfig(`plugins: [${plugin}]`));
  const child = spawn(process.execPath, [BIN, "watch"], { cwd: root });
  t.after(() => child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (data) => {
    output += data;
    if (String(data).includes("compiled")) child.kill("SIGINT");
  });
  const [status] = await once(child, "close");
  assert.equal(status, 130);
  assert.match(output, /closed/);
});

test("a loader finds its own function in the chain, although the command times it", (t) => {
  const project = createProject(t, {
    "count.js": `module.exports = function (source) {
      return source + "console.log(" + this.loaders.filter(({ normal }) => normal === module.exports).length + ");";
    };`,
    "src/index.js": "",
    "webpack.config.js": 'module.exports = { module: { rules: [{ use: ["./count.js", "./count.js"] }] } };',
  });
  project.mustBuild(["--mode", "none"]);
  assert.equal(project.node(["dist/main.js"]).stdout, "2\n2\n");
});
