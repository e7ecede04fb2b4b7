// Builds the apps of fixtures/ through the command line. With BUNDLER=webpack, real webpack builds them.
const assert = require("node:assert/strict");
const { execFile } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { BIN, childEnvironment, temporaryFolder } = require("./project");
const { MODES } = require("./build");

const FIXTURES = path.join(__dirname, "../../fixtures");
const BINS = { mypack: BIN, webpack: path.join(FIXTURES, "node_modules/webpack/bin/webpack.js") };
const BUNDLER = process.env.BUNDLER ?? "mypack";

const TIMEOUT_MS = 300_000;

// A bundle cannot pass by loading the real package: it runs with a `require` that has only Node's modules and its chunks.
const RUN_ALONE = `
  const onlyBuiltIn = (name) => require(name.startsWith("node:") ? name : "node:" + name);
  const chunk = (name) => require(path.resolve(path.dirname(process.argv[1]), name));
  const load = (name) => (name.startsWith("./") ? chunk(name) : onlyBuiltIn(name));
  new Function("require", fs.readFileSync(process.argv[1], "utf8"))(load);`;

assert.ok(Object.hasOwn(BINS, BUNDLER), `BUNDLER must be mypack or webpack, not "${BUNDLER}"`);

/**
 * A copy of a folder of fixtures/ that a test may change. It lies where the app's packages resolve, and has the
 * `root`, `resolve`, `read`, `write` and `exists` of a temporary folder.
 */
class Fixture {
  constructor(t, name, files = {}) {
    const source = path.join(FIXTURES, name);
    const copies = path.join(source, "../tmp");
    fs.mkdirSync(copies, { recursive: true });
    Object.assign(this, temporaryFolder(t, path.join(copies, `${path.basename(name)}-`)));

    // A package.json of its own keeps the copy's caches apart from those of other tests.
    this.write("package.json", JSON.stringify({ name: path.basename(name), private: true }));
    const isSource = (file) => !["dist", "node_modules"].includes(path.basename(file));
    fs.cpSync(source, this.root, { recursive: true, filter: isSource });
    for (const [file, content] of Object.entries(files)) this.write(file, content);
    this.dist = this.resolve("dist");
  }

  readJson(name) {
    return JSON.parse(this.read(name));
  }

  /** The paths of the files in dist/ that match `pattern`, relative to dist/. */
  emitted(pattern = /./) {
    const names = fs.readdirSync(this.dist, { recursive: true });
    const files = names.filter((name) => fs.statSync(path.join(this.dist, name)).isFile());
    return files
      .map((name) => name.replaceAll(path.sep, "/"))
      .filter((name) => pattern.test(name))
      .sort();
  }

  /** The text of the one file in dist/ that matches `pattern`. */
  readEmitted(pattern) {
    const names = this.emitted(pattern);
    assert.equal(names.length, 1, `expected one file like ${pattern} among ${this.emitted().join(", ")}`);
    return this.read(`dist/${names[0]}`);
  }

  runNode(args, env) {
    const options = { cwd: this.root, env: childEnvironment(env), timeout: TIMEOUT_MS };
    return new Promise((resolve) => {
      execFile(process.execPath, args, options, (error, stdout, stderr) => {
        resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, output: stdout + stderr });
      });
    });
  }

  /** Runs a script on plain Node, insists that it succeeds, and returns what it printed. */
  async print(...args) {
    const { status, stdout, output } = await this.runNode(args);
    assert.equal(status, 0, output);
    return stdout.trim();
  }

  /** Runs Node with `args`, checks its exit status and that only `bundler` loaded, and returns its output. */
  async runBundler(args, { bundler = BUNDLER, status = 0, env } = {}) {
    const log = "node_modules/real-webpack.log";
    this.write(log, "");
    const result = await this.runNode(args, {
      NODE_OPTIONS: `--require ${JSON.stringify(require.resolve("./record-webpack"))}`,
      REAL_WEBPACK_LOG: this.resolve(log),
      ...env,
    });
    assert.equal(result.status, status, `${bundler} ended with ${result.status}:\n${result.output}`);
    if (bundler === "webpack") assert.match(this.read(log), /webpack.lib.index\.js/);
    else assert.equal(this.read(log), "", `real webpack was loaded:\n${this.read(log)}`);
    return result.output;
  }

  build({ mode = "production", args = [], bundler = BUNDLER, status } = {}) {
    return this.runBundler([BINS[bundler], "--mode", mode, ...args], { bundler, status });
  }
}

/** Copies fixtures/apps/`name`, lays `files` over it, and builds it. `output` is what the build printed. */
async function buildApp(t, name, { files, ...options } = {}) {
  const app = new Fixture(t, `apps/${name}`, files);
  app.output = await app.build(options);
  return app;
}

module.exports = { BUNDLER, FIXTURES, Fixture, MODES, RUN_ALONE, buildApp };
