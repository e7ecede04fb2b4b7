const assert = require("node:assert/strict");
const { SourceMap } = require("node:module");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");
const { createProject } = require("../support/project");
const { watchProject } = require("../support/watch");

const entry = "./index";
const runtime = (name) => `exports.jsx = exports.jsxs = (type, props) => ["${name}", type, props];`;

for (const mode of MODES) {
  test(`enums, namespaces and parameter properties work in ${mode}`, async () => {
    const { value } = await run(
      {
        "package.json": '{ "type": "commonjs" }',
        "index.ts": `import { Color, type Shape } from "./color.js"; import { Unused } from "./types"; import old from "./old.cjs";
          namespace Sizes { export const big: number = 9; }
          class Box implements Shape { constructor(public color: Color, _unused?: Unused) {} }
          export const value = [new Box(Color.Green).color, Color[0], Sizes.big, old];`,
        "color.ts": "export enum Color { Red, Green } export interface Shape {}",
        "old.cts": 'import path = require("path"); export = path.posix.sep as string;',
      },
      { mode, entry },
    );
    assert.deepEqual(value, [1, "Red", 9, "/"]);
  });
}

test("JSX uses React's automatic runtime by default", async () => {
  const { value } = await run(
    {
      "index.jsx": 'export const value = <b id="x" />;',
      "node_modules/react/jsx-runtime.js": runtime("react"),
    },
    { entry },
  );
  assert.deepEqual(value, ["react", "b", { id: "x" }]);
});

test("the nearest tsconfig.json gives jsx and paths, through extends", async () => {
  const { value } = await run(
    {
      "tsconfig.json": `{ // a comment
        "extends": "shared/base", "compilerOptions": { "paths": { "@/*": ["./lib/*"] }, }, }`,
      "node_modules/shared/base.json":
        '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "preact" } }',
      "node_modules/preact/jsx-runtime.js": runtime("preact"),
      "index.tsx": 'import { classic } from "@/classic"; export const value = [<i />, classic];',
      "lib/tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
      "lib/classic.tsx": "const h = (type: string) => `h ${type}`; export const classic = <u />;",
    },
    { entry },
  );
  assert.deepEqual(value, [["preact", "i", {}], "h u"]);
});

test("useDefineForClassFields decides whether a bare field exists", async () => {
  const keysWith = async (compilerOptions) => {
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "index.ts": "class A { x?: 1; y = 2 } export const keys = Object.keys(new A());",
    };
    return (await run(files, { entry })).keys;
  };
  assert.deepEqual(await keysWith({ target: "ES2022" }), ["x", "y"]);
  assert.deepEqual(await keysWith({ target: "ES2017" }), ["y"]);
});

test("with no target, the project's version of TypeScript decides whether a bare field exists", async () => {
  const keysWith = async (files) => {
    const source = "class A { x?: 1; y = 2 } export const keys = Object.keys(new A()).join();";
    return (await run({ "tsconfig.json": "{}", "index.ts": source, ...files }, { entry })).keys;
  };
  const installed = (version) => ({ "node_modules/typescript/package.json": JSON.stringify({ version }) });
  assert.equal(await keysWith({}), "y");
  assert.equal(await keysWith(installed("4.9.5")), "y");
  assert.equal(await keysWith(installed("6.0.3")), "x,y");
  assert.equal(await keysWith(installed("7.0.0")), "x,y");
  assert.equal(await keysWith({ "package.json": '{ "devDependencies": { "typescript": "^6" } }' }), "x,y");
  assert.equal(await keysWith({ "tsconfig.json": '{ "compilerOptions": { "module": "NodeNext" } }' }), "x,y");
});

test("a warning of the compiler is shown with its position", async () => {
  const { warnings, compilation } = await build(
    {
      "tsconfig.json":
        '{ "compilerOptions": { "experimentalDecorators": true, "emitDecoratorMetadata": true } }',
      "index.ts": "type Key = keyof Date;\nexport class A { @d key!: Key }",
    },
    { entry },
  );
  assert.match(warnings.join(), /metadata says Object/);
  assert.deepEqual(compilation.warnings[0].loc.start, { line: 2, column: 26 });
});

test("a tsconfig.json that only lists projects stands for the first", async () => {
  const files = {
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./app.json" }, { "path": "./tools.json" }] }',
    "app.json": '{ "compilerOptions": { "target": "es2022" } }',
    "tools.json": '{ "files": ["tool.ts"] }',
    "flags.d.ts": "declare const enum Flag { On = 1 }",
    "index.ts": "class A { x?: 1 } export const value = [Object.keys(new A()), Flag.On];",
  };
  assert.deepEqual((await run(files, { entry })).value, [["x"], 1]);
});

test("CommonJS syntax in an .mts file is an error, and a .cts file is CommonJS", async () => {
  const source = 'import a = require("./a"); export const value = a;';
  const files = { "a.js": "module.exports = 1;", "index.mts": source, "index.cts": source };
  assert.match((await build(files, { entry: "./index.mts" })).errors.join(), /name the file \.cts/);
  assert.equal((await run(files, { entry: "./index.cts" })).value, 1);
});

test("an element of another JSX factory is made even if nothing uses it", async () => {
  const files = {
    "tsconfig.json": '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h" } }',
    "index.tsx":
      "export const made: string[] = []; function h(tag: string) { made.push(tag) } const a = <b />;",
  };
  assert.deepEqual((await run(files, { entry, mode: "production" })).made, ["b"]);
});

test("a namespace in a configuration file keeps its exported variables", (t) => {
  const project = createProject(t, {
    "src/index.js": "",
    "webpack.config.ts": `import path from "node:path";
      namespace Names { export let count = 0; export function next() { count++ } }
      Names.next();
      export default { mode: "none", output: { filename: path.basename(\`n\${Names.count}.js\`) } };`,
  });
  project.mustBuild();
  assert.ok(project.exists("dist/n1.js"));
});

test("a long chain of operators is compiled", async () => {
  const source = `enum E { A } const a = 1; export const value = ${Array(4900).fill("a").join(" + ")};`;
  assert.equal((await run({ "index.ts": source }, { entry })).value, 4900);
});

test("a watcher follows the value of an ambient const enum", async (t) => {
  const files = {
    "index.ts": "export const value = Flag.On;",
    "flags.d.ts": "declare const enum Flag { On = 1 }",
  };
  const project = watchProject(t, files, { entry });
  await project.expect(1);
  project.write("flags.d.ts", "declare const enum Flag { On = 2 }");
  await project.expect(2);
});

test("a project with rules resolves its scripts as before, and its rule for .ts takes over", async () => {
  const files = {
    "tsconfig.json": '{ "compilerOptions": { "paths": { "pkg": ["./a.ts"] } } }',
    "index.js":
      'import a from "./a"; import pkg from "pkg"; import typed from "./typed.ts"; export const value = [a, pkg, typed];',
    "a.js": 'export default "js";',
    "a.ts": 'export default "ts";',
    "typed.ts": 'export { default } from "pkg";',
    "node_modules/pkg/index.js": 'export default "package";',
  };
  const valueWith = async (test) =>
    (await run(files, { module: { rules: [{ test, type: "asset/source" }] } })).value;
  assert.deepEqual(await valueWith(/\.txt$/), ["js", "package", "ts"]);
  assert.deepEqual(await valueWith(/\.ts$/), ["js", "package", files["typed.ts"]]);
});

test("experiments.typescript: false turns it off, and true prefers .ts", async () => {
  const files = {
    "index.js": 'export { default } from "./a";',
    "a.js": 'export default "js";',
    "a.ts": 'export default "ts" as string;',
  };
  assert.equal((await run(files, { experiments: { typescript: true } })).default, "ts");
  const { errors } = await build(files, { entry: "./a.ts", experiments: { typescript: false } });
  assert.equal(errors.length, 1);
});

test("source maps lead to the TypeScript", async () => {
  const source =
    'namespace A {\n  export let a = 1;\n}\nexport function fail(): never {\n  throw new Error("x");\n}';
  const { read } = await build({ "index.ts": source }, { entry, devtool: "source-map" });
  const lines = read("main.js").split("\n");
  const line = lines.findIndex((text) => text.includes('throw new Error("x")'));
  const map = JSON.parse(read("main.js.map"));
  const place = new SourceMap(map).findEntry(line, lines[line].indexOf("throw"));
  assert.deepEqual([place.originalLine, place.originalColumn], [4, 2]);
  assert.equal(map.sourcesContent[map.sources.indexOf(place.originalSource)], source);
});

test("a syntax error has its position, and a broken tsconfig.json is named", async () => {
  const { compilation } = await build({ "index.ts": "// ü€\nconst é: = 1;" }, { entry });
  assert.deepEqual(compilation.errors[0].loc.start, { line: 2, column: 9 });
  const { errors } = await build({ "index.ts": "", "tsconfig.json": '{ "extends": "./gone" }' }, { entry });
  assert.match(errors.join(), /tsconfig/);
});

test("the command line builds TypeScript with no config, and shows errors in the original", (t) => {
  const project = createProject(t, { "src/index.ts": "enum E { A = 4 }\nconsole.log(E.A);" });
  assert.equal(project.mypack(["--mode", "production"]).status, 0);
  assert.equal(project.node(["dist/main.js"]).stdout, "4\n");
  project.write(
    "src/index.ts",
    'type A = 1;\n\ntype B = 2;\nimport { x } from "./gone";\nconsole.log(x as A);',
  );
  const { status, output } = project.mypack(["--mode", "production"]);
  assert.equal(status, 1);
  assert.match(output, /index\.ts[ :]4:/);
  assert.match(output, /x as A/);
});

test("a watcher follows tsconfig.json, from the moment that it appears", async (t) => {
  const files = { "index.ts": "class A { x?: 1 } export const value = Object.keys(new A());" };
  const project = watchProject(t, files, { entry });
  await project.expect(["x"]);
  project.write("tsconfig.json", '{ "compilerOptions": { "useDefineForClassFields": false } }');
  await project.expect([]);
  project.write("tsconfig.json", '{ "compilerOptions": { "target": "esnext" } }');
  await project.expect(["x"]);
});

test("a script that needs tsconfig's paths in a project with rules is told the option", (t) => {
  const project = createProject(t, {
    "src/index.js": 'import "@/a.js"; import styles from "./a.module.css"; console.log(styles);',
    "src/a.js": "",
    "src/a.module.css": ".a {}",
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "webpack.config.js": 'module.exports = { module: { rules: [{ test: /png$/, type: "asset" }] } };',
  });
  const { output } = project.mypack();
  assert.match(output, /set resolve\.tsconfig: true/);
  assert.match(output, /import \* as styles from "\.\/a\.module\.css"/);
});

test("syntax that would not run, and a type that is passed on as a value, are told the fix", (t) => {
  const files = {
    "class.ts": "type A = 1;\n@sealed class Box {}",
    "field.js": "class Box { accessor size = 1 }",
    "element.js": "console.log(<a />);",
    "barrel.ts": 'export { Shape } from "./shape";',
  };
  const project = createProject(t, { ...files, "shape.ts": "export interface Shape {}" });
  const { status, output } = project.mypack(Object.keys(files).map((name) => `./${name}`));
  assert.equal(status, 1);
  assert.match(output, /class\.ts:2:1 .*\n.*Decorators[^]*?experimentalDecorators/);
  assert.match(output, /field\.js:1:13 .*\n.*accessor/);
  assert.match(output, /JSX is compiled in \.jsx and \.tsx files/);
  assert.match(output, /export type \{ Shape \}/);
});
