// Bundles each program twice, from what tsc emits and from its source, and compares what the two bundles do.
const assert = require("node:assert/strict");
const { test } = require("node:test");
const { buildCleanly } = require("../support/build");
const { PROGRAMS } = require("./programs");
const { emitWithTsc, observe, typescriptFolder } = require("./with-tsc");

const { version } = require(`${typescriptFolder}/package.json`);

const VARIANTS = [
  ["development", { target: "es2022", strict: true }],
  ["production", { target: "es2020" }],
];

async function compare(sources, compilerOptions, mode, module = "esnext") {
  const emitted = emitWithTsc(sources, { moduleResolution: "node", ...compilerOptions, module });
  const expected = await observe((await buildCleanly(emitted)).load);
  assert.notDeepEqual(expected, []);
  const files = {
    ...sources,
    "tsconfig.json": JSON.stringify({ compilerOptions }),
    "node_modules/typescript/package.json": JSON.stringify({ version }),
  };
  const config = { entry: "./index.ts", mode, optimization: { minimize: false } };
  assert.deepEqual(await observe((await buildCleanly(files, config)).load), expected);
}

for (const [title, { options, needsProgram: _, needsCommonJs, ...sources }] of Object.entries(PROGRAMS)) {
  for (const [mode, variant] of VARIANTS) {
    test(`${title}: ${variant.target} in ${mode}`, () =>
      compare(sources, { ...variant, ...options }, mode, needsCommonJs && "commonjs"));
  }
}

test("verbatimModuleSyntax keeps the imports that tsc keeps", { skip: version < "5" }, () => {
  const sources = { ...PROGRAMS["unused imports"] };
  sources["index.ts"] = sources["index.ts"].replace("{ T }", "type { T }");
  return compare(sources, { target: "es2022", verbatimModuleSyntax: true }, "development");
});

test("under isolatedModules, the module of a const enum is loaded", () => {
  const sources = {
    "index.ts": 'import { E } from "./e"; seen.push(E.A);',
    "e.ts": 'seen.push("loaded"); export const enum E { A = 1 }',
  };
  return compare(sources, { target: "es2022", isolatedModules: true }, "development");
});

test("importsNotUsedAsValues counts in the versions that have it", () =>
  compare(
    PROGRAMS["unused imports"],
    { target: "es2022", importsNotUsedAsValues: "preserve" },
    "development",
  ));

test("with no target, fields are as the version's default target has them", () => {
  const source = "class A { x?: 1; y = 2 } seen.push(Object.keys(new A())); export {};";
  return compare({ "index.ts": source }, {}, "development");
});
