// What users write in paths, names and keys stays text wherever it lands in a bundle.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { createProject } = require("../support/project");
const { POSIX_ONLY, resultOf } = require("./support");

const ODD_NAMES = [
  "a*/b",
  "c`d",
  "e${f}",
  `g'h"i`,
  "j k é😀",
  "l\u2028m",
  "n$&o$1",
  "p%20q%",
  "r[id]s",
  "t\nu",
];
const ODD_TEXT = "a*/b`c${d}'e\"f$&";
const quote = JSON.stringify;

const SETUPS = {
  eval: { mode: "development", devtool: "eval" },
  "eval-source-map": { mode: "development", devtool: "eval-source-map" },
  "source-map": { mode: "development", devtool: "source-map" },
  hoisted: {
    mode: "production",
    optimization: { minimize: false, moduleIds: "named", chunkIds: "named" },
    output: { pathinfo: "verbose" },
  },
  minified: { mode: "production", devtool: "source-map" },
};

/** Builds once for each setup, and checks what each bundle prints. */
function checkEverySetup(t, files, expected, shared = {}) {
  const project = createProject(t, files);
  const configs = Object.entries(SETUPS).map(([name, setup]) => ({
    target: "node",
    ...shared,
    ...setup,
    output: { path: project.resolve(`dist/${name}`), ...shared.output, ...setup.output },
  }));
  project.write("webpack.config.js", `module.exports = JSON.parse(${quote(quote(configs))});`);
  project.mustBuild();
  for (const name of Object.keys(SETUPS)) {
    assert.deepEqual(resultOf(project, `dist/${name}/main.js`), expected, name);
  }
}

test("odd paths are imported, required, split off and found by contexts", POSIX_ONLY, (t) => {
  const files = {};
  const imports = [];
  const values = ODD_NAMES.map((name, index) => {
    files[`src/${name}/esm.js`] = `export default () => ${index};`;
    files[`src/${name}/lazy.js`] = `export default ${index};`;
    files[`src/${name}/plain.cjs`] = `module.exports = ${index};`;
    imports.push(`import esm${index} from ${quote(`./${name}/esm.js`)};`);
    return `[esm${index}(), require(${quote(`./${name}/plain.cjs`)}), context(${quote(`./${name}/plain.cjs`)}),
      (await import(${quote(`./${name}/lazy.js`)})).default]`;
  });
  files["src/index.js"] = `${imports.join("\n")}
    const context = require.context(".", true, /plain\\.cjs$/);
    (async () => console.log(JSON.stringify([${values}])))();`;
  checkEverySetup(
    t,
    files,
    ODD_NAMES.map((_, index) => Array(4).fill(index)),
  );
});

test(
  "files named with #, ? or ! are bundled, and emitted under names that a URL can hold",
  POSIX_ONLY,
  (t) => {
    const names = ["a#b", "c?d", "e!f"];
    const project = createProject(t, {
      ...Object.fromEntries(names.map((name) => [`src/all/${name}.txt`, name])),
      "src/index.js":
        'const all = require.context("./all"); console.log(JSON.stringify(all.keys().map(all)));',
      "webpack.config.js": `module.exports = {
      module: { rules: [{ test: /txt$/, type: "asset/resource" }] },
      output: { assetModuleFilename: "[name][ext]", publicPath: "" },
    };`,
    });
    assert.equal(project.mustBuild(["--mode", "development"]).includes("\0"), false);
    const urls = resultOf(project);
    assert.deepEqual(urls, ["a_b.txt", "c_d.txt", "e!f.txt"]);
    assert.deepEqual(
      urls.map((url) => project.read(`dist/${url}`)),
      names,
    );
  },
);

test("chunk, library, export and external names may hold any text", POSIX_ONLY, (t) => {
  const files = {
    "src/lazy.js": `const value = 1; export { value as ${quote(ODD_TEXT)} };`,
    "src/index.js": `export const own = 2;
      globalThis[${quote(ODD_TEXT + "!")}] = 3;
      Promise.all([
        import(// webpackChunkName: ${quote(ODD_TEXT)}
          "./lazy.js"),
        import(/* webpackChunkName: "__proto__" */ "./other.js"),
      ]).then(([lazy, other]) => console.log(JSON.stringify(
        [lazy[${quote(ODD_TEXT)}], globalThis[${quote(ODD_TEXT)}].own, require("outside"), other.default],
      )));`,
    "src/other.js": "export default 4;",
  };
  checkEverySetup(t, files, [1, 2, 3, 4], {
    externals: { outside: `global ${ODD_TEXT}!` },
    output: {
      uniqueName: ODD_TEXT,
      chunkFilename: "[name].[contenthash].js",
      library: { type: "global", name: ODD_TEXT },
    },
  });
});

test("__proto__ is an ordinary JSON key, export and module id", (t) => {
  const files = {
    "src/data.json": '{ "__proto__": { "a": 1 }, "nested": { "__proto__": 2 } }',
    "src/esm.js": "const value = { b: 3 }; export { value as __proto__ };",
    "src/local.js": "const __proto__ = { b: 3 }; export default Object.entries({ __proto__ });",
    "src/twin.js": "const __proto__ = { b: 3 }; export default Object.entries({ __proto__ });",
    "src/star.js": 'export * from "./esm.js";',
    "src/index.js": `import data from "./data.json";
      import { __proto__ } from "./star.js";
      import * as all from "./star.js";
      import local from "./local.js";
      import twin from "./twin.js";
      globalThis.outside = 4;
      console.log(JSON.stringify([
        JSON.stringify(data), data.a ?? null, __proto__.b, Object.entries(all), Object.entries({ __proto__ }),
        local, twin, require("__proto__"), require("constructor"),
      ]));`,
  };
  const entries = [["__proto__", { b: 3 }]];
  // Under named ids, an external's request is its id.
  const externals = [{ ["__proto__"]: "global outside", constructor: "global outside" }];
  const json = '{"__proto__":{"a":1},"nested":{"__proto__":2}}';
  checkEverySetup(t, files, [json, null, 3, ...Array(4).fill(entries), 4, 4], { externals });
});

test("a package's magic comment is never run, and cannot write outside the output folder", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import "pkg";',
    "node_modules/pkg/lazy.js": "console.log(1);",
    "node_modules/pkg/index.js":
      'import(/* webpackChunkName: (process.stdout.write("ran" + "!"), "a") */ "./lazy.js");',
  });
  const output = project.mustBuild(["--mode", "development"]);
  assert.match(output, /warning/i);
  assert.doesNotMatch(output, /ran!/);

  project.write("node_modules/pkg/index.js", 'import(/* webpackChunkName: "../src/index" */ "./lazy.js");');
  const refused = project.mypack(["--mode", "development"]);
  assert.notEqual(refused.status, 0);
  assert.match(refused.output, /\.\.\/src\/index/);
  assert.equal(project.read("src/index.js"), 'import "pkg";');
  assert.deepEqual(fs.readdirSync(project.root).sort(), ["dist", "node_modules", "src"]);
});

test("a project in an odd folder gives the same files as any other, maps included", POSIX_ONLY, (t) => {
  const folders = ["plain", "a b é", "c#d", "e?f", "g!h", "i'j`${k}"];
  const files = {
    "src/index.ts": 'import { box } from "./a.module.css"; import("./lazy.js").then(() => console.log(box));',
    "src/lazy.js": "console.log(1);",
    "src/a.module.css": '@import "./b.css"; .box { top: 0 }',
    "src/b.css": "b { top: 0 }",
  };
  const project = createProject(t, {});
  const outputs = folders.map((folder) => {
    for (const [name, text] of Object.entries(files)) project.write(`${folder}/${name}`, text);
    const { status, output } = project.mypack(["--mode", "production", "--devtool", "source-map"], {
      cwd: project.resolve(folder),
    });
    assert.equal(status, 0, output);
    return fs
      .readdirSync(project.resolve(`${folder}/dist`))
      .map((name) => [name, project.read(`${folder}/dist/${name}`)]);
  });
  for (const [index, output] of outputs.entries()) assert.deepEqual(output, outputs[0], folders[index]);
});

test("a stylesheet reaches odd files by their URLs", POSIX_ONLY, (t) => {
  const names = ["a b", "é#1", "c?d", "e%f", "g(1)", "h'i", "j&k+l"];
  const project = createProject(t, {
    ...Object.fromEntries(names.map((name) => [`src/${name}.png`, name])),
    "src/index.css": names
      .map((name) => `a { top: url("./${encodeURIComponent(name)}.png#part") }`)
      .join("\n"),
    "webpack.config.js":
      'module.exports = { entry: "./src/index.css", output: { assetModuleFilename: "[name][ext]" } };',
  });
  project.mustBuild(["--mode", "development"]);
  const base = pathToFileURL(project.resolve("dist/main.css"));
  const urls = [...project.read("dist/main.css").matchAll(/url\((["']?)(.*)\1\) /g)].map((match) =>
    match[2].replace(/\\(.)/g, "$1"),
  );
  assert.deepEqual(
    urls.map((url) => fs.readFileSync(new URL(url, base), "utf8")),
    names,
  );
});

test("a parameter named __proto__ keeps its key in a shorthand", (t) => {
  const source = `globalThis.wrap = (__proto__) => ({ __proto__ });
    console.log(JSON.stringify(Object.entries(globalThis.wrap(1))));`;
  checkEverySetup(t, { "src/index.js": source }, [["__proto__", 1]]);
});

test("files and folders named with ! or ? are imported by their names", POSIX_ONLY, (t) => {
  const paths = ["./wow!/a.js", "./b!c.js", "./what?/d.js", "./e?f!.js"];
  const files = Object.fromEntries(
    paths.map((path, index) => [`src/${path}`, `export default () => ${index};`]),
  );
  const requests = [...paths, "./b!c.js?query"];
  files["src/index.js"] =
    `${requests.map((request, index) => `import m${index} from ${quote(request)};`).join("\n")}
    console.log(JSON.stringify([${requests.map((_, index) => `m${index}()`)}]));`;
  checkEverySetup(t, files, [0, 1, 2, 3, 1]);
});
