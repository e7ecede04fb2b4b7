const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildSite, trySite } = require("./support");

const FILES = {
  "index.html": `<head></head><!-- webpackPreload: true --><img src="hero.png"><script src="app.js"></script>`,
  "app.js": `import "./app.css"; console.log(new URL("./data.bin", import.meta.url));`,
  "app.css": `a { mask: /* webpackPrefetch: true */ url(mask.png) } @font-face { src: url(f.woff2), url(mask.png) }`,
  ...Object.fromEntries(["hero.png", "data.bin", "mask.png", "f.woff2"].map((name) => [name, name])),
};

function buildWithHints(resourceHints, config) {
  return buildSite(FILES, {
    optimization: { runtimeChunk: "single" },
    module: { parser: { css: { fontPreload: true } } },
    output: { publicPath: "https://cdn.test/x/", resourceHints },
    ...config,
  });
}

const hintsIn = (html) => html.match(/<link rel="(?!stylesheet)[^>]*>/g) ?? [];

test("a page has links for its chunks and for the URLs in its HTML, JavaScript and CSS", async () => {
  const urlHints = [{ test: /\.bin$/, prefetch: true, fetchPriority: "low" }];
  const { read } = await buildWithHints({ initial: true, preconnect: true, urlHints });
  assert.deepEqual(hintsIn(read("index.html")), [
    `<link rel="preconnect" href="https://cdn.test">`,
    `<link rel="preload" as="script" href="https://cdn.test/x/runtime.js">`,
    `<link rel="preload" as="image" href="https://cdn.test/x/hero.out.png">`,
    `<link rel="prefetch" as="fetch" href="https://cdn.test/x/data.out.bin" fetchpriority="low">`,
    `<link rel="prefetch" as="image" href="https://cdn.test/x/mask.out.png">`,
    `<link rel="preload" as="font" type="font/woff2" href="https://cdn.test/x/f.out.woff2" crossorigin="anonymous">`,
  ]);
});

test('"none" turns off the links in the page and those that code adds', async () => {
  const { read } = await buildWithHints("none");
  assert.deepEqual(hintsIn(read("index.html")), []);
  assert.doesNotMatch(read("app.js") + read("runtime.js"), /preload|prefetch"/);
});

test("the manifest and the stats have what the function returns", async () => {
  const initial = ({ defaultHints }) => defaultHints.filter(({ as }) => as === "script");
  const { read, stats } = await buildWithHints({ initial, manifest: "hints.json" }, { entry: "./app.js" });
  const expected = [
    { rel: "preload", as: "script", href: "https://cdn.test/x/runtime.js", hostChunks: ["runtime"] },
  ];
  assert.deepEqual(JSON.parse(read("hints.json")), { main: expected });
  assert.deepEqual(stats.toJson({ chunkGroupResourceHints: true }).entrypoints.main.resourceHints, expected);
});

test("a magic comment with a value of the wrong kind is a warning", async () => {
  const { warnings } = await trySite({
    ...FILES,
    "index.html": `<!-- webpackPreload: 1 --><img src="hero.png">`,
  });
  assert.match(warnings.join(), /wrong kind/);
});
