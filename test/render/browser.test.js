// Chunk loading in Chromium.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { expectText, openPage, serve } = require("../support/browser");
const { buildOnDisk } = require("./support");
const { MODES } = require("../support/build");

const page = (...scripts) => `<!doctype html><link rel="icon" href="data:,"><body>${scripts.join("")}</body>`;
const script = (file, attributes = "") => `<script src="dist/${file}" ${attributes}></script>`;
const SHOW =
  "const show = (text) => document.body.append(Object.assign(document.createElement('p'), { textContent: text }));";
const LAZY = { "lazy.js": "export default 'lazy';" };
const IMPORT_LAZY = `import(/* webpackChunkName: "lazy" */ "./lazy")`;

/** Answers the first `failures` requests for the lazy chunk with an error, and records all of them. */
function flakyServer(failures) {
  const requests = [];
  const intercept = (request, response) => {
    if (!request.url.includes("lazy") || requests.push(request.url) > failures) return false;
    response.writeHead(503).end();
    return true;
  };
  return { requests, intercept };
}

async function open(t, files, config, options) {
  const project = await buildOnDisk(t, files, config);
  return openPage(t, await serve(t, project.root, options));
}

test("initial chunks may come in any order, and the public path is found from the script", async (t) => {
  const files = {
    ...LAZY,
    "index.js": `${SHOW} import { shared } from "./shared"; ${IMPORT_LAZY}.then((lazy) => show(shared + lazy.default));`,
    "shared.js": "export const shared = 'shared ';",
    "index.html": page(script("js/main.js"), script("js/runtime.js?v=a/b"), script("js/shared.js")),
  };
  const splitChunks = {
    cacheGroups: { shared: { test: /shared/, name: "shared", chunks: "all", enforce: true } },
  };
  const opened = await open(t, files, {
    output: { filename: "js/[name].js" },
    optimization: { runtimeChunk: "single", splitChunks },
  });
  await expectText(opened, "p", "shared lazy");
  assert.deepEqual(opened.problems, []);
});

test("a failed chunk gives a ChunkLoadError, and can be asked for again", async (t) => {
  const files = {
    ...LAZY,
    "index.js": `${SHOW} const load = () => ${IMPORT_LAZY};
      load().catch((error) => load().then((lazy) => show([error.name, error.type, lazy.default])));`,
    "index.html": page(script("main.js")),
  };
  await expectText(await open(t, files, {}, flakyServer(1)), "p", "ChunkLoadError,error,lazy");
});

test("chunks load under a policy that demands nonces and trusted types", async (t) => {
  const policy = "script-src 'nonce-abc'; require-trusted-types-for 'script'; trusted-types shop";
  const files = {
    ...LAZY,
    "index.js": `${SHOW} __webpack_nonce__ = "abc"; ${IMPORT_LAZY}.then((lazy) => show(lazy.default));`,
    "index.html": `<meta http-equiv="Content-Security-Policy" content="${policy}"><body>${script("main.js", 'nonce="abc"')}`,
  };
  await expectText(await open(t, files, { output: { trustedTypes: "shop" } }), "p", "lazy");
});

test("hints and attributes reach the elements", async (t) => {
  const files = {
    "index.js": `${SHOW} const seen = [];
      new MutationObserver((changes) => {
        for (const { addedNodes } of changes) for (const node of addedNodes) {
          seen.push([(node.src || node.href).split("/").pop(), node.rel || node.fetchPriority, node.crossOrigin].join(" "));
        }
        if (seen.length === 4) show(seen.sort());
      }).observe(document.head, { childList: true });
      self.never = () => import(/* webpackChunkName: "a", webpackPrefetch: true */ "./a");
      import(/* webpackChunkName: "b", webpackFetchPriority: "high" */ "./b");`,
    "a.js": "export default 'a';",
    "b.js": `self.never = () => [import(/* webpackChunkName: "c", webpackPreload: true */ "./c"), import(/* webpackChunkName: "d", webpackPrefetch: true */ "./d")];`,
    "c.js": "export default 'c';",
    "d.js": "export default 'd';",
    "index.html": page(script("main.js")),
  };
  const expected = ["a.js prefetch", "b.js high", "c.js preload", "d.js prefetch"].map(
    (text) => `${text} use-credentials`,
  );
  await expectText(
    await open(t, files, { output: { crossOriginLoading: "use-credentials" } }),
    "p",
    expected.join(),
  );
});

test("a worker loads its initial and its lazy chunks with importScripts", async (t) => {
  const files = {
    ...LAZY,
    "index.js": `import { shared } from "./shared"; ${IMPORT_LAZY}.then((lazy) => postMessage(shared + lazy.default));`,
    "shared.js": "export const shared = 'shared ';",
    "index.html": page(
      `<script>${SHOW} new Worker("dist/js/main.js").onmessage = ({ data }) => show(data);</script>`,
    ),
  };
  const splitChunks = {
    cacheGroups: { shared: { test: /shared/, name: "shared", chunks: "all", enforce: true } },
  };
  const config = { target: "webworker", output: { filename: "js/[name].js" }, optimization: { splitChunks } };
  await expectText(await open(t, files, config), "p", "shared lazy");
});

test("workers that start each other find their files under content hashes", async (t) => {
  const start = (file) => `new Worker(new URL("./${file}", import.meta.url))`;
  const files = {
    "index.js": `${SHOW} const worker = ${start("a.js")}; worker.onmessage = ({ data }) => show(data); worker.postMessage(1);`,
    "a.js": `onmessage = ({ data }) => {
      if (data === 3) return postMessage("a");
      const next = ${start("b.js")}; next.onmessage = (reply) => postMessage("a" + reply.data); next.postMessage(data + 1); };`,
    "b.js": `onmessage = ({ data }) => {
      const next = ${start("a.js")}; next.onmessage = (reply) => postMessage("b" + reply.data); next.postMessage(data + 1); };`,
    "index.html": page(script("main.js")),
  };
  for (const mode of MODES) {
    await expectText(
      await open(t, files, { mode, output: { chunkFilename: "[contenthash].js" } }),
      "p",
      "aba",
    );
  }
});

test("in a worker's own script, `this` is the global scope", async (t) => {
  const files = {
    "index.js": `${SHOW} new Worker(new URL("./a.js", import.meta.url)).onmessage = ({ data }) => show(data);`,
    "a.js": `this.word = "global"; postMessage(self.word);`,
    "index.html": page(script("main.js")),
  };
  await expectText(await open(t, files, { mode: "production" }), "p", "global");
});

test("a script external is loaded before its importer runs", async (t) => {
  const files = {
    "index.js": `${SHOW} import word from "vendor"; show(word);`,
    "vendor.js": "var Vendor = { word: 'from a script' };",
    "index.html": page(script("main.js")),
  };
  const externals = { vendor: ["script vendor.js", "Vendor", "word"] };
  await expectText(await open(t, files, { externals }), "p", "from a script");
});

const RETRYING = `${SHOW} const heard = [];
  addEventListener("chunkloaderror", ({ detail }) => heard.push(detail.chunkId, detail.attempts));
  Promise.all([${IMPORT_LAZY}, ${IMPORT_LAZY}]).then(([lazy]) => lazy.default, () => "failed").then((end) => show([end, ...heard]));`;

for (const module of [false, true]) {
  const files = {
    ...LAZY,
    "index.js": RETRYING,
    "index.html": page(script("main.js", module ? 'type="module"' : "")),
  };
  const config = { output: { module, filename: "[name].js", chunkRetry: { retries: 2, delay: 10 } } };

  test(`chunkRetry gets past two failures of ${module ? "an import" : "a script"}`, async (t) => {
    const server = flakyServer(2);
    await expectText(await open(t, files, config, server), "p", "lazy");
    assert.equal(server.requests.length, 3);
  });

  test(`chunkRetry announces once that ${module ? "an import" : "a script"} has failed for good`, async (t) => {
    const server = flakyServer(Infinity);
    await expectText(await open(t, files, config, server), "p", "failed,lazy,3");
    assert.equal(server.requests.length, 3);
  });
}
