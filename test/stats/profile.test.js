const assert = require("node:assert/strict");
const { test } = require("node:test");
const { createProject } = require("../support/project");

const SPIN = "function spin(ms) { for (const end = performance.now() + ms; performance.now() < end; ); }";

test("--profile charges loaders and plugins for their own work, also when it is asynchronous", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "busy-loader.js": `${SPIN} module.exports = async (source) => { await new Promise(setImmediate); spin(60); return source; };`,
    "webpack.config.js": `${SPIN}
      const plugin = (compiler) => compiler.hooks.emit.tapAsync("BusyPlugin", (_, done) => setImmediate(() => done(spin(40))));
      module.exports = { mode: "none", plugins: [plugin], module: { rules: [{ loader: "./busy-loader.js" }] } };`,
  });
  const { stdout } = project.mypack(["--profile", "--json", "stats.json"]);
  const { profile, modules } = JSON.parse(project.read("stats.json"));
  // Only lower bounds, which a slow machine cannot break.
  assert.ok(
    profile.loaders["./busy-loader.js"] >= 60 && profile.plugins.BusyPlugin >= 40,
    JSON.stringify(profile),
  );
  assert.ok(profile.phases["resolve, load and parse"] >= 60 && profile.phases["plugins before emit"] >= 40);
  assert.ok(modules[0].profile.building >= 60);
  assert.match(
    stdout,
    /Phases\n[^]*Loaders.*\n {2}\.\/busy-loader\.js +[\d.]+ m?s[^]*Plugins.*\n[^]*BusyPlugin/,
  );
});

test("--profile names a portable loader, a plugin that is waited for, and the minifier", (t) => {
  const names = ["a", "b", "c", "d"];
  const project = createProject(t, {
    "src/index.js": names.map((name) => `import "./${name}.ts";`).join(""),
    ...Object.fromEntries(names.map((name) => [`src/${name}.ts`, "console.log(1);"])),
    "node_modules/ts-loader/index.js": `${SPIN} module.exports = function (source) { const done = this.async(); spin(30); done(null, source); };`,
    "webpack.config.js": `
      const plugin = (compiler) => compiler.hooks.afterCompile.tapAsync("Checker", (_, done) => setTimeout(done, 500));
      const rules = [{ test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true } }];
      module.exports = { mode: "production", mypack: { native: false }, plugins: [plugin], module: { rules } };`,
  });
  const output = project.mustBuild(["--profile", "--json", "stats.json"]);
  const { profile } = JSON.parse(project.read("stats.json"));
  assert.ok(profile.loaders["ts-loader"] >= 120, output);
  assert.ok(profile.awaitedPlugins.Checker > 0 && profile.phases["plugins before emit"] >= 490, output);
  assert.match(output, /Minifiers\n {2}oxc, built in: 1 script\n/);
});
