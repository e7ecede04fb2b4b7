// A build that is interrupted, or loses a thread, says so and leaves nothing running.
const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { test } = require("node:test");
const { BIN, createProject } = require("../support/project");
const { POSIX_ONLY } = require("./support");

/** Deep enough to be parsed on a thread, and long enough to be minified in a child process. */
const DEEP_SOURCE = `globalThis.deep = ${"[".repeat(3500)}${"]".repeat(3500)};`;

/** Each child process shares the standard output, which therefore closes only when all of them have ended. */
const SHARE_OUTPUT = `
  const processes = require("node:child_process");
  const { fork } = processes;
  processes.fork = (file, options) => {
    console.log("started a child");
    return fork(file, { ...options, stdio: options.stdio.with(1, "inherit") });
  };`;

for (const command of ["build", "watch"]) {
  test(
    `Ctrl-C during ${command} ends threads and the minifier`,
    { ...POSIX_ONLY, timeout: 120_000 },
    async (t) => {
      const project = createProject(t, {
        "src/index.js": DEEP_SOURCE,
        "webpack.config.js": `${SHARE_OUTPUT}
        module.exports = {
          mode: "production",
          plugins: [(compiler) => compiler.hooks.emit.tapAsync("Slow", (_compilation, done) => {
            console.log("emitting");
            setTimeout(done, 600_000);
          })],
        };`,
      });
      const child = spawn(process.execPath, [BIN, command], { cwd: project.root });
      t.after(() => child.kill("SIGKILL"));
      let output = "";
      let presses;
      child.stdout.on("data", (data) => {
        output += data;
        // A watcher lets its build finish after the first Ctrl-C, and ends at the second.
        if (output.includes("emitting")) presses ??= setInterval(() => child.kill("SIGINT"), 50).unref();
      });
      const [status, signal] = await once(child, "close");
      clearInterval(presses);
      assert.ok(status === 130 || signal === "SIGINT", `${status} ${signal}`);
      assert.match(output, /started a child/);
      assert.equal(project.exists("dist/main.js"), false);
    },
  );
}

test("a worker that dies is an error that names the file", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import "./deep.js";',
    "src/deep.js": DEEP_SOURCE,
    "dying.js": `const { isMainThread, workerData } = require("node:worker_threads");
      if (!isMainThread) workerData?.port?.on("message", () => process.exit(7));`,
  });
  const { status, output } = project.node(["--require", "./dying.js", BIN, "--mode", "development"]);
  assert.equal(status, 1, output.slice(0, 500));
  assert.match(output, /ERROR in \.\/src\/deep\.js \[worker-failed\]/);
});

const withLoader = (code) => ({
  "src/index.js": "",
  "loader.js": code,
  "webpack.config.js": 'module.exports = { mode: "none", module: { rules: [{ loader: "./loader.js" }] } };',
});

test("a loader that ends the process with 0, or throws later, is named with its file", (t) => {
  for (const body of ["process.exit(0)", 'this.async(); setImmediate(() => { throw new Error("late"); })']) {
    const { status, stderr } = createProject(
      t,
      withLoader(`module.exports = function () { ${body}; };`),
    ).mypack();
    assert.notEqual(status, 0);
    assert.match(stderr, /waited for the loader \.\/loader\.js, on \.\/src\/index\.js/);
  }
});

test("a plugin may end the process with 0 once the build is written", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.js":
      'module.exports = { plugins: [(c) => c.hooks.done.tap("Exit", () => process.exit(0))] };',
  });
  assert.equal(project.mypack().status, 0);
});

test("a resolver's plugin that never answers is named", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.js": `class Mute { apply(resolver) { resolver.getHook("resolve").tapAsync("Mute", () => {}); } }
      module.exports = { resolve: { plugins: [new Mute()] } };`,
  });
  const { status, stderr } = project.mypack();
  assert.equal(status, 1);
  assert.match(stderr, /resolve\.plugins \(Mute\), on "\.\/src"/);
});
