// What a page, a plugin or another build can observe of loading chunks through script elements.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly, onCompilation } = require("../support/build");
const { createPage } = require("./fake-page");

const FILES = {
  "index.js": `self.runtimes = [].concat(self.runtimes || [], __webpack_require__);
    self.load = () => import(/* webpackChunkName: "lazy", webpackFetchPriority: "high" */ "./lazy");`,
  "lazy.js": "export default 'lazy';",
};

async function buildPage(output, config) {
  const all = { library: undefined, publicPath: "/", uniqueName: "shop", ...output };
  return createPage((await buildCleanly(FILES, { target: "web", output: all, ...config })).read);
}

async function startPage(output, config) {
  const page = await buildPage(output, config);
  page.run("main.js");
  return page;
}

test("importers of one chunk share a script, and go on as soon as it has run", async () => {
  const page = await startPage();
  page.window.runtimes[0].nc = "abc";
  const imports = [page.window.load(), page.window.load()];
  assert.deepEqual(
    page.scripts.map((script) => script.attributes),
    [{ src: "/lazy.js", nonce: "abc", "data-webpack": "shop:chunk-lazy", fetchpriority: "high" }],
  );
  page.run("lazy.js");
  for (const lazy of await Promise.all(imports)) assert.equal(lazy.default, "lazy");
  page.fire(page.scripts[0], "load");
  await page.window.load();
  assert.deepEqual([page.scripts.length, page.timers.size], [0, 0]);
});

const FAILURES = {
  error: (page) => page.fire(page.scripts[0], "error"),
  missing: (page) => page.fire(page.scripts[0], "load"),
  timeout: (page) => [...page.timers.values()].find(({ delay }) => delay === 500).run(),
};
for (const [type, fail] of Object.entries(FAILURES)) {
  test(`a chunk that fails with "${type}" rejects, and can be asked for again`, async () => {
    const page = await startPage({ chunkLoadTimeout: 500 });
    const loading = page.window.load();
    fail(page);
    const request = "https://shop.test/lazy.js";
    const message = `Loading chunk lazy failed.\n(${type}: ${request})`;
    await assert.rejects(loading, { name: "ChunkLoadError", type, request, message });
    assert.deepEqual([page.scripts.length, page.timers.size], [0, 0]);
    const retry = page.window.load();
    assert.equal(page.scripts.length, 1);
    page.run("lazy.js");
    assert.equal((await retry).default, "lazy");
  });
}

for (const [crossOriginLoading, publicPath, expected] of [
  ["anonymous", "/", undefined],
  ["anonymous", "https://shop.test.cdn.test/", "anonymous"],
  ["use-credentials", "/", "use-credentials"],
]) {
  test(`crossOriginLoading ${crossOriginLoading} with the public path ${publicPath}`, async () => {
    const page = await startPage({ crossOriginLoading, publicPath });
    page.window.load();
    assert.equal(page.scripts[0].crossOrigin, expected);
  });
}

for (const attributes of [{ src: "/x.js" }, { src: "/elsewhere.js", "data-webpack": "shop:x" }]) {
  test(`a script of the page is waited for, and keeps its handler: ${Object.values(attributes)}`, async () => {
    const page = await startPage();
    const { document, runtimes } = page.window;
    const heard = [];
    const script = Object.assign(document.createElement(), { attributes, onload: () => heard.push("page") });
    document.head.appendChild(script);
    for (const name of ["a", "b"])
      runtimes[0].l("/x.js", (event) => heard.push(`${name} ${event.type}`), "x");
    assert.deepEqual(page.scripts, [script]);
    page.fire(script, "load");
    assert.deepEqual(heard, ["a load", "b load", "page"]);
  });
}

test("a plugin's code sees the script before it is added", async () => {
  const addition = "\nself.seen = [script.src, url, chunkId, key, !script.parentNode].join();";
  const plugin = onCompilation(({ mainTemplate }) =>
    mainTemplate.hooks.jsonpScript.tap("test", (code) => code + addition),
  );
  const page = await startPage({}, { plugins: [plugin] });
  page.window.load();
  assert.equal(page.window.seen, "https://shop.test/lazy.js,/lazy.js,lazy,chunk-lazy,true");
});

test("a chunk that came before the runtime needs no request", async () => {
  const page = await buildPage();
  page.run("lazy.js");
  page.run("main.js");
  assert.equal((await page.window.load()).default, "lazy");
  assert.deepEqual(page.scripts, []);
});

test("an entry that holds the runtime and has no import() waits for its other chunks, in either order", async () => {
  const cacheGroups = { vendor: { test: /vendor/, name: "vendor", chunks: "all", enforce: true } };
  const { read } = await buildCleanly(
    { "index.js": 'self.result = require("./vendor");', "vendor.js": "module.exports = 'started';" },
    { target: "web", output: { library: undefined }, optimization: { splitChunks: { cacheGroups } } },
  );
  for (const order of [
    ["main.js", "vendor.js"],
    ["vendor.js", "main.js"],
  ]) {
    const page = createPage(read);
    order.forEach(page.run);
    assert.equal(page.window.result, "started");
  }
});

test("a Trusted Types policy that is refused throws where the import() stands", async () => {
  const page = await startPage({ trustedTypes: true });
  page.window.trustedTypes = { createPolicy: () => assert.fail("refused") };
  assert.throws(page.window.load, /refused/);
});

test("every runtime on the page installs a pushed chunk, once", async () => {
  const page = await startPage();
  page.run("main.js");
  const { runtimes, webpackChunkshop: chunks } = page.window;
  const installers = [];
  const chunk = [["extra"], { extra() {} }, (runtime) => installers.push(runtimes.indexOf(runtime))];
  chunks.push(chunk);
  chunks.push(chunk);
  assert.deepEqual(installers, [1, 0]);
  assert.ok(runtimes.every((runtime) => runtime.m.extra));
  assert.equal(chunks.length, 2);
});
