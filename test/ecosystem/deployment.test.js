const assert = require("node:assert/strict");
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const { test } = require("node:test");
const { gunzipSync } = require("node:zlib");
const { buildApp } = require("../support/fixture");

const leavesOf = (group) => (group.groups ? group.groups.flatMap(leavesOf) : [group]);

test("plugins that prepare a deployment, from an ES module config", async (t) => {
  const app = await buildApp(t, "deployment", { files: { "dist/stale.js": "" } });
  const [main] = app.emitted(/^main\.\w{8}\.js$/);
  const [settings] = app.emitted(/^settings\.\w{8}\.js$/);
  const [logo] = app.emitted(/^logo\.\w{8}\.svg$/);
  const code = app.read(`dist/${main}`);
  assert.equal(
    await app.print("-e", `globalThis.self = globalThis; require("./dist/${main}")`),
    `REACT 19! /static/${logo}`,
  );

  await t.test("clean-webpack-plugin removes old output", () => {
    assert.deepEqual(app.emitted(/stale/), []);
  });

  await t.test("copy-webpack-plugin copies a folder", () => {
    assert.equal(app.read("dist/robots.txt"), "User-agent: *\n");
    assert.equal(app.read("dist/legal/terms.txt"), "Be kind.\n");
  });

  await t.test("compression-webpack-plugin compresses the final bytes", () => {
    assert.equal(gunzipSync(fs.readFileSync(app.resolve(`dist/${main}.gz`))).toString(), code);
  });

  await t.test("webpack-manifest-plugin maps names to URLs", () => {
    const manifest = app.readJson("dist/manifest.json");
    assert.equal(manifest["main.js"], `/static/${main}`);
    assert.equal(manifest["settings.js"], `/static/${settings}`);
    assert.equal(manifest["logo.svg"], `/static/${logo}`);
    assert.equal(manifest["robots.txt"], "/static/robots.txt");
  });

  await t.test("webpack-assets-manifest lists entry points and integrity", () => {
    const manifest = app.readJson("dist/assets-manifest.json");
    const integrity = `sha256-${createHash("sha256").update(code).digest("base64")}`;
    assert.deepEqual(manifest["main.js"], { src: main, integrity });
    assert.equal(manifest["logo.svg"].src, logo);
    assert.deepEqual(manifest.entrypoints.main.assets.js, [main]);
  });

  await t.test("license-webpack-plugin finds the bundled package", () => {
    assert.match(app.read("dist/main.licenses.txt"), /^react\nMIT\n/);
  });

  await t.test("webpack-bundle-analyzer sizes assets and modules", () => {
    const report = app.readJson("dist/report.json").find((asset) => asset.label === main);
    assert.equal(report.parsedSize, code.length);
    const shout = leavesOf(report).find((module) => module.label === "shout.cjs");
    assert.equal(shout.statSize, app.read("src/shout.cjs").length);
    assert.ok(shout.parsedSize > 20, "the analyzer finds the module in the minified file");
    assert.deepEqual(app.readJson("dist/stats.json").assetsByChunkName.settings, [settings]);
  });
});
