const assert = require("node:assert/strict");
const { test } = require("node:test");
const {
  BannerPlugin,
  Compilation,
  ManifestPlugin,
  NoEmitOnErrorsPlugin,
  SSRManifestPlugin,
} = require("../..");
const { OUTPUT, build } = require("../support/build");

const FILES = {
  "index.js": `export const logo = new URL("./logo.svg", import.meta.url); export default import(/* webpackChunkName: "page" */ "./page.js");`,
  "page.js": "export default 1;",
  "admin.js": "export default 2;",
  "logo.svg": "<svg/>",
};

test("a banner is a comment that its own text cannot end", async () => {
  const { read } = await build(FILES, { plugins: [new BannerPlugin("[name] */ \n\nby us")] });
  assert.ok(read("page.js").startsWith("/*!\n * page * /\n *\n * by us\n */\n"));
});

test("a banner may be raw, a footer, for entries only, and after the minifier", async () => {
  const banner = ({ filename }) => `// end of ${filename}`;
  const stage = Compilation.PROCESS_ASSETS_STAGE_REPORT;
  const plugins = [new BannerPlugin({ banner, raw: true, footer: true, entryOnly: true, stage })];
  const { read } = await build(FILES, { mode: "production", plugins });
  assert.ok(read("main.js").endsWith("\n// end of main.js"));
  assert.doesNotMatch(read("page.js"), /end of/);
});

test("a footer stands on the line after the code", async () => {
  const { read } = await build(FILES, { plugins: [new BannerPlugin({ banner: "end", footer: true })] });
  for (const name of ["main.js", "page.js"]) assert.ok(read(name).endsWith(";\n/*! end */"), name);
});

test("wrong options of a plugin are refused", () => {
  assert.throws(() => new BannerPlugin({ baner: "x" }), /BannerPlugin[^]*baner/);
});

test("NoEmitOnErrorsPlugin writes nothing after an error", async () => {
  const files = { "index.js": `import "./missing.js";` };
  const isWritten = async (plugins) => (await build(files, { plugins })).fs.existsSync(`${OUTPUT}/main.js`);
  assert.deepEqual([await isWritten([]), await isWritten([new NoEmitOnErrorsPlugin()])], [true, false]);
});

test("the manifest leads from stable names to the final hashed files", async () => {
  const { read, assetNames } = await build(FILES, {
    mode: "production",
    devtool: "source-map",
    entry: { main: "./index.js", admin: { import: "./admin.js", dependOn: "main" } },
    output: { filename: "[name].[contenthash].js", publicPath: "/static/" },
    plugins: [new ManifestPlugin({ filter: ({ file }) => !/(page|admin).*map/.test(file) })],
  });
  const urlOf = (pattern) => `/static/${assetNames.find((name) => pattern.test(name))}`;
  assert.deepEqual(JSON.parse(read("manifest.json")), {
    entrypoints: { main: { imports: ["main.js"] }, admin: { imports: ["admin.js"], parents: ["main"] } },
    assets: {
      "main.js": { file: urlOf(/^main.*js$/) },
      "main.js.map": { file: urlOf(/^main.*map$/) },
      "admin.js": { file: urlOf(/^admin.*js$/) },
      "page.js": { file: urlOf(/^page.*js$/) },
      "logo.svg": { file: urlOf(/svg$/), src: "logo.svg" },
    },
  });
});

test("the SSR manifest lists the files of each source", async () => {
  const { read } = await build(FILES, {
    output: { publicPath: "/static/" },
    plugins: [new SSRManifestPlugin()],
  });
  assert.deepEqual(JSON.parse(read("ssr-manifest.json"))["./page.js"], ["/static/page.js"]);
});
