const assert = require("node:assert/strict");
const { SourceMap } = require("node:module");
const { test } = require("node:test");
const mypack = require("../..");
const { MODES } = require("../support/build");
const { createProject } = require("../support/project");
const { buildForWeb, buildStyles } = require("./support");

const withStyle = (css, more) => ({ "index.js": 'import "./a.css";', "a.css": css, ...more });
const unminified = { optimization: { minimize: false } };

for (const mode of MODES) {
  test(`stylesheets come in the order of their imports, as written, in ${mode}`, async () => {
    const { css } = await buildStyles(
      {
        "index.js": 'import "./z.css"; import "./b.js"; import("./lazy.js");',
        "b.js": 'import "./b.css";',
        "z.css": '@import "base.css"; .z { color: blue }',
        "base.css": ".base { margin: 0px }",
        "b.css": "@import url(./base.css); .b { *zoom: 1 }",
        "lazy.js": 'import "./outer.css"; import "./inner.css";',
        "outer.css": '@import "./inner.css"; .outer {}',
        "inner.css": ".inner {}",
      },
      { mode, ...unminified, output: { cssChunkFilename: "lazy.css" } },
    );
    assert.equal(css(), ".base { margin: 0px } .z { color: blue } .b { *zoom: 1 }");
    assert.equal(css("lazy.css"), ".inner {} .outer {}");
  });
}

test("the conditions of @import nest, and layers keep their declared order", async () => {
  const { css } = await buildStyles(
    withStyle(
      '@layer x, y; @import "b.css" layer(y) supports(display: grid) print; @import "c.css" layer(x);',
      {
        "b.css": '@import "c.css" (min-width: 1px);',
        "c.css": ".c {}",
      },
    ),
  );
  const outer = "@media print { @supports (display: grid) { @layer y {";
  assert.equal(
    css(),
    `@layer x, y; ${outer} @media (min-width: 1px) { .c {} } } } } ${outer} } } } @layer x { .c {} } @layer x, y;`,
  );
});

test("a cycle of conditional imports ends", async () => {
  const { css } = await buildStyles(withStyle('@import "a.css" print; .a {}'));
  assert.equal(css(), "@media print { .a {} } .a {}");
});

test("remote, ignored and external imports move to the top of the file", async () => {
  const { css } = await buildStyles(
    {
      "index.js": 'import "./first.css"; import "./a.css";',
      "first.css": ".first {}",
      "a.css":
        '@import url(//cdn.test/f.css) print; /* webpackIgnore: true */ @import "/own.css"; @import "theme";',
    },
    { externals: { theme: "css-import /theme.css" } },
  );
  const imports =
    '@import url("//cdn.test/f.css") print; @import url("/own.css"); @import url("/theme.css");';
  assert.equal(css(), `${imports} .first {} /* webpackIgnore: true */`);
});

test("url() leads from the stylesheet to the asset, which gets no script", async () => {
  const { css, read } = await buildStyles(
    withStyle(
      `.a { background: url("./my%20pic.png#x"), image-set("./my pic.png" 2x), url(#id); --i: URL(dot.svg);
       mask: /* webpackIgnore: true */ url(kept.png) }`,
      { "my pic.png": "pixels", "dot.svg": "<svg/>" },
    ),
    {
      output: {
        publicPath: "auto",
        cssFilename: "css/main.css",
        assetModuleFilename: "img/[name][ext][fragment]",
      },
      module: { rules: [{ test: /\.svg$/, type: "asset/inline" }] },
    },
  );
  assert.equal(
    css("css/main.css"),
    '.a { background: url("../img/my pic.png#x"), image-set(url("../img/my pic.png") 2x), url(#id); ' +
      "--i: url(data:image/svg+xml;base64,PHN2Zy8+); mask: /* webpackIgnore: true */ url(kept.png) }",
  );
  assert.equal(read("img/my pic.png"), "pixels");
  assert.doesNotMatch(read("main.js"), /pic|PHN2Zy8/);
});

test("custom media and selectors are written out", async () => {
  const { css } = await buildStyles(
    withStyle(
      "@custom-media --wide (width > 9px); @custom-selector :--h h1, h2; @media (--wide) { :--h a {} }",
    ),
  );
  assert.equal(css(), "@media (width > 9px) { :is(h1, h2) a {} }");
});

test("problems are reported at their place", async () => {
  const module = { parser: { css: { parseErrors: true } } };
  const broken = await buildForWeb(withStyle(".a { oops; }\n.b { color: red"), { module });
  assert.match(broken.warnings[0], /neither a declaration nor a rule/);
  assert.match(broken.errors[0], /ends before \}/);
  assert.equal(broken.compilation.errors[0].loc.start.line, 2);
  const missing = await buildForWeb(withStyle(".a {\n  background: url(gone.png) }\n@import 'late.css';"));
  assert.match(missing.errors[0], /Can't resolve 'gone.png'/);
  assert.deepEqual(missing.compilation.errors[0].loc.start, { line: 2, column: 14 });
  assert.match(missing.warnings[0], /follows other rules/);
});

test("a syntax error stays as it is, and does not reach the next stylesheet", async () => {
  const endings = {
    ".a { oops; mask: url(i.png": ".a { oops; mask: url(/i.png)}",
    '.a { content: "x': '.a { content: "x"}',
    ".a {} /* note": ".a {} /* note*/",
    "@ {} .a {} }": "@ {} .a {} };{}",
    ".a {};": ".a {};{}",
    "@layer a": "@layer a;",
    "@media print { .a { color: rgb(0": "@media print { .a { color: rgb(0)}}",
    ".a { mask: url(no such.png) }": ".a { mask: url(no such.png) }",
  };
  for (const [text, completed] of Object.entries(endings)) {
    const files = {
      "index.js": 'import "./a.css"; import "./b.css";',
      "a.css": text,
      "b.css": ".b {}",
      "i.png": "",
    };
    const { css } = await buildStyles(files, {
      output: { assetModuleFilename: "[name][ext]", pathinfo: false },
    });
    assert.equal(css(), `${completed} .b {}`);
  }
});

test("contradicting orders warn, unless a plugin chooses one", async () => {
  const files = {
    "index.js": 'import("./one.js"); import("./two.js");',
    "one.js": 'import "./a.css"; import "./b.css";',
    "two.js": 'import "./b.css"; import "./a.css";',
    "a.css": ".a {}",
    "b.css": ".b {}",
  };
  const optimization = {
    splitChunks: { cacheGroups: { all: { type: "css/auto", name: "all", enforce: true } } },
  };
  const { warnings } = await buildForWeb(files, { optimization });
  assert.match(warnings.join(), /Conflicting order between css \.\/a\.css and css \.\/b\.css/);
  const reversing = (compiler) =>
    compiler.hooks.compilation.tap("test", (compilation) => {
      const { orderModules } = mypack.css.CssModulesPlugin.getCompilationHooks(compilation);
      orderModules.tap("test", (_chunk, modules) => modules.toReversed());
    });
  const { css } = await buildStyles(files, { optimization, plugins: [reversing] });
  assert.equal(css("all.css"), ".b {} .a {}");
});

test("the content hash follows the stylesheet and its images, and not the script", async () => {
  const nameOf = async (changes) => {
    const { assetNames } = await buildStyles(
      withStyle(".a { background: url(i.png) }", { "i.png": "1", ...changes }),
      {
        output: { cssFilename: "[contenthash].css" },
      },
    );
    return assetNames.find((name) => name.endsWith(".css"));
  };
  const first = await nameOf();
  assert.equal(await nameOf({ "index.js": 'import "./a.css"; console.log(1);' }), first);
  assert.notEqual(await nameOf({ "i.png": "2" }), first);
  assert.notEqual(await nameOf({ "a.css": ".b {}" }), first);
});

test("an entry point of stylesheets has no script", async () => {
  const { assetNames } = await buildStyles({ "a.css": ".a {}" }, { entry: "./a.css" });
  assert.deepEqual(assetNames, ["main.css"]);
});

test("minifying keeps fallbacks and syntax, and the map leads to the source", async () => {
  const { read } = await buildStyles(
    withStyle(
      '@import "b.css";\n\n.a {\n  height: 100vh;\n  height: 100dvh;\n  & b { margin-inline: 0px }\n}',
      {
        "b.css": "@media (min-width: 500px) { .b { color: #ff0000 } }",
      },
    ),
    { mode: "production", devtool: "source-map" },
  );
  const [code] = read("main.css").split("\n");
  assert.equal(
    code,
    "@media (min-width: 500px){.b{color:#ff0000}}.a{height:100vh;height:100dvh;& b{margin-inline:0px}}",
  );
  const place = new SourceMap(JSON.parse(read("main.css.map"))).findEntry(0, code.indexOf(".a{"));
  assert.deepEqual([place.originalSource, place.originalLine], ["webpack:///./a.css", 2]);
});

test("the user's minimizer comes first, and its result is left alone", async () => {
  const minimizer = ({ hooks }) =>
    hooks.compilation.tap("test", (compilation) =>
      compilation.hooks.processAssets.tap({ name: "test", stage: 400 }, (assets) => {
        const marked = new mypack.sources.ConcatSource("/* mine */ ", assets["main.css"]);
        compilation.updateAsset("main.css", marked, { minimized: true });
      }),
    );
  const optimization = { minimizer: ["...", minimizer] };
  const { css } = await buildStyles(withStyle(".a { color: red }"), { mode: "production", optimization });
  assert.equal(css(), "/* mine */ .a { color: red }");
});

test("a rule of the user's takes over", async () => {
  const { read, assetNames } = await buildStyles(
    withStyle(".a { color: red }", { "index.js": 'export { default } from "./a.css";' }),
    {
      mode: "production",
      module: { rules: [{ test: /\.css$/, type: "asset/resource", generator: { filename: "raw.css" } }] },
    },
  );
  assert.deepEqual(assetNames, ["main.js", "raw.css"]);
  assert.equal(read("raw.css"), ".a { color: red }");
});

test("the export type text gives a string with its imports and URLs", async () => {
  const { load, assetNames } = await buildStyles(
    withStyle('@import "b.css" print; .a { background: url(i.png) }', {
      "index.js": 'export { default } from "./a.css";',
      "b.css": ".b { top: 0px }",
      "i.png": "",
    }),
    {
      mode: "production",
      output: { assetModuleFilename: "[base]" },
      module: { parser: { css: { exportType: "text" } } },
    },
  );
  assert.equal(load().default, "@media print{.b{top:0px}}.a{background:url(/i.png)}");
  assert.deepEqual(assetNames, ["i.png", "main.js"]);
});

test("the export type style collects the text where there is no page", async () => {
  const { load } = await buildStyles(
    withStyle('@import "b.css";.a{}', {
      "index.js": 'import "./a.css"; export default __webpack_css_server_styles__;',
      "b.css": ".b{}",
    }),
    { output: { uniqueName: "collected" }, module: { parser: { css: { exportType: "style" } } } },
  );
  assert.equal(load().default, ".b{}.a{}");
});

test("the command line builds CSS with no config, and inline loaders take over", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import "./a.css"; import size from "./size-loader.js!./b.css"; console.log(size);',
    "src/a.css": ".a { color: #ff0000 }",
    "src/b.css": ".b {}",
    "src/size-loader.js": "module.exports = (text) => `export default ${text.length}`;",
  });
  project.mustBuild(["--mode", "production"]);
  assert.equal(project.read("dist/main.css"), ".a{color:#ff0000}");
  assert.equal(project.node(["dist/main.js"]).stdout, "5\n");
});

test("loaders keep .css while a rule gives other files a built-in type", (t) => {
  const project = createProject(t, {
    "webpack.config.js": String.raw`module.exports = { module: { rules: [
      { test: /\.css$/, loader: "./size-loader.js" }, { test: /\.pcss$/, type: "css/auto" }] } };`,
    "size-loader.js": "module.exports = (text) => `export default ${text.length}`;",
    "src/index.js": 'import "./a.pcss"; import size from "./b.css"; console.log(size);',
    "src/a.pcss": ".a { top: 0 }",
    "src/b.css": ".b {}",
  });
  assert.equal(project.mypack(["--mode", "production"]).status, 0);
  assert.equal(project.read("dist/main.css"), ".a{top:0}");
  assert.equal(project.node(["dist/main.js"]).stdout, "5\n");
});
