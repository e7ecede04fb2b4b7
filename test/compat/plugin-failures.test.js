const assert = require("node:assert/strict");
const { test } = require("node:test");
const { NormalModule } = require("../..");
const { build, onCompilation } = require("../support/build");
const { createProject } = require("../support/project");

const FILES = { "index.js": 'import "./a"; import "./b";', "a.js": "", "b.js": "" };

const HANDLERS = {
  tap: (error) => () => {
    throw error;
  },
  tapAsync: (error) => (_, done) => setImmediate(done, error),
  tapPromise: (error) => async () => {
    throw error;
  },
};

for (const [method, failWith] of Object.entries(HANDLERS)) {
  test(`a fatal error of ${method} is the plugin's own object, and its stack names the plugin`, async () => {
    const thrown = new Error("broken");
    const plugin = ({ hooks }) => {
      hooks.emit.tapAsync("Innocent", (_, done) => done());
      hooks.emit[method]("Guilty", failWith(thrown));
    };
    await assert.rejects(build(FILES, { plugins: [plugin] }), (error) => error === thrown);
    assert.equal(thrown.message, "broken");
    assert.match(thrown.stack, /^Error: broken\nFrom the plugin Guilty, in compiler\.hooks\.emit\.\n +at /);
  });
}

test("the same exception for many modules is one error, with the plugin's frames", async () => {
  const plugin = onCompilation((compilation) => {
    NormalModule.getCompilationHooks(compilation).beforeParse.tap("Guilty", function readMissing(module) {
      if (module.rawRequest !== "./index.js") module.missing.read();
    });
  });
  const { errors, stats } = await build(FILES, { plugins: [plugin] });
  assert.equal(errors.length, 1);
  const [exception, origin, frame, ...rest] = errors[0].split("\n");
  assert.match(exception, /^TypeError: .*'read'/);
  assert.equal(origin, "From the plugin Guilty, in NormalModule.hooks.beforeParse, for ./a.js.");
  assert.match(frame, /at readMissing .*plugin-failures\.test\.js/);
  assert.deepEqual(rest, ["The same happened 1 more time."]);
  assert.equal(stats.toString().match(/at readMissing/g).length, 1);
});

test("a factory's refusal of a request stays as the plugin worded it", async () => {
  const plugin = onCompilation((_, { normalModuleFactory }) => {
    normalModuleFactory.hooks.afterResolve.tapAsync("Strict", ({ request }, done) => {
      done(request === "./index.js" ? null : new Error("not allowed"));
    });
  });
  const { errors } = await build(FILES, { plugins: [plugin] });
  assert.equal(errors.length, 2);
  assert.match(errors[0], /not allowed$/);
});

test("an exception below importModule is the plugin's, and not the loader's", (t) => {
  const project = createProject(t, {
    ...FILES,
    "src/index.js": 'import "../a?run"; import "../b?run";',
    "loader.js":
      'module.exports = async function () { await this.importModule(this.resourcePath); return ""; };',
    "webpack.config.js": `module.exports = {
      mode: "development",
      module: { rules: [{ resourceQuery: /run/, loader: "./loader.js" }] },
      plugins: [(compiler) => compiler.hooks.compilation.tap("Guilty", ({ hooks }) => {
        hooks.executeModule.tap("Guilty", function inspect() { null.size; });
      })],
    };`,
  });
  const { status, output } = project.mypack();
  assert.equal(status, 1);
  assert.equal(output.match(/TypeError/g).length, 1, output);
  assert.match(
    output,
    /From the plugin Guilty, in compilation\.hooks\.executeModule, for \.\/a\.js\.\n +at inspect/,
  );
});

test("the command line names the plugin, the hook and the module of a fatal exception", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.js": `module.exports = { mode: "development", plugins: [(compiler) => {
      compiler.hooks.compilation.tap("Guilty", ({ hooks }) => {
        hooks.additionalModuleRuntimeRequirements.tap("Guilty", function inspect() { null.size; });
      });
    }] };`,
  });
  const { status, stderr } = project.mypack();
  assert.equal(status, 2);
  assert.match(
    stderr,
    /From the plugin Guilty, in compilation\.hooks\.additionalModule\w+, for .*index\.js\.\n +at inspect .*\n$/,
  );
});

test("the command line says which plugin made a call that mypack refuses", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.js": `module.exports = { mode: "development", plugins: [(compiler) => {
      compiler.hooks.compilation.tap("Guilty", (compilation) => {
        compilation.hooks.processAssets.tap("Guilty", function update() { compilation.updateAsset("absent.js"); });
      });
    }] };`,
  });
  assert.match(
    project.mypack().stderr,
    /\[asset-missing\].*\nFrom the plugin Guilty, in compilation\.hooks\.processAssets\.\n +at update /,
  );
});
