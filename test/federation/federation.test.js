// Hosts and remotes for Node. test/ecosystem/federation.test.js pairs them with webpack's, in a browser.
const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { promisify } = require("node:util");
const { ModuleFederationPlugin } = require("../..").container;
const { MODES, ROOT, build, buildCleanly, createCompiler } = require("../support/build");

const library = { type: "commonjs2" };

/** A project that depends on `range` of a package "lib", and has its own copy of `version`. */
function withLib(owner, version, range = `^${version}`) {
  return {
    "package.json": JSON.stringify({ dependencies: { lib: range } }),
    "node_modules/lib/package.json": JSON.stringify({ name: "lib", version }),
    "node_modules/lib/index.js": `export default "${owner} ${version}";`,
  };
}

async function buildWith(files, options, config = {}) {
  const plugins = [new ModuleFederationPlugin({ library, ...options })];
  return buildCleanly(files, {
    plugins,
    ...config,
    output: { uniqueName: options.name, ...config.output },
  });
}

/** The files of a remote, as they lie beside the host's output. */
async function buildRemote(files, options, config) {
  const all = { name: "remote", filename: "entry.js", exposes: { "./widget": "./widget" }, ...options };
  const { assetNames, read } = await buildWith(files, all, { entry: {}, ...config });
  return Object.fromEntries(assetNames.map((name) => [`dist/remote/${name}`, read(name)]));
}

async function runHost(files, options, config) {
  const all = { name: "host", remotes: { remote: "./remote/entry.js" }, ...options };
  const index = `module.exports = import("./app").then((app) => app.default);`;
  return (await buildWith({ "index.js": index, ...files }, all, config)).load();
}

const WIDGET = { "widget.js": `export { default } from "lib";` };
const APP = {
  "app.js": `import lib from "lib"; import widget from "remote/widget"; export default [lib, widget];`,
};

async function share({ host, remote, shared = ["lib"], remoteShared = shared, config }) {
  const remoteFiles = await buildRemote(
    { ...WIDGET, ...withLib("remote", ...remote) },
    { shared: remoteShared },
    config,
  );
  return runHost({ ...APP, ...withLib("host", ...host), ...remoteFiles }, { shared }, config);
}

for (const mode of MODES) {
  test(`both sides use the highest version that fits in ${mode}`, async () => {
    const config = { mode };
    assert.deepEqual(await share({ host: ["1.0.0"], remote: ["1.4.0", "^1"], config }), [
      "remote 1.4.0",
      "remote 1.4.0",
    ]);
    assert.deepEqual(await share({ host: ["1.9.0"], remote: ["1.4.0"], config }), [
      "host 1.9.0",
      "host 1.9.0",
    ]);
  });
}

test("each side keeps its own copy when the ranges do not meet", async () => {
  assert.deepEqual(await share({ host: ["1.0.0"], remote: ["2.0.0"] }), ["host 1.0.0", "remote 2.0.0"]);
});

test("a singleton is one instance, with a warning for the side that it does not fit", async (t) => {
  const warn = t.mock.method(console, "warn", () => {});
  const values = await share({ host: ["1.0.0"], remote: ["2.0.0"], shared: { lib: { singleton: true } } });
  assert.deepEqual(values, ["remote 2.0.0", "remote 2.0.0"]);
  assert.deepEqual(
    warn.mock.calls.map((call) => call.arguments[0]),
    [`Shared module lib must be ^1.0.0, but the share scope "default" gives 2.0.0 from remote.`],
  );
});

test("a strict singleton that does not fit is an error", async () => {
  const shared = { lib: { singleton: true, strictVersion: true } };
  await assert.rejects(share({ host: ["1.0.0"], remote: ["2.0.0"], shared }), /lib must be \^1\.0\.0/);
});

test("a remote with no copy of its own uses the host's", async () => {
  const values = await share({
    host: ["1.2.0"],
    remote: ["1.5.0", "^1"],
    remoteShared: { lib: { import: false } },
  });
  assert.deepEqual(values, ["host 1.2.0", "host 1.2.0"]);
});

test("an excluded version is bundled as if it were not shared", async () => {
  const shared = { lib: { exclude: { version: ">=1.5" } } };
  assert.deepEqual(await share({ host: ["1.2.0"], remote: ["1.5.0", "^1"], shared }), [
    "host 1.2.0",
    "remote 1.5.0",
  ]);
});

test("the runtime can be ES5, in a chunk of its own", async () => {
  const remoteFiles = await buildRemote(
    { ...WIDGET, ...withLib("remote", "1.1.0") },
    { shared: ["lib"] },
    { target: ["node", "es5"] },
  );
  assert.doesNotMatch(remoteFiles["dist/remote/entry.js"], / => |\bconst |\blet /);
  const config = { target: ["node", "es5"], optimization: { runtimeChunk: "single" } };
  const values = await runHost(
    { ...APP, ...withLib("host", "1.0.0"), ...remoteFiles },
    { shared: ["lib"] },
    config,
  );
  assert.deepEqual(values, ["remote 1.1.0", "remote 1.1.0"]);
});

test("only an eager module can be used at start-up", async () => {
  const files = { "index.js": `export { default } from "lib";`, ...withLib("host", "1.0.0") };
  const loadWith = async (eager) => (await buildWith(files, { shared: { lib: { eager } } })).load();
  assert.equal((await loadWith(true)).default, "host 1.0.0");
  await assert.rejects(loadWith(false), /lib is needed at start-up.*eager: true/);
});

test("a key that ends in a slash shares every file below it", async () => {
  const files = {
    ...withLib("host", "1.0.0"),
    "node_modules/lib/deep.js": "export default 1;",
    "node_modules/lib/private.js": "export default 2;",
    "app.js": `import "lib/deep"; import "lib/private"; export default Object.keys(__webpack_share_scopes__.default);`,
  };
  assert.deepEqual(
    await runHost(files, { remotes: [], shared: { "lib/": { exclude: { request: "private" } } } }),
    ["lib/deep"],
  );
});

const PLAIN_WIDGET = { "widget.js": `export default "widget";` };

test("a remote's next location is tried when one fails", async () => {
  const files = {
    ...(await buildRemote(PLAIN_WIDGET)),
    "app.js": `export { default } from "remote/widget";`,
  };
  assert.equal(await runHost(files, { remotes: { remote: ["./gone.js", "./remote/entry.js"] } }), "widget");
});

test("a module that the remote lacks fails its import alone", async () => {
  const app = `export default Promise.all([import("remote/gone").catch((error) => error.message), import("remote/widget")]);`;
  const [message, widget] = await runHost({ ...(await buildRemote(PLAIN_WIDGET)), "app.js": app });
  assert.match(message, /^Module ".\/gone" does not exist in container/);
  assert.equal(widget.default, "widget");
});

test("a container can be found and joined at run time", async () => {
  const remoteFiles = await buildRemote({ ...WIDGET, ...withLib("remote", "1.0.0") }, { shared: ["lib"] });
  const app = `import "lib";
    const container = __non_webpack_require__("./remote/entry.js");
    await __webpack_init_sharing__("default");
    await container.init(__webpack_share_scopes__.default);
    export default (await container.get("./widget"))().default;`;
  const files = { ...remoteFiles, ...withLib("host", "1.3.0"), "app.js": app };
  assert.equal(await runHost(files, { remotes: [], shared: ["lib"] }), "host 1.3.0");
});

test("problems with shared modules are reported", async () => {
  const files = { "index.js": `import("lib"); import("gone");`, "node_modules/lib/index.js": "" };
  const plugins = [new ModuleFederationPlugin({ shared: { lib: {}, gone: "^1" } })];
  const { compilation } = await build(files, { plugins });
  const codesOf = (problems) => problems.map((problem) => problem.diagnostic.code).sort();
  assert.deepEqual(codesOf(compilation.errors), ["shared-module-not-found"]);
  assert.deepEqual(codesOf(compilation.warnings), ["unknown-provided-version", "unknown-required-version"]);
  await assert.rejects(build(files, { plugins: [new ModuleFederationPlugin({ remote: {} })] }), /remotes/);
});

test("a rebuild still offers the packages that unchanged modules use", async () => {
  const files = { ...withLib("host", "1.0.0"), "index.js": `import("./uses");`, "uses.js": `import "lib";` };
  const plugins = [new ModuleFederationPlugin({ shared: ["lib"] })];
  const { compiler } = createCompiler(files, { plugins, cache: true });
  const offersOfBuild = async () => {
    const { modules } = await promisify(compiler.compile.bind(compiler))();
    return [...modules].filter((module) => module.type === "provide-module").length;
  };
  compiler.watchMode = true;
  assert.equal(await offersOfBuild(), 1);
  compiler.modifiedFiles = new Set([path.join(ROOT, "index.js")]);
  assert.equal(await offersOfBuild(), 1);
});

test("a shared package that comes from a git branch has no known version", async () => {
  const files = { ...withLib("host", "1.0.0", "github:owner/lib#next"), "index.js": `import("lib");` };
  const { warnings } = await build(files, { plugins: [new ModuleFederationPlugin({ shared: ["lib"] })] });
  assert.match(warnings[0], /Any version of the shared module "lib"/);
});
