const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const mypack = require("../..");
const { listOptions, loadDescribedOptions } = require("../../scripts/option-descriptions");
const { PAGE, renderPage } = require("../../scripts/option-docs");
const { FIXTURES } = require("../support/fixture");

test("every option has a description", () => {
  const options = listOptions(loadDescribedOptions().configuration.configuration);
  assert.ok(options.some((option) => option.path === "optimization.splitChunks.cacheGroups.*.priority"));
  assert.deepEqual(
    options.filter(({ shape }) => !shape.description).map((option) => option.path),
    [],
    "write a /** comment */ on each of these properties in src/config/options",
  );
});

test("docs/options.md is what the descriptions say", async () => {
  assert.ok(fs.readFileSync(PAGE, "utf8") === (await renderPage()), "it is out of date: run `npm run docs`");
});

test("every flag has the description of its option", () => {
  const flags = mypack.cli.getArguments();
  assert.match(flags["module-rules-enforce"].description, /^Runs this rule's loaders before/);
  assert.match(flags["resolve-loader-extensions"].description, /^The extensions to try/);
  assert.deepEqual(
    Object.keys(flags).filter((name) => /^Sets \S+$/.test(flags[name].description)),
    [],
  );
});

test("an editor shows the description of an option", () => {
  const ts = require(path.join(FIXTURES, "node_modules/typescript"));
  const file = path.join(__dirname, "hover.ts").replaceAll("\\", "/");
  const source = `import type { Configuration } from "../../dist";
    export const config: Configuration = {
      bail: true,
      output: { library: { type: "umd" } },
      resolve: { symlinks: false },
      module: { rules: [{ enforce: "pre", oneOf: [] }] },
      optimization: { splitChunks: { cacheGroups: { vendor: { priority: 1 } } } },
      stats: { reasons: true },
    };`;
  const readFile = (name) => (name === file ? source : ts.sys.readFile(name));
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.Node16, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(readFile(name) ?? ""),
  });
  const hintAt = (key) =>
    ts.displayPartsToString(service.getQuickInfoAtPosition(file, source.indexOf(`${key}:`)).documentation);
  assert.match(hintAt("bail"), /^Stops at the first error/);
  assert.match(hintAt("type"), /^How the exports are published/);
  assert.match(hintAt("symlinks"), /^Follows symbolic links/);
  assert.match(hintAt("enforce"), /^Runs this rule's loaders/);
  assert.match(hintAt("oneOf"), /^Nested rules/);
  assert.match(hintAt("priority"), /^A module that fits several groups/);
  assert.match(hintAt("reasons"), /^Shows what imports each module/);
});
