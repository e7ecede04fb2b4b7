// Runs the code blocks of every page but the two of tutorials.test.js.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { TemplateRuntimeModule } = require("../../dist/render/runtime/TemplateRuntimeModule");
const { createPage } = require("../render/fake-page");
const { buildCleanly, onCompilation, run } = require("../support/build");
const { childEnvironment } = require("../support/project");
const { PAGES, ROOT, blocksOf, createDocsProject, runLine, runLines } = require("./support");

const TUTORIALS = ["docs/getting-started.md", "docs/recipes.md"];

/** Has what the commands and configurations of the docs mention. react-scripts is a stand-in that calls webpack. */
const APP = {
  "package.json": '{ "scripts": { "build": "mypack --mode production" } }',
  "src/index.js": 'import("./lazy.js").then(({ word }) => console.log(word));',
  "src/lazy.js": 'export const word = "works";',
  "public/robots.txt": "",
  "docs/guide.md": "",
  "node_modules/.bin/react-scripts": `#!/usr/bin/env node
    require("webpack")({ mode: "production" }, (error, stats) => (process.exitCode = Number(stats.hasErrors())));`,
  "node_modules/.bin/react-scripts.cmd": '@node "%~dp0react-scripts" %*',
};

function createApp(t, files) {
  const project = createDocsProject(t, { ...APP, ...files });
  fs.chmodSync(project.resolve("node_modules/.bin/react-scripts"), 0o755);
  return project;
}

/** Runs `code` with these variables in scope, and gives the value of its last statement. */
function evaluate(code, variables) {
  return new Function(...Object.keys(variables), `return eval(${JSON.stringify(code)});`)(
    ...Object.values(variables),
  );
}

/** Insists that `output` has the lines of the example in their order. Numbers, hashes and folders may differ. */
function assertShows(output, example) {
  const simplify = (text) =>
    text
      .replace(/(?<=['( ])(?:[A-Z]:)?[/\\][^':\s]*[/\\]/g, "")
      .replace(/\b[\da-f]{8,}\b|\d[\d.,]*(?: (?:k?B|m?s)\b)?/g, "N")
      .replace(/(asset|module|file|time)s\b/g, "$1")
      .split("\n")
      .map((line) => line.trim().replace(/\s+/g, " "));
  const lines = simplify(output);
  for (const line of simplify(example).filter(Boolean)) {
    const at = lines.findIndex((other) => other.includes(line));
    assert.ok(at >= 0, `"${line}" is not in:\n${output}`);
    lines.splice(0, at + 1);
  }
}

/** For a block of output. `files` make mypack print it. */
const printedBy =
  (files, args = []) =>
  (t, code) =>
    assertShows(
      createApp(t, files).mypack([...args, "--mode", "production"]).output,
      code.replace(/^\$ .*/, ""),
    );

const importsOf = (...names) => names.map((name) => `import "./${name}.js";`).join("");

/** By a piece of the block's text. */
const CHECKS = {
  '+ "build": "mypack': async (t, code) => {
    const project = createApp(t);
    for (const [, line] of code.matchAll(/^\+ "\w+": "(.*)",$/gm)) {
      await runLine(project, line.endsWith("serve") ? `${line} --mode development` : line);
    }
  },
  'require("mypack");': (t, code) =>
    assert.match(createApp(t, { "build.js": code }).node(["build.js"]).output, /compiled successfully/),
  'require("mypack/register")': (t, code) => {
    const script = `${code}\nconsole.log(require("webpack") === require("mypack"));`;
    assert.equal(createApp(t, { "build.js": script }).node(["build.js"]).output, "true\n");
  },
  'require("../support/build")': (t, code) => {
    const script = code.replace('"../support/build"', JSON.stringify(require.resolve("../support/build")));
    const { output } = createApp(t, { "example.js": script }).node(["example.js"], {
      env: childEnvironment(),
    });
    assert.match(output, /pass 2\n. fail 0/);
  },
  // A workflow cannot run here. What it says of mypack is the folder to keep.
  "actions/cache": async (t, code) => {
    const project = createApp(t);
    await runLine(project, "npm run build");
    assert.ok(project.exists(/path: (.*)/.exec(code)[1]));
  },
  // platforms/package-managers.platform.js installs with these settings.
  '"overrides"': (_t, code) => {
    const { devDependencies, ...overrides } = evaluate(`(${code})`, {});
    const { MANAGERS } = require("../platforms/installed-app");
    const tested = Object.values(MANAGERS).map(({ override }) => override(devDependencies.webpack));
    assert.deepEqual(overrides, Object.assign({}, ...tested));
  },
  '"byIdentifier"': async (_t, code) => {
    const files = { "src/index.js": 'import("./lazy");', "src/lazy.js": "", "records.json": code };
    const config = { entry: "./src/index.js", recordsInputPath: path.resolve("/project/records.json") };
    const { compilation } = await buildCleanly(files, { ...config, mode: "production" });
    assert.deepEqual(
      [...compilation.chunks].map((chunk) => chunk.id),
      [0, 1],
    );
  },
  "/* button.module.css */": checkCssModules,
  'from "./button.module.css"': checkCssModules,
  "<!-- src/index.html -->": async (t, code) => {
    const files = {
      "src/style.css": "p { color: red }",
      "src/app.ts": "alert(1 as number);",
      "src/logo.svg": "<svg/>",
    };
    const project = createApp(t, { ...files, "src/index.html": code });
    await runLine(project, "mypack src/index.html --mode production");
    const urls = project.read("dist/index.html").match(/[\w.-]+\.(css|js|svg)/g);
    assert.deepEqual(
      urls.map((url) => project.exists(`dist/${url}`)),
      [true, true, true],
    );
  },
  "new webpack.container.ModuleFederationPlugin": async (_t, code) => {
    const files = { "index.js": 'import("account/Menu");', "src/Cart.js": "" };
    const plugins = [evaluate(code, { webpack: mypack })];
    const { assetNames } = await buildCleanly(files, { target: "web", plugins });
    assert.ok(assetNames.includes("remoteEntry.js"));
  },
  __webpack_init_sharing__: async (_t, code) => {
    const { ModuleFederationPlugin } = mypack.container;
    const exposing = new ModuleFederationPlugin({
      name: "shop",
      library: { type: "commonjs2" },
      exposes: ["./Cart"],
    });
    const remote = await buildCleanly(
      { "Cart.js": "module.exports = 'cart';" },
      { entry: {}, plugins: [exposing] },
    );
    const join = await run({ "index.js": `module.exports = async (container) => { ${code} return Cart; };` });
    assert.equal(await join(remote.load("shop.js")), "cart");
  },
  '.tap("Translate"': async (_t, code) => {
    const plugin = (compiler) => evaluate(code, { compiler, translate: (text) => `${text}!` });
    assert.equal(await run({ "index.js": 'module.exports = __("hi");' }, { plugins: [plugin] }), "hi!");
  },
  '.tap("SignPlugin"': async (_t, code) => {
    const plugin = onCompilation((compilation) => {
      compilation.emitAsset("key.txt", new mypack.sources.RawSource(""), { signed: true });
      evaluate(code, { compilation });
    });
    const { stats } = await buildCleanly({ "index.js": "" }, { plugins: [plugin] });
    assert.match(stats.toString(), /key\.txt.*\[signed\]/);
  },
  "new TemplateRuntimeModule": async (_t, code) => {
    const real = code.replace("folder/file", "modules/has-own-property");
    const plugin = onCompilation((compilation) =>
      compilation.hooks.additionalTreeRuntimeRequirements.tap("test", (chunk) =>
        evaluate(real, { compilation, chunk, TemplateRuntimeModule, stage: 0 }),
      ),
    );
    assert.equal(
      await run({ "index.js": "module.exports = typeof __webpack_require__.o;" }, { plugins: [plugin] }),
      "function",
    );
  },
  '"chunkloaderror"': async (_t, code) => {
    const output = { library: undefined, publicPath: "/", chunkRetry: { retries: 0 } };
    const files = { "index.js": `${code} self.loading = import("./lazy");`, "lazy.js": "" };
    const page = createPage((await buildCleanly(files, { target: "web", output })).read);
    const events = new EventTarget();
    Object.assign(page.window, {
      CustomEvent,
      addEventListener: events.addEventListener.bind(events),
      dispatchEvent: events.dispatchEvent.bind(events),
    });
    let reloads = 0;
    page.window.location.reload = () => reloads++;
    page.run("main.js");
    page.fire(page.scripts[0], "error");
    await assert.rejects(page.window.loading);
    assert.equal(reloads, 1);
  },
  "$ mypack why lodash": printedBy(
    {
      "webpack.config.js": 'module.exports = { output: { filename: "[name].[contenthash:8].js" } };',
      "src/index.js": importsOf("components/Cart"),
      "src/components/Cart.js": 'import _ from "lodash"; console.log(_.sum([1]));',
      "node_modules/lodash/package.json": '{ "name": "lodash", "main": "lodash.js" }',
      "node_modules/lodash/lodash.js": fs.readFileSync(
        path.join(ROOT, "fixtures/node_modules/lodash/lodash.js"),
      ),
    },
    ["why", "lodash"],
  ),
  "[module-not-found]": printedBy({
    "src/index.js": importsOf("components/Cart"),
    "src/components/Cart.js":
      'import { createElement } from "react";\nimport { groupBy } from "./chart.js";\n',
    "src/components/Chart.js": "",
  }),
  "[plugin-failed]": printedBy({
    "src/index.js": importsOf("a", "b"),
    "src/a.js": "",
    "src/b.js": "",
    "plugins/size.js": `function measure(module) { return /index/.test(module.resource) || module.none.size; }
      module.exports = (compiler) => compiler.hooks.compilation.tap("SizePlugin", (compilation) => {
        compiler.webpack.NormalModule.getCompilationHooks(compilation).beforeParse.tap("SizePlugin", measure);
      });`,
    "webpack.config.js": 'module.exports = { plugins: [require("./plugins/size.js")] };',
  }),
  "[build-never-finished]": printedBy({
    "mute-loader.js": "module.exports = function () { this.async(); };",
    "webpack.config.js": 'module.exports = { module: { rules: [{ loader: "./mute-loader.js" }] } };',
  }),
  "because of an import cycle": printedBy(
    {
      "base.js": '\nimport "./derived";\nexport class Base {}',
      "derived.js":
        'import { Base } from "./base";\nexport class Derived extends Base {}\nconsole.log(Derived);',
    },
    ["./base.js"],
  ),
  "Native: replaced babel-loader": printedBy(
    {
      "src/index.js": importsOf("old/a", "old/b"),
      "src/old/a.js": "export const a = 1;",
      "src/old/b.js": "export const b = 1;",
      "webpack.config.js": `const rule = (test, plugins) => ({ test, loader: "babel-loader", options: { plugins } });
        module.exports = { module: { rules: [rule(/index/, []), rule(/old/, ["@babel/plugin-transform-modules-commonjs"])] } };`,
    },
    ["--native"],
  ),
};

async function checkCssModules() {
  const [sheet, script] = blocksOf("docs/css.md").filter(({ code }) => code.includes("button.module.css"));
  const { button, brand } = await run({
    "index.js": `${script.code}\nexport const { button, brand } = styles;`,
    "button.module.css": sheet.code,
    "theme.module.css": "@value brand: teal;",
    "shapes.module.css": ".round { border-radius: 4px }",
  });
  assert.match(button, /button .*round/);
  assert.equal(brand, "teal");
}

/** A whole configuration builds the app with no warning, so it has no unknown or unsupported option. */
async function checkConfiguration(t, code) {
  const project = createApp(t, { "webpack.config.js": code });
  assert.match(await runLine(project, "mypack --mode production"), /compiled successfully/);
}

function findCheck({ language, code }) {
  const piece = Object.keys(CHECKS).find((text) => code.includes(text));
  if (piece) return CHECKS[piece];
  if (language === "js" && /^module\.exports = /m.test(code)) return checkConfiguration;
  if (language === "sh") return (t) => runLines(createApp(t), code);
  return () => assert.fail("add a check for this block to CHECKS");
}

for (const block of PAGES.filter((page) => !TUTORIALS.includes(page)).flatMap(blocksOf)) {
  const title = `${block.page}, ${block.heading}: ${block.code.split("\n")[0].slice(0, 40)}`;
  test(title, (t) => findCheck(block)(t, block.code));
}
