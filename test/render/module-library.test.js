// Libraries of type "module", imported by Node.
const assert = require("node:assert/strict");
const { describe, test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { MODES, build } = require("../support/build");
const { buildOnDisk } = require("./support");

async function importLibrary(t, files, config) {
  const output = { library: { type: "module" }, ...config.output };
  const project = await buildOnDisk(t, files, { target: "node20", ...config, output });
  return {
    library: await import(pathToFileURL(project.resolve("dist/main.mjs"))),
    code: project.read("dist/main.mjs"),
  };
}

const COUNTER = `export let count = 0; export const increase = () => ++count; export { count as "odd name" }; export default "default";`;

for (const mode of MODES) {
  describe(mode, () => {
    test("the entry's variables are exported live, without a runtime", async (t) => {
      const { library, code } = await importLibrary(t, { "index.js": COUNTER }, { mode });
      library.increase();
      assert.deepEqual([library.count, library["odd name"], library.default], [1, 1, "default"]);
      assert.doesNotMatch(code, /defineProperty/);
    });

    test("externals are passed on by name and by star", async (t) => {
      const files = {
        "index.js": `export { increase, count as total } from "counter"; export * from "./barrel"; export * as path from "path";`,
        "barrel.js": `export * from "node:os"; export const own = 1;`,
        "dist/counter.mjs": COUNTER,
      };
      const { library } = await importLibrary(t, files, { mode, externals: { counter: "./counter.mjs" } });
      library.increase();
      assert.deepEqual(
        [library.total, library.own, library.EOL, library.path.sep],
        [1, 1, require("node:os").EOL, require("node:path").sep],
      );
    });

    test("an entry that cannot stand at the top level still exports its values", async (t) => {
      const files = {
        "index.js": `export const Object = "mine"; export const later = () => import("./lazy"); export { sep } from "./old";`,
        "lazy.js": "export default Object.keys({ key: 1 });",
        "old.js": `exports.sep = require("path").posix.sep;`,
      };
      for (const config of [{}, { optimization: { runtimeChunk: "single" } }, { devtool: "eval" }]) {
        const { library } = await importLibrary(t, files, { mode, ...config });
        assert.deepEqual(
          [library.Object, library.sep, (await library.later()).default],
          ["mine", "/", ["key"]],
        );
      }
    });

    test("an entry that awaits is exported once it has finished", async (t) => {
      const files = { "index.js": "export const value = await Promise.resolve(7);" };
      assert.equal((await importLibrary(t, files, { mode })).library.value, 7);
    });
  });
}

test("a CommonJS entry is the default export", async (t) => {
  const { library } = await importLibrary(t, { "index.js": "module.exports = () => 1;" }, {});
  assert.equal(library.default(), 1);
});

test("library.export keeps one export", async (t) => {
  const output = { library: { type: "module", export: "increase" } };
  assert.deepEqual(Object.keys((await importLibrary(t, { "index.js": COUNTER }, { output })).library), [
    "increase",
  ]);
});

test("a CommonJS external gets a require function in an ES module", async (t) => {
  const files = { "index.js": `export { sep } from "paths";` };
  const { library } = await importLibrary(t, files, { externals: { paths: "commonjs node:path" } });
  assert.equal(library.sep, require("node:path").sep);
});

test("externals are imported as the source imports them, and in its order", async (t) => {
  const files = {
    "index.js": `import "first"; import second, { "odd name" as odd, increase } from "second"; import * as third from "third";
      export const read = () => [second, increase(), odd, third.missing];`,
    "dist/first.mjs": "",
    "dist/second.mjs": COUNTER,
    "dist/third.mjs": "",
  };
  const externals = { first: "./first.mjs", second: "./second.mjs", third: "./third.mjs" };
  for (const concatenateModules of [true, false]) {
    const optimization = { minimize: false, concatenateModules };
    const { library, code } = await importLibrary(t, files, { mode: "production", externals, optimization });
    assert.deepEqual(library.read(), ["default", 1, 1, undefined]);
    const statements = code.match(/^import .*/gm).map((line) => line.replace(/ as \w+/g, ""));
    assert.deepEqual(
      statements,
      concatenateModules
        ? [
            'import "./first.mjs";',
            'import { default, increase, "odd name" } from "./second.mjs";',
            'import * from "./third.mjs";',
          ]
        : ["first", "second", "third"].map((name) => `import * from "./${name}.mjs";`),
    );
  }
});

test("the phase of an external's import is kept, where the target has it", async () => {
  const files = {
    "index.js": `import defer * as a from "a"; import source b from "b";
      export default [a.x, b, import.defer("c"), import.source("d")];`,
  };
  const buildFor = (environment) =>
    build(files, {
      externals: /^[a-d]$/,
      externalsType: "module-import",
      experiments: { deferImport: true, sourceImport: true },
      output: { module: true, library: { type: "module" }, environment },
    });
  const code = (await buildFor({ deferImport: true, sourceImport: true })).read("main.mjs");
  assert.match(code, /^import defer \* as \S+ from "a";\nimport source \S+ from "b";/);
  assert.match(code, /= import\.defer\("c"\)/);
  assert.match(code, /= import\.source\("d"\)/);
  assert.match((await buildFor({})).errors[0], /output\.environment\.deferImport/);
});
