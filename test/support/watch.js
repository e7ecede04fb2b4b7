// Watch sessions on the real disk, through the Node API and through the command line.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { isDeepStrictEqual } = require("node:util");
const mypack = require("../..");
const { closeCompiler, loadCommonJs } = require("./build");
const { BIN, childEnvironment, createProject } = require("./project");
const { waitUntil } = require("./wait");

/** Like a test's `after`, but the last registered runs first: a watcher must end before its folder does. */
function lastInFirstOut(t) {
  const steps = [];
  t.after(async () => {
    for (const step of steps.reverse()) await step();
  });
  return { after: (step) => steps.push(step) };
}

/** A CommonJS library of ./index.js for Node, in development. */
function libraryConfig(project, config = {}) {
  return {
    mode: "development",
    context: project.root,
    entry: "./index.js",
    target: "node",
    devtool: false,
    mypack: { diskCache: false },
    ...config,
    output: { path: project.resolve("dist"), library: { type: "commonjs2" }, ...config.output },
  };
}

/** `config` may be a function of the project. `builds` holds the Stats, or the fatal error, of each build. */
function watchProject(t, files, config, watchOptions) {
  const scope = lastInFirstOut(t);
  const project = createProject(scope, files);
  const compiler = mypack(libraryConfig(project, typeof config === "function" ? config(project) : config));
  const builds = [];
  const watching = compiler.watch({ aggregateTimeout: 5, ...watchOptions }, (error, stats) =>
    builds.push(error ?? stats),
  );
  scope.after(() => closeCompiler(compiler));

  /** What the last build exports as `value`, or the first line of its first error. */
  const outcome = () => {
    const last = builds.at(-1);
    if (!last || watching.running) return undefined;
    const [error] = last instanceof Error ? [last] : last.compilation.errors;
    if (error) return error.message.split("\n")[0];
    return loadCommonJs(fs, project.resolve("dist/main.js")).value;
  };
  const expect = (expected) =>
    waitUntil(
      () => (expected instanceof RegExp ? expected.test(outcome()) : isDeepStrictEqual(outcome(), expected)),
      () => `${expected}, not ${outcome()}`,
    );
  return { ...project, compiler, watching, builds, expect };
}

/** Starts a Node program that keeps running. `scope` is a test or comes from `lastInFirstOut`. */
function startNode(scope, cwd, args, env) {
  const child = spawn(process.execPath, args, { cwd, env: childEnvironment(env) });
  const closed = once(child, "close");
  const running = {
    child,
    output: "",
    waitFor: (pattern) =>
      waitUntil(
        () => pattern.exec(running.output),
        () => `${pattern} in:\n${running.output}`,
      ),
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      return (await closed)[0];
    },
  };
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (running.output += data));
  scope.after(() => running.stop());
  return running;
}

function startMypack(scope, cwd, args, env) {
  return startNode(scope, cwd, [BIN, ...args], env);
}

module.exports = { lastInFirstOut, libraryConfig, startMypack, startNode, watchProject };
