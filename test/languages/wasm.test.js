const assert = require("node:assert/strict");
const { test } = require("node:test");
const { readInterface } = require("../../dist/languages/wasm/read-interface");
const { MODES, build, buildCleanly } = require("../support/build");
const { openPage, serve, expectText } = require("../support/browser");
const { createProject } = require("../support/project");

const sized = (bytes) => [bytes.length, ...bytes];
const name = (text) => sized([...Buffer.from(text)]);
const section = (id, ...items) => [id, ...sized([items.length, ...items.flat()])];

/** Imports a memory, a global `base` and a function `double` from ./env.js; exports run(x) = double(x + base). */
const BINARY = Buffer.from([
  ...Buffer.from("\0asm\x01\0\0\0"),
  ...section(1, [0x60, 1, 0x7f, 1, 0x7f]),
  ...section(
    2,
    [...name("./env.js"), ...name("memory"), 2, 1, 1, 2],
    [...name("./env.js"), ...name("base"), 3, 0x7f, 0],
    [...name("./env.js"), ...name("double"), 0, 0],
  ),
  ...section(3, [0]),
  ...section(7, [...name("run"), 0, 1]),
  ...section(10, sized([0, 0x20, 0, 0x23, 0, 0x6a, 0x10, 0, 0x0b])),
]);

const FILES = {
  "a.wasm": BINARY,
  "env.js": `export const memory = new WebAssembly.Memory({ initial: 1, maximum: 2 });
    export const base = 20;
    export const double = (x) => x * 2;`,
  "use.js": 'import { run } from "./a.wasm"; export const answer = run(1);',
  "index.js": 'export default import("./use.js").then(({ answer }) => answer);',
};

test("the imports and exports are read as the engine reads them, and a cut binary is refused", () => {
  const compiled = new WebAssembly.Module(BINARY);
  const { imports, exports } = readInterface(BINARY);
  assert.deepEqual(
    imports.map((each) => each.name),
    WebAssembly.Module.imports(compiled).map((each) => each.name),
  );
  assert.deepEqual(exports, ["run"]);
  assert.throws(() => readInterface(BINARY.subarray(0, 30)), /ends too early/);
});

const typed = (kind) => ({ module: { rules: [{ test: /\.wasm$/, type: `webassembly/${kind}` }] } });

for (const mode of MODES) {
  for (const kind of ["async", "sync"]) {
    test(`a ${kind} module runs on Node with its imports (${mode})`, async () => {
      const output = { webassemblyModuleFilename: "bin/[id].[fullhash:6].wasm" };
      const { load, errors } = await build(FILES, { mode, output, ...typed(kind) });
      assert.deepEqual(errors, []);
      assert.equal(await load().default, 42);
    });
  }
}

test("a browser fetches the binary", async (t) => {
  const project = createProject(t, {
    ...FILES,
    "page.js": 'import { answer } from "./use.js"; document.body.textContent = answer;',
    "dist/index.html": '<body><script src="main.js"></script>',
  });
  project.mustBuild(["./page.js", "--mode", "production"]);
  await expectText(await openPage(t, await serve(t, project.resolve("dist"))), "body", "42");
});

test("a synchronous module in an entry's chunk, and a file that is no binary, are errors", async () => {
  assert.match(
    (await build(FILES, { entry: "./use.js", ...typed("sync") })).errors[0],
    /in an initial chunk/,
  );
  assert.match((await build({ ...FILES, "a.wasm": "(module)" })).errors[0], /not WebAssembly/);
});

for (const mode of MODES) {
  test(`import source gives the compiled module, beside an ordinary import (${mode})`, async () => {
    const index = `import source compiled from "./a.wasm";
      import { run } from "./a.wasm";
      const env = { memory: new WebAssembly.Memory({ initial: 1, maximum: 2 }), base: 1, double: (x) => x * 3 };
      export const results = [
        run(1),
        new WebAssembly.Instance(compiled, { "./env.js": env }).exports.run(1),
        compiled === (await import.source("./a.wasm")),
      ];`;
    const result = await buildCleanly(
      { ...FILES, "index.js": index },
      { mode, experiments: { sourceImport: true } },
    );
    assert.deepEqual((await result.load()).results, [42, 6, true]);
  });
}

test("import source needs its experiment, and a binary", async () => {
  const files = { ...FILES, "index.js": 'import source env from "./env.js";' };
  assert.match((await build(files)).errors.join(), /experiments\.sourceImport/);
  assert.match((await build(files, { experiments: { sourceImport: true } })).errors[0], /Only WebAssembly/);
});
