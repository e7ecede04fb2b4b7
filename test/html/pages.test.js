const assert = require("node:assert/strict");
const { createHash } = require("node:crypto");
const { test } = require("node:test");
const vm = require("node:vm");
const mypack = require("../..");
const { MODES, OUTPUT, buildCleanly, onCompilation } = require("../support/build");
const { buildSite, trySite } = require("./support");

const page = (head, body = "") => `<!doctype html><html><head>${head}</head><body>${body}</body></html>`;

test("URLs are rewritten wherever they stand, and all other text is kept", async () => {
  const before = `<IMG  SRC = a.png alt='a.png'><img srcset="a.png 1x, ./b%20c.png?x&amp;y 2x"><!-- <img src=no.png> -->
    <img src="https://example.com/a.png"><img src="data:,"><svg><use xlink:href='a.png'/><g fill="url(#own)"/></svg>
    <p style="background: url('a.png')"><noscript><img src="/a.png"></noscript><!-- webpackIgnore: true --><img src=no.png>
    <iframe srcdoc="<img src=&quot;a.png&quot;>"></iframe><style>@import "./s.css"; b { mask: url(a.png) }</style>`;
  const after = `<IMG  SRC = a.out.png alt='a.png'><img srcset="a.out.png 1x, b%20c.out.png 2x"><!-- <img src=no.png> -->
    <img src="https://example.com/a.png"><img src="data:,"><svg><use xlink:href='a.out.png'/><g fill="url(#own)"/></svg>
    <p style="background: url(a.out.png)"><noscript><img src="a.out.png"></noscript><!-- webpackIgnore: true --><img src=no.png>
    <iframe srcdoc="<img src=&quot;a.out.png&quot;>"></iframe><style>i {}\n b { mask: url(a.out.png) }</style>`;
  const { read, assetNames } = await buildSite({
    "index.html": before,
    "a.png": "a",
    "b c.png": "b",
    "s.css": "i {}",
  });
  assert.equal(read("index.html"), after);
  assert.deepEqual(assetNames, ["a.out.png", "b c.out.png", "index.html"]);
});

test("scripts and stylesheets become entries named after their files, with their chunks beside them", async () => {
  const files = {
    "index.html": page(`<link rel="stylesheet" href="s.css"><script type="module" src="main.js"></script>`),
    "main.js": `import "./m.css";`,
    "s.css": "a {}",
    "m.css": "b {}",
  };
  const { read, assetNames } = await buildSite(files, {
    optimization: { runtimeChunk: "single" },
    output: { filename: "js/[name].js", htmlFilename: "pages/[name].html" },
  });
  assert.deepEqual(assetNames, [
    "js/main.css",
    "js/main.js",
    "js/runtime.js",
    "js/s.css",
    "pages/index.html",
  ]);
  assert.equal(
    read("pages/index.html"),
    page(
      `<link rel="stylesheet" href="../js/s.css"><script charset="utf-8" defer src="../js/runtime.js"></script>` +
        `<script charset="utf-8" src="../js/main.js" defer></script><link rel="stylesheet" href="../js/main.css">`,
    ),
  );
});

test("classic scripts that give the page globals keep them, and others are bundled", async () => {
  const files = {
    "index.html": `<script>var base = 1;</script><script src="umd.js"></script><script src="add.js"></script><script src="app.js"></script>`,
    "umd.js": `(function (root, value) { if (typeof module === "object") module.exports = value; else root.ten = value; })(this, 10);`,
    "add.js": "function add(more) { return base + ten + more; }",
    "app.js": `import more from "./more.js"; const hidden = 1; self.sum = add(more);`,
    "more.js": "export default 100;",
  };
  const { read } = await buildSite(files, { mode: "production" });
  const scope = vm.createContext();
  vm.runInContext("self = this", scope);
  for (const [, file] of read("index.html").matchAll(/src=([\w.]+)/g)) vm.runInContext(read(file), scope);
  assert.equal(vm.runInContext("sum + typeof hidden", scope), "111undefined");
});

test("the same inline code in two folders finds the files of each", async () => {
  const text = "<style>a { mask: url(i.png) }</style>";
  const files = { "index.html": text, "i.png": "1", "about/index.html": text, "about/i.png": "2" };
  const { read } = await buildSite(files, {
    entry: { home: "./index.html", about: "./about/index.html" },
    output: { assetModuleFilename: "[file]" },
  });
  assert.equal(read("index.html"), "<style>a { mask: url(i.png) }</style>");
  assert.equal(read("about/index.html"), "<style>a { mask: url(../about/i.png) }</style>");
});

for (const mode of MODES) {
  test(`imported HTML is a string that names the hashed files of its scripts, in ${mode}`, async () => {
    const files = {
      "index.js": `export { default } from "./part.html";`,
      "part.html": `<img src="a.png"><script src="./widget.js"></script>`,
      "a.png": "a",
      "widget.js": "console.log(1)",
    };
    const { load, assetNames } = await buildCleanly(files, {
      mode,
      output: { filename: "[name].[contenthash:8].js", publicPath: "/[fullhash:4]/" },
    });
    const find = (pattern) => assetNames.find((name) => pattern.test(name));
    const text = load(find(/^main/)).default.replace(/\/\w{4}\//g, "/hash/");
    assert.equal(text, `<img src="/hash/${find(/png$/)}"><script src="/hash/${find(/^widget/)}"></script>`);
  });
}

test("a project's own loader for HTML keeps the file", async () => {
  const files = { "index.js": `module.exports = require("./a.html");`, "a.html": "<img src=missing.png>" };
  const config = { module: { rules: [{ test: /\.html$/, type: "asset/source" }] } };
  const { load, compilation } = await buildCleanly(files, config);
  assert.equal(load(), files["a.html"]);
  assert.equal(compilation.options.experiments.html, false);
  assert.equal((await buildCleanly(files, { ...config, entry: "./a.html" })).load(), files["a.html"]);
});

test("CSS modules rename the page's classes and ids", async () => {
  const files = {
    "index.html": `<style module>.a {} #b {}</style><link rel=stylesheet module=x href=x.module.css><label class="a x.c d" for=b><a href="#b">`,
    "x.module.css": ".c {}",
  };
  const names = { localIdentName: "[local]_1" };
  const { read } = await buildSite(files, {
    module: { generator: { "css/module": names, "css/auto": names } },
  });
  assert.match(read("index.html"), /\.a_1 \{\} #b_1 .*<label class="a_1 c_1 d" for=b_1><a href="#b_1">/);
});

test("pages that link to each other are both written, with hashed names", async () => {
  const files = { "index.html": `<a href="b.html#top">`, "b.html": `<a href="./index.html">` };
  const { read, assetNames } = await buildSite(files, {
    module: { parser: { html: { sources: ["...", { tag: "a", attribute: "href", type: "html" }] } } },
    output: { htmlFilename: "[name].[contenthash].html" },
  });
  const [b, index] = assetNames;
  assert.equal(read(index), `<a href="${b}#top">`);
  assert.equal(read(b), `<a href="${index}">`);
});

test("a page is written in the encoding that it declares", async () => {
  for (const [charset, bytes] of [
    ["windows-1252", "caf\xE9 \x80"],
    ["shift_jis", "\x93\xFA"],
  ]) {
    const source = `<meta charset=${charset}>${bytes}`;
    const { fs } = await buildSite(
      { "index.html": Buffer.from(source, "latin1") },
      { output: { html: { title: "☃" } } },
    );
    assert.equal(
      fs.readFileSync(`${OUTPUT}/index.html`, "latin1"),
      source.replace(">", "><title>&#9731;</title>"),
    );
  }
});

test("a byte order mark is kept, and UTF-16 and CRLF are read", async () => {
  for (const encoding of ["utf8", "utf16le"]) {
    const source = Buffer.from(
      "\uFEFF<p>é\r\n<img\r\nsrc=a.png><style>a {\r\nmask: url(a.png) }</style>",
      encoding,
    );
    const { read } = await buildSite({ "index.html": source, "a.png": "" });
    assert.equal(
      read("index.html"),
      "\uFEFF<p>é\r\n<img\r\nsrc=a.out.png><style>a {\nmask: url(a.out.png) }</style>",
    );
  }
});

test("a missing file and a bad srcset are errors at their lines", async () => {
  const { compilation } = await trySite({
    "index.html": `<p>\n<script src="no.js"></script>\n<img srcset="a.png 2">`,
  });
  assert.deepEqual(compilation.errors.map(({ loc }) => loc.start.line).sort(), [2, 3]);
});

test("output.html writes a page for each entry, with its options", async () => {
  const files = { "a.js": `import "./a.css";`, "a.css": "a {}", "b.js": "", "icon.png": "i" };
  const { read, assetNames } = await buildSite(files, {
    entry: {
      a: "./a.js",
      b: { import: "./b.js", dependOn: "a", html: { title: "<B>" } },
      c: { import: "./b.js", html: false },
    },
    output: {
      html: {
        meta: { charset: "utf-8" },
        favicon: "./icon.png",
        manifest: { icons: [{ src: "./icon.png" }] },
      },
    },
  });
  const manifest = assetNames.find((name) => name.endsWith(".webmanifest"));
  const head =
    `<meta charset="utf-8"><link rel="icon" type="image/png" href="icon.out.png"><link rel="manifest" href="${manifest}">` +
    `<link rel="stylesheet" href="a.css"><title>&lt;B&gt;</title>`;
  assert.equal(
    read("b.html"),
    page(head, `<script defer src="a.js"></script><script defer src="b.js"></script>`),
  );
  assert.equal(read(manifest), `{"icons":[{"src":"icon.out.png"}]}`);
  assert.ok(!assetNames.includes("c.html"));
});

test("integrity is that of the final bytes", async () => {
  const { read } = await buildSite(
    {
      "index.html": `<script src="a.js" integrity="old"></script>`,
      "a.js": `import("./b.js")`,
      "b.js": "alert(1)",
    },
    {
      mode: "production",
      output: {
        filename: "[name].[contenthash:8].js",
        htmlFilename: "[name].html",
        crossOriginLoading: "anonymous",
        html: { integrity: true },
      },
    },
  );
  const [, file, integrity] = /src="(.+?)".* integrity="(.+?)"/.exec(read("index.html"));
  assert.equal(integrity, `sha384-${createHash("sha384").update(read(file)).digest("base64")}`);
});

test("plugins add, change and move tags", async () => {
  const plugin = onCompilation((compilation) => {
    const hooks = mypack.html.HtmlModulesPlugin.getCompilationHooks(compilation);
    hooks.injectTags.tap("test", (tags) => [...tags, { tag: "meta", attrs: { name: "a" } }]);
    hooks.transformTags.tap("test", ([, script]) => {
      Object.assign(script, { injectTo: "head-prepend", attrs: { ...script.attrs, async: true } });
    });
    hooks.transformHtml.tap("test", (html, { outputName }) => html + outputName);
  });
  const files = { "index.html": page("", `<script src="a.js"></script>`), "a.js": "" };
  const { read } = await buildSite(files, { plugins: [plugin] });
  assert.equal(read("index.html"), `${page(`<script src="a.js" async></script><meta name="a">`)}index.html`);
});

test("the minifier keeps all that a browser or a template engine reads", async () => {
  const text = `<!DOCTYPE html>\n<html lang="en">\n<head>\n  <style> a { color: red } </style>\n</head>\n<body><!-- gone --><!--[if IE]>x<![endif]-->
<p title="a b" class="c" <%= more %>>a  b</p><input checked="checked" value=""><pre>\n\n x</pre><svg><path d="M0"/></svg></body></html>\n`;
  const { read } = await buildSite({ "index.html": text }, { mode: "production" });
  assert.equal(
    read("index.html"),
    `<!doctype html><html lang=en><head><style>a{color:red}</style></head><body><!--[if IE]>x<![endif]-->
<p title="a b" class="c" <%= more %>>a  b</p><input checked value><pre>\n\n x</pre><svg><path d=M0 /></svg></body></html>`,
  );
});
