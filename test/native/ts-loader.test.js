// Builds each project with the real ts-loader and with its replacement, runs both results and compares them.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { SourceMap } = require("node:module");
const { test } = require("node:test");
const { FIXTURES } = require("../support/fixture");
const { childEnvironment, createProject } = require("../support/project");
const { watchProject } = require("../support/watch");
const { FAULTS } = require("./lowering-faults");
const { PROGRAMS } = require("../typescript/programs");

const PACKAGES = path.join(FIXTURES, "node_modules");
const TS_LOADER = path.join(PACKAGES, "ts-loader");

const RUNNER = `(async () => {
  globalThis.seen = [];
  try { await require(process.argv[1]).done } catch (error) { seen.push(error.name) }
  console.log(require("util").inspect(seen, { depth: 9, maxArrayLength: null }));
})()`;

/** `options` and `more` are code: the loader's options, and members of the config. */
function createTsProject(t, files, compilerOptions, options = "{}", more = "") {
  return createProject(t, {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({
      compilerOptions: { lib: ["es2020"], types: [], skipLibCheck: true, ...compilerOptions },
      include: ["src"],
    }),
    "src/seen.d.ts": "declare const seen: any[];",
    "webpack.config.js": `module.exports = {
      mode: "development", target: "node", devtool: false, entry: "./src/index.ts",
      output: { library: { type: "commonjs2" } },
      resolve: { extensions: [".ts", ".tsx", ".js"], extensionAlias: { ".js": [".ts", ".js"] } },
      module: { rules: [{ test: /\\.(tsx?|vue)$/, loader: ${JSON.stringify(TS_LOADER)}, options: ${options} }] },
      ${more}
    };`,
    ...files,
  });
}

/** What a user can tell of a build. */
function buildAndRun(project, native) {
  fs.rmSync(project.resolve("dist"), { recursive: true, force: true });
  const { stdout, stderr } = project.mypack(["--json"], { env: childEnvironment({ MYPACK_NATIVE: native }) });
  assert.ok(stdout, stderr);
  const stats = JSON.parse(stdout);
  const describe = ({ message }) => /\[tsl\][^]*?TS\d+: .*/.exec(message)?.[0] ?? message.split("\n")[0];
  const assets = stats.assets.map(({ name }) => name).sort();
  const entries = Object.keys(stats.entrypoints);
  const run = (entry) => project.node(["-e", RUNNER, project.resolve(`dist/${entry}.js`)]).output;
  const result = {
    errors: [...new Set(stats.errors.map(describe))].sort(),
    warnings: stats.warnings.map(describe).sort(),
    assets,
    declarations: assets.filter((name) => name.endsWith(".d.ts")).map((name) => project.read(`dist/${name}`)),
    seen: entries.map(run).join(""),
  };
  return [result, stats.native];
}

function compare(project) {
  const [expected] = buildAndRun(project, "0");
  const [actual, tallies] = buildAndRun(project, "1");
  assert.deepEqual(actual, expected);
  const summary = tallies.map(({ isReplaced, reason = "native" }) =>
    isReplaced ? reason : `real: ${reason}`,
  );
  return { ...actual, summary: summary.join("\n") };
}

/** Every program in one bundle, each in a folder of its own. */
function allPrograms(isWanted) {
  const files = {};
  const loads = [];
  for (const [index, [title, program]] of Object.entries(PROGRAMS).entries()) {
    if (!isWanted(program)) continue;
    for (const [name, text] of Object.entries(program)) {
      if (typeof text === "string")
        files[name.startsWith("node_modules") ? name : `src/p${index}/${name}`] = text;
    }
    loads.push(`seen.push(${JSON.stringify(title)}); await require("./p${index}/index").done;`);
  }
  return {
    ...files,
    "src/main.js": `exports.done = (async () => { ${loads.join("\n")} seen.push("end"); })();`,
  };
}

const DECORATORS = { experimentalDecorators: true, emitDecoratorMetadata: true };

for (const [options, compilerOptions] of [
  ["{ transpileOnly: true }", { target: "es2022", module: "esnext", strict: true }],
  ["{ transpileOnly: true }", { target: "es2015", module: "commonjs", esModuleInterop: true }],
  ["{ happyPackMode: true }", { target: "es2016" }],
  ["{}", { target: "es2019", module: "es2020", moduleResolution: "node", moduleDetection: "force" }],
  ["{}", { module: "node16", strict: true }],
]) {
  test(`programs do the same with ${options} and ${JSON.stringify(compilerOptions)}`, (t) => {
    const isCommonJs = /commonjs|node/.test(compilerOptions.module ?? "");
    const files = allPrograms(
      ({ needsProgram, needsCommonJs }) =>
        (options === "{}" || !needsProgram) && (isCommonJs || !needsCommonJs),
    );
    const all = { ...compilerOptions, ...DECORATORS, types: options === "{}" ? ["typed"] : [] };
    const { seen, summary } = compare(createTsProject(t, files, all, options, 'entry: "./src/main.js"'));
    assert.match(seen, /'end'/);
    assert.match(summary, /^native/);
    assert.doesNotMatch(summary, /real:|does not take/);
  });
}

for (const target of ["es5", "es2016"]) {
  test(`code that is lowered wrongly natively goes to TypeScript for ${target}`, (t) => {
    // Left out are those that tsc itself gets wrong.
    const forEs5 = Object.keys(FAULTS).filter((name) => name !== "closureInHead");
    const names = target === "es5" ? forEs5 : ["unnamedClass", "chainCall", "restParameter"];
    const files = Object.fromEntries(names.map((name) => [`src/${name}.ts`, FAULTS[name].code]));
    const loads = names.map((name) => `seen.push(await require("./${name}").default);`);
    files["src/main.js"] = `exports.done = (async () => { ${loads.join("")} seen.push("end"); })();`;
    const options = "{ happyPackMode: true }";
    const { seen, summary } = compare(
      createTsProject(t, files, { target }, options, 'entry: "./src/main.js"'),
    );
    assert.match(seen, /'Foo'[^]*'end'/);
    assert.match(
      summary,
      target === "es5" ? /^TypeScript .* the target ES5$/ : /^(?:.* for lowering .*\n?){3}$/,
    );
  });
}

const USES_RXJS = `import { from, interval, lastValueFrom, Subject, VirtualTimeScheduler, EmptyError, EMPTY } from "./rxjs/index";
  import { bufferCount, map, mergeMap, scan, take, toArray } from "./rxjs/operators/index";
  export const done = (async () => {
    seen.push(await lastValueFrom(from([1, 2, 3]).pipe(mergeMap(async (n) => n * 2), scan((a, b) => a + b), toArray())));
    const [time, subject] = [new VirtualTimeScheduler(), new Subject<number>()];
    subject.pipe(map((n) => n + time.now()), bufferCount(2)).subscribe((pair) => seen.push(pair));
    interval(10, time).pipe(take(4)).subscribe(subject);
    time.flush();
    seen.push(await lastValueFrom(EMPTY).catch((error) => error instanceof EmptyError));
  })();`;

for (const [options, compilerOptions] of [
  ["{ transpileOnly: true }", { target: "es2015", module: "commonjs" }],
  [
    "{ onlyCompileBundledFiles: true }",
    { target: "es2017", module: "esnext", moduleResolution: "node", strict: true },
  ],
]) {
  test(`the sources of rxjs do the same with ${options} and ${compilerOptions.target}`, (t) => {
    const all = { ...compilerOptions, lib: ["es2020", "dom"] };
    const project = createTsProject(t, { "src/index.ts": USES_RXJS }, all, options);
    fs.cpSync(path.join(PACKAGES, "rxjs/src"), project.resolve("src/rxjs"), { recursive: true });
    const { seen, summary } = compare(project);
    assert.match(seen, /\[ 2, 6, 12 \], \[ 10, 21 \], \[ 32, 43 \], true/);
    assert.match(summary, /^native/);
  });
}

test("the decorators in the sources of sprotty inject the same services", (t) => {
  const index = `import "reflect-metadata"; import { Container } from "inversify";
    import services from "./sprotty/base/di.config"; import { TYPES } from "./sprotty/base/types";
    import { CommandStack } from "./sprotty/base/commands/command-stack";
    import { SModelRegistry } from "./sprotty/base/model/smodel-factory";
    const container = new Container(); container.load(services);
    const root = container.get<any>(TYPES.IModelFactory).createRoot({ type: "root", id: "a", children: [{ type: "leaf", id: "b" }] });
    seen.push(root.index.getById("b").parent.id, Object.keys(container.get<object>(TYPES.IActionDispatcher)));
    for (const decorated of [CommandStack, SModelRegistry]) {
      for (const key of Reflect.getMetadataKeys(decorated)) seen.push(key, Reflect.getMetadata(key, decorated));
    }`;
  const compilerOptions = { ...DECORATORS, target: "es2019", module: "commonjs", jsx: "react" };
  const more = `externals: ({ request }, done) => done(null, /^[a-z]/.test(request) ? "commonjs " + require.resolve(request, { paths: [${JSON.stringify(PACKAGES)}] }) : undefined),`;
  const project = createTsProject(
    t,
    { "src/index.ts": index },
    compilerOptions,
    "{ transpileOnly: true }",
    more,
  );
  fs.cpSync(path.join(PACKAGES, "sprotty/src"), project.resolve("src/sprotty"), { recursive: true });
  const { seen, summary } = compare(project);
  assert.match(seen, /^\[\s*'a',[^]*inversify:tagged_props[^]*design:paramtypes/);
  assert.match(summary, /^native/);
});

test("type errors and declaration files arrive as before", (t) => {
  const files = {
    "src/index.ts": `import { n } from "@/lib"; export { Shape } from "./shape"; import "./gone-types";
      export const text: string = n; seen.push(text); undeclared;`,
    "src/gone-types.ts": 'import type { T } from "./gone"; export let t: T;',
    "src/lib.ts": "export const n = 1;",
    "src/shape.ts": "export interface Shape { bad: Missing }",
    "src/unbundled.ts": "export const wrong: number = '';",
    "src/skipped.ts": "export const wrong: number = '';",
  };
  const compilerOptions = {
    ...{ target: "es2020", module: "esnext", moduleResolution: "bundler", paths: { "@/*": ["./src/*"] } },
    ...{ declaration: true, declarationMap: true, outDir: "dist/types" },
  };
  const options = '{ reportFiles: ["src/**/*.ts", "!src/skipped.ts"], ignoreDiagnostics: [2304] }';
  const more = 'resolve: { extensions: [".ts"], alias: { "@": __dirname + "/src" } }';
  const { errors, assets, summary } = compare(createTsProject(t, files, compilerOptions, options, more));
  assert.deepEqual(
    errors.map((error) => /(\w+\.ts\(.*\))\s+(TS\d+)/.exec(error).slice(1).join(" ")),
    ["types.ts(1,24) TS2307", "index.ts(2,20) TS2322", "unbundled.ts(1,14) TS2322"],
  );
  assert.ok(assets.includes("types/shape.d.ts"));
  assert.match(summary, /exported again/);
});

test("in a package of ES modules, nodenext resolves and emits as before", (t) => {
  const files = {
    "src/package.json": '{ "type": "module" }',
    "src/index.ts":
      'import { n } from "./lib"; import { kind } from "dual"; const k: 1 = kind; seen.push(n, k);',
    "src/lib.ts": "export const n = 1;",
    "node_modules/dual/package.json": '{ "exports": { "import": "./a.mjs", "require": "./b.cjs" } }',
    "node_modules/dual/a.mjs": 'export const kind = "import";',
    "node_modules/dual/a.d.mts": 'export const kind: "import";',
    "node_modules/dual/b.cjs": 'exports.kind = "require";',
    "node_modules/dual/b.d.cts": 'export const kind: "require";',
  };
  assert.equal(compare(createTsProject(t, files, { module: "nodenext" })).errors.length, 2);
});

test("JSX, suffixes, syntax errors, node16 and the type checker's plugin are as before without a check", (t) => {
  const files = {
    "package.json": '{ "type": "module" }',
    "src/index.ts":
      'import { view } from "./view"; import part from "./part.vue"; import "./broken"; import "./modern"; seen.push(view, part, typeof exports);',
    "src/view.tsx":
      'import { h, Tag } from "./h"; const p = { a: 1 }; export const view = <Tag {...p} x:y="1"> a&amp;b <i /> </Tag>;',
    "src/h.ts": 'export const h = (...all: unknown[]) => all, Tag = "tag";',
    "src/part.vue": "export default 1 as number;",
    "src/broken.ts": "const wrong: string = 1;\nconst list = [{} {}];",
    "src/modern.ts": "@((_: any, { name }: any) => void seen.push(name)) class A { accessor x = 1 }",
  };
  const more = "plugins: [new (class ForkTsCheckerWebpackPlugin { apply() {} })()]";
  const compilerOptions = { module: "node16", jsx: "react", jsxFactory: "h" };
  const project = createTsProject(t, files, compilerOptions, "{ appendTsSuffixTo: [/\\.vue$/] }", more);
  fs.renameSync(project.resolve("webpack.config.js"), project.resolve("webpack.config.cjs"));
  const { errors, summary } = compare(project);
  assert.match(errors.join(), /broken\.ts\(2,18\)\s+TS1005/);
  assert.match(summary, /standard decorators/);
});

test("the checker reads what an earlier loader gives, and Vue's components compile", (t) => {
  const files = {
    "src/index.ts":
      'import { n } from "./lib"; const kept: 2 = n; const wrong: 1 = n; seen.push(kept, wrong);',
    "src/lib.ts": "export const n = NUMBER;",
    "before.js": 'module.exports = (text) => text.replace("NUMBER", "2");',
  };
  const rules = `module: { rules: [{ test: /ts$/, use: [${JSON.stringify(TS_LOADER)}, "./before.js"] }] }`;
  const checked = compare(createTsProject(t, files, { target: "es2020" }, "{}", rules));
  assert.match(checked.errors.join(), /^[^,]*\(1,53\)\s+TS2322[^,]*$/);

  const component = {
    "src/index.ts": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer"; import App from "./App.vue";
      export const done = renderToString(createSSRApp(App, { n: 2 })).then((html) => seen.push(html));`,
    "src/App.vue": `<script setup lang="ts">enum E { A = 3 } const { n } = defineProps<{ n: number }>(); const sum: number = n + E.A;</script>
      <template><b>{{ (sum as number).toFixed(1) }}</b></template>`,
  };
  const vue = `plugins: [new (require("vue-loader").VueLoaderPlugin)()], externals: { vue: "commonjs vue", "vue/server-renderer": "commonjs vue/server-renderer" },
    module: { rules: [{ test: /\\.vue$/, loader: "vue-loader" },
      { test: /\\.ts$/, loader: "ts-loader", options: { transpileOnly: true, appendTsSuffixTo: ["\\\\.vue$"] } }] }`;
  const project = createTsProject(
    t,
    component,
    { target: "es2020", module: "esnext", sourceMap: true },
    "{}",
    vue,
  );
  fs.mkdirSync(project.resolve("node_modules"));
  for (const name of ["vue", "vue-loader", "ts-loader"]) {
    fs.symlinkSync(path.join(PACKAGES, name), project.resolve(`node_modules/${name}`), "junction");
  }
  const { seen, summary } = compare(project);
  assert.deepEqual([seen, summary], ["[ '<b>5.0</b>' ]\n", "native"]);
});

test("what is not understood goes to the real loader, with the reason", (t) => {
  for (const [compilerOptions, options, reason] of [
    [{}, "{ transpileOnly: true, getCustomTransformers: () => ({}) }", "the option getCustomTransformers"],
    [{ module: "umd" }, "{ transpileOnly: true }", "the compiler option module: umd"],
    [{ target: "es5" }, "{}", "the target ES5 with a type check"],
  ]) {
    const project = createTsProject(
      t,
      { "src/index.ts": "seen.push(1 as number);" },
      compilerOptions,
      options,
    );
    const [{ seen }, [tally]] = buildAndRun(project, "1");
    assert.deepEqual([seen, tally.isReplaced, tally.reason], ["[ 1 ]\n", false, reason]);
  }
});

test("source maps lead to the TypeScript, through CommonJS and SWC", (t) => {
  const source =
    'import { a } from "./a";\nexport async function fail() {\n  for (const b of a) throw new Error(b);\n}';
  const files = { "src/index.ts": source, "src/a.ts": "export const a = [];" };
  const project = createTsProject(
    t,
    files,
    { sourceMap: true, target: "es2015", module: "commonjs" },
    "{ transpileOnly: true }",
    'devtool: "source-map"',
  );
  project.mustBuild(["--native"]);
  const lines = project.read("dist/main.js").split("\n");
  const line = lines.findIndex((text) => text.includes("throw new Error(b)"));
  const map = JSON.parse(project.read("dist/main.js.map"));
  const place = new SourceMap(map).findEntry(line, lines[line].indexOf("throw"));
  assert.deepEqual([place.originalLine, place.originalColumn], [2, 21]);
  assert.equal(map.sourcesContent[map.sources.indexOf(place.originalSource)], source);
  assert.doesNotMatch(project.read("dist/main.js"), /\basync function fail\b/);
});

test("the disk cache does not hide a type error", (t) => {
  const files = { "src/index.ts": "export {};", "src/other.ts": "export const n: number = 1;" };
  const project = createTsProject(t, files, { target: "es2020" }, "{}", 'cache: { type: "filesystem" }');
  project.mustBuild(["--native"]);
  project.write("src/other.ts", "export const n: number = '';");
  assert.match(project.mypack(["--native"]).output, /TS2322/);
});

test("a watcher follows types that are not bundled, and the const enums of other files", async (t) => {
  const tsconfig = { compilerOptions: { target: "es2020", lib: ["es5"], types: [], skipLibCheck: true } };
  const files = {
    "tsconfig.json": JSON.stringify(tsconfig),
    "index.ts": 'import { E } from "./e"; import { T } from "./t"; export const value: T = E.A;',
    "e.ts": "export enum E { A = 1 }",
    "t.ts": "export type T = number;",
  };
  const project = watchProject(t, files, {
    entry: "./index.ts",
    mypack: { native: true, diskCache: false },
    resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\.ts$/, loader: TS_LOADER }] },
  });
  await project.expect(1);
  for (const [file, text, expected] of [
    ["e.ts", "export declare const enum E { A = 2 }", 2],
    ["t.ts", "export type T = string;", /\[tsl\] ERROR in .*index\.ts/],
    ["t.ts", "export type T = number;", 2],
    ["e.ts", "export declare const enum E { A = 3 }", 3],
  ]) {
    project.write(file, text);
    await project.expect(expected);
  }
});
