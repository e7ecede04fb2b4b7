// `__webpack_init_sharing__`, as containers of any bundler see it.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { ModuleFederationPlugin } = require("../..").container;
const { createPage } = require("../render/fake-page");
const { buildCleanly } = require("../support/build");

const FILES = {
  "index.js": `self.init = __webpack_init_sharing__; self.scopes = __webpack_share_scopes__;
    self.later = () => [import("remote/x"), import("lib")];`,
  "node_modules/lib/index.js": "",
  "node_modules/lib/package.json": '{ "version": "1.0.0" }',
};

/** Returns a function that starts the host, named "m", on a new page with this remote container. */
async function buildHost(eager = false) {
  const shared = { lib: { eager, requiredVersion: false } };
  const { read } = await buildCleanly(FILES, {
    target: "web",
    output: { library: undefined, publicPath: "/", uniqueName: "m" },
    plugins: [new ModuleFederationPlugin({ remotes: { remote: "var container" }, shared })],
  });
  return (container) => {
    const page = createPage(read);
    page.window.container = container;
    page.run("main.js");
    return { init: page.window.init, scopes: page.window.scopes, warnings: page.warnings };
  };
}

test("a container joins once, after the host's offers, and only a slow one makes a promise", async () => {
  const start = await buildHost();
  const offers = [];
  const container = { init: (scope) => void offers.push(scope.lib["1.0.0"].from) };
  const quick = start(container);
  assert.deepEqual([quick.init("default"), quick.init("default"), offers], [1, 1, ["m"]]);

  const slow = start(Promise.resolve(container));
  const ready = slow.init("default");
  assert.equal(slow.init("default"), ready);
  assert.deepEqual([await ready, slow.init("default"), offers], [1, 1, ["m", "m"]]);
});

test("a container that fails is a warning, and the scope is ready without it", async () => {
  const start = await buildHost();
  const fail = () => assert.fail("broken");
  for (const container of [{ init: fail }, { init: async () => fail() }]) {
    const host = start(container);
    assert.equal(await host.init("default"), 1);
    assert.match(host.warnings.join(), /could not join the share scope: .*broken/);
  }
});

test("a container that leads back to the host does not wait for it", async () => {
  const answers = [];
  const host = (await buildHost())({
    init: async (_scope, initScope) => answers.push(host.init("default", initScope)),
  });
  await host.init("default");
  assert.deepEqual(answers, [undefined]);
});

test("of two offers of a version, the one in use wins, then an eager one, then the later name", async () => {
  const rivals = [
    { from: "a" },
    { from: "z" },
    { from: "a", eager: true },
    { from: "z", eager: true },
    { from: "a", loaded: 1 },
  ];
  for (const [eager, expected] of [
    [false, "m z a z a"],
    [true, "m m m z a"],
  ]) {
    const start = await buildHost(eager);
    const winners = rivals.map((rival) => {
      const { init, scopes } = start({});
      scopes.default = { lib: { "1.0.0": rival } };
      init("default");
      return scopes.default.lib["1.0.0"].from;
    });
    assert.equal(winners.join(" "), expected);
  }
});
