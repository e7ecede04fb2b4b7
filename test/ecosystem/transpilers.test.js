const assert = require("node:assert/strict");
const path = require("node:path");
const { test } = require("node:test");
const { FIXTURES, Fixture, buildApp } = require("../support/fixture");

test("swc-loader compiles TypeScript to ES5", async (t) => {
  const app = await buildApp(t, "swc");
  assert.equal(await app.print("dist/main.js"), "took first");
  assert.doesNotMatch(app.read("dist/main.js"), /\basync\b|\bclass\s*\w*\s*\{/);
});

test("esbuild-loader compiles, defines and minifies", async (t) => {
  const app = await buildApp(t, "esbuild");
  assert.equal(await app.print("dist/main.js"), "Triangle 8 cm");
  assert.match(app.read("dist/main.js"), /^\/\* by esbuild \*\//);
  assert.doesNotMatch(app.read("dist/main.js"), /lengthOfSide/);
});

test("ts-loader compiles and emits declarations, and tsconfig-paths resolves", async (t) => {
  const app = await buildApp(t, "typescript");
  assert.equal(await app.print("dist/main.js"), "12.50 EUR");
  assert.match(app.read("dist/types/money/format.d.ts"), /declare function formatPrice/);
});

test("ts-loader fails the build on a type error", async (t) => {
  const files = { "src/index.ts": 'export const count: number = "three";' };
  const { output } = await buildApp(t, "typescript", { files, status: 1 });
  assert.match(output, /index\.ts/);
  assert.match(output, /TS2322: Type 'string' is not assignable to type 'number'/);
});

test("thread-loader runs ts-loader in another process", async (t) => {
  const app = await buildApp(t, "threads");
  assert.equal(await app.print("dist/main.js"), "6");
});

test("fork-ts-checker fails the build on a type error", async (t) => {
  const files = { "src/index.ts": 'import { sum } from "./sum";\nsum("123");' };
  const { output } = await buildApp(t, "threads", { files, status: 1 });
  assert.match(output, /src\/index\.ts:2:5/);
  assert.match(output, /TS2345/);
});

test("stack traces lead to the sources through source-map-loader, babel-loader and the minifier", async (t) => {
  const app = new Fixture(t, "apps/source-maps");
  const tsc = path.join(FIXTURES, "node_modules/typescript/bin/tsc");
  await app.print(tsc, "library/divide.ts", "--sourceMap", "--target", "es2020", "--noCheck", "--noResolve");
  await app.build();
  const [library, own] = (await app.print("--enable-source-maps", "dist/main.js")).split("\n");
  assert.match(library, /library\/divide\.ts:6:/);
  assert.match(own, /src\/index\.js:7:/);
});
