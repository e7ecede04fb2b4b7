// Files as editors save them give the same result as clean ones, source maps included.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { test } = require("node:test");
const { lookUp, positionOf } = require("../source-maps/lookup");
const { createProject } = require("../support/project");
const { resultOf } = require("./support");
const { MODES } = require("../support/build");

const SHEBANG = "#!/usr/bin/env node\n";
const FORMS = {
  clean: (text) => text,
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  cr: (text) => text.replaceAll("\n", "\r"),
  utf16le: (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};
const forms = Object.keys(FORMS);

function filesIn(makeFiles) {
  const entries = forms.flatMap((form) =>
    Object.entries(makeFiles(form)).map(([name, text]) => [`src/${form}/${name}`, FORMS[form](text)]),
  );
  return Object.fromEntries(entries);
}

const script = (form) => `${SHEBANG}// 😀 a comment
/* 😀😀 */ import data from "./data.json"; // 😀
import other from "./other.cjs";
const lines = \`a
b\`;
  globalThis.${form}Mark = "😀" + data.text;
export default [globalThis.${form}Mark, lines, other];
`;

const SCRIPTS = {
  ...filesIn((form) => ({
    "index.js": script(form),
    "other.cjs": `${SHEBANG}// 😀\nmodule.exports = "😀" + require("./data.json").text;\n`,
    "data.json": '{\n  "text": "é😀"\n}\n',
  })),
  "src/index.js": `${forms.map((form) => `import ${form} from "./${form}/index.js";`).join("\n")}
    console.log(JSON.stringify([${forms}]));`,
};

for (const mode of MODES) {
  test(`scripts and JSON give the same values and positions in every form (${mode})`, (t) => {
    const project = createProject(t, SCRIPTS);
    assert.doesNotMatch(project.mustBuild(["--mode", mode, "--devtool", "source-map"]), /warning/i);
    assert.deepEqual(
      resultOf(project),
      forms.map(() => ["😀é😀", "a\nb", "😀é😀"]),
    );
    const map = JSON.parse(project.read("dist/main.js.map"));
    for (const form of forms) {
      const token = `globalThis.${form}Mark`;
      const { source, line } = lookUp(project.read("dist/main.js"), map, token);
      assert.ok(source.endsWith(`/${form}/index.js`), `${form} leads to ${source}`);
      assert.equal(line, positionOf(script(form), token).line, form);
    }
  });

  test(`stylesheets give the same rules and positions in every form (${mode})`, (t) => {
    const project = createProject(t, {
      ...filesIn((form) => ({
        "a.css": `/* 😀 */ @import "./b.css";\n\n.${form}-a::after {\n  content: "é😀";\n  background: url(../dot.svg);\n}\n`,
        "b.css": `.${form}-b {\n  order: ${forms.indexOf(form)};\n}\n`,
      })),
      "src/dot.svg": "<svg/>",
      "src/index.js": forms.map((form) => `import "./${form}/a.css";`).join("\n"),
      "webpack.config.js": `module.exports = {
        devtool: "source-map",
        experiments: { css: true },
        optimization: { minimize: false },
        output: { assetModuleFilename: "[name].out[ext]", publicPath: "/" },
      };`,
    });
    assert.doesNotMatch(project.mustBuild(["--mode", mode]), /warning/i);
    const sheet = project.read("dist/main.css");
    const map = JSON.parse(project.read("dist/main.css.map"));
    assert.doesNotMatch(sheet, /\uFEFF|@import/);
    for (const [index, form] of forms.entries()) {
      const rules = `.${form}-b{order:${index};}.${form}-a::after{content:"é😀";background:url(/dot.out.svg);}`;
      assert.ok(sheet.replace(/\/\*.*?\*\/|\s/gs, "").includes(rules), `${form}:\n${sheet}`);
      const { source, line } = lookUp(sheet, map, `.${form}-a`);
      assert.deepEqual([source.split("/").slice(-2), line], [[form, "a.css"], 2]);
    }
  });
}

test("configurations of every language are read in every form", (t) => {
  const openings = { cjs: "module.exports =", mjs: "export default", ts: "export default" };
  const files = { "src/index.js": "" };
  const outputs = [];
  for (const form of forms) {
    for (const extension of ["cjs", "mjs", "ts", "json"]) {
      const filename = `${form}-${extension}-é😀.js`;
      const object = JSON.stringify({ mode: "none", output: { filename } }, null, 2);
      const opening = extension in openings ? `${SHEBANG}// 😀\n${openings[extension]} ` : "";
      files[`${form}.config.${extension}`] = FORMS[form](`${opening}${object}\n`);
      outputs.push(`dist/${filename}`);
    }
  }
  const project = createProject(t, files);
  const configs = Object.keys(files).filter((name) => name.includes(".config."));
  project.mustBuild(configs.flatMap((name) => ["--config", name]));
  assert.deepEqual(outputs.filter(project.exists), outputs);
});

test("bytes that are not UTF-8 get a warning that names the file and the encoding", (t) => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const project = createProject(t, {
    "src/index.js": 'import "./a.js"; import "./b.json"; import "./c.css"; import "./d.txt";',
    "src/a.js": latin1('"caf\xe9";'),
    "src/b.json": latin1('"caf\xe9"'),
    "src/c.css": latin1('a::after { content: "caf\xe9" }'),
    "src/d.txt": latin1("caf\xe9"),
    "webpack.config.js": latin1(`module.exports = {
      name: "caf\xe9",
      experiments: { css: true },
      module: { rules: [{ test: /txt$/, type: "asset/source" }] },
    };`),
  });
  const { status, stdout, stderr } = project.mypack(["--mode", "development", "--json"]);
  assert.equal(status, 0, stderr);
  const warned = JSON.parse(stdout).warnings.filter(({ message }) => message.includes("UTF-8"));
  assert.deepEqual(warned.map(({ moduleName }) => /[a-d]\.\w+$/.exec(moduleName)[0]).sort(), [
    "a.js",
    "b.json",
    "c.css",
    "d.txt",
  ]);
  assert.match(stderr, /webpack\.config\.js.*UTF-8/s);
});

test("files that are no modules get that warning too", (t) => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const project = createProject(t, {
    "src/index.js": latin1('import "./b.ts"; "caf\xe9";\n//# sourceMappingURL=index.js.map'),
    "src/index.js.map": latin1(
      '{ "version": 3, "sources": ["a.coffee"], "names": ["\xe9"], "mappings": "AAAA" }',
    ),
    "src/b.ts": "",
    "tsconfig.json": latin1("// caf\xe9\n{}"),
    "src/a.coffee": latin1("# caf\xe9"),
    ".env": latin1("A=1\nWEBPACK_TITLE=Caf\xe9"),
    ".env.local": Buffer.from("WEBPACK_WIDE=1", "utf16le"),
    ".env.development": "WEBPACK_FINE=Café",
    "records.json": latin1('{ "note": "\xe9" }'),
    "ids.json": latin1('{ "./\xe9.js": 1 }'),
    "dll.json": latin1('{ "name": "a", "content": { "./\xe9.js": { "id": 1 } } }'),
    "webpack.config.js": `const { DllReferencePlugin, experiments } = require("webpack");
      module.exports = {
        dotenv: true,
        devtool: "source-map",
        recordsInputPath: __dirname + "/records.json",
        module: { rules: [{ extractSourceMap: true }] },
        plugins: [
          new DllReferencePlugin({ manifest: __dirname + "/dll.json" }),
          new experiments.ids.SyncModuleIdsPlugin({ path: __dirname + "/ids.json", mode: "read" }),
        ],
      };`,
  });
  const output = project.mustBuild(["--mode", "development"]);
  const warned = [...output.matchAll(/^WARNING in \.\/(\S+?)[: ](\d+).*invalid-utf8/gm)];
  assert.deepEqual(
    warned.map(([, file, line]) => `${file}:${line}`).sort(),
    [
      ".env.local:1",
      ".env:2",
      "dll.json:1",
      "ids.json:1",
      "records.json:1",
      "src/a.coffee:1",
      "src/index.js.map:1",
      "src/index.js:1",
      "tsconfig.json:1",
    ],
    output,
  );
});

test("a binary file that meets a text loader is reported only if the damaged text is used", (t) => {
  const image = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff, ...Array(100).fill(0xfe)]);
  const loaders = {
    passes: "text",
    ignores: '"nothing"',
    edits: "text.slice(1)",
    encodes: 'Buffer.from(text).toString("base64")',
  };
  const names = Object.keys(loaders);
  const project = createProject(t, {
    ...Object.fromEntries(names.map((name) => [`src/${name}.png`, image])),
    ...Object.fromEntries(
      names.map((name) => [`src/${name}.js`, `module.exports = (text) => ${loaders[name]};`]),
    ),
    "src/index.js": names.map((name) => `console.log(require("./${name}!./${name}.png"));`).join("\n"),
    "webpack.config.js": `module.exports = {
      module: { rules: [{ test: /png$/, type: "asset/resource" }] },
      output: { assetModuleFilename: "[name][ext]" },
    };`,
  });
  const { warnings } = JSON.parse(project.mypack(["--mode", "development", "--json"]).stdout);
  assert.deepEqual(
    warnings.map(({ message }) => /binary, and \.\/src\/(\w+)\.js takes/.exec(message)?.[1]),
    ["edits", "encodes"],
  );
  assert.deepEqual(fs.readFileSync(project.resolve("dist/passes.png")), image);
});

test("tsconfig.json gives paths and jsx in every form, also through its references", (t) => {
  const options = { jsx: "react", jsxFactory: "String", paths: { "@/*": ["./parts/*"] } };
  const references = [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }];
  const project = createProject(t, {
    ...filesIn((form) => ({
      "tsconfig.json": `// Projects\n${JSON.stringify({ files: [], references }, null, 2)}`,
      "tsconfig.app.json": JSON.stringify({ compilerOptions: options }, null, 2),
      "tsconfig.node.json": "{}",
      "index.ts": 'export { default } from "@/tag";',
      "parts/tag.tsx": `export default <${form} />;`,
    })),
    "src/index.js": `console.log(JSON.stringify([${forms.map((form) => `require("./${form}").default`)}]));`,
  });
  project.mustBuild(["--mode", "development"]);
  assert.deepEqual(resultOf(project), forms);
});

test("an error has the same position in every form", (t) => {
  const faults = {
    "a.js": "// 😀\n\nx = ;",
    "a.ts": "// 😀\n\nx = ;",
    "a.json": '["😀",\n\n1,  }',
    "a.css": "/* 😀 */\n\na{} }",
  };
  const files = filesIn(() => faults);
  const config = `module.exports = { module: { parser: { css: { parseErrors: true } } } };`;
  const project = createProject(t, { ...files, "webpack.config.js": config });
  const { output } = project.mypack(Object.keys(files).map((name) => `./${name}`));
  for (const name of Object.keys(files)) assert.ok(output.includes(`${name}:3:5 `), name);
});

test("UTF-16 without a byte order mark is named as the cause", (t) => {
  const wide = (text) => Buffer.from(text, "utf16le");
  const files = {
    "a.js": wide("console.log(1);"),
    "b.json": wide("[1, 2, 3]").swap16(),
    "c.css": wide("a { top: 0 }"),
  };
  const { output } = createProject(t, files).mypack(Object.keys(files).map((name) => `./${name}`));
  for (const name of Object.keys(files)) assert.ok(output.includes(`${name} [unmarked-utf16]`), output);
});
