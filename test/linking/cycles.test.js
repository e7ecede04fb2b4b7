const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");
const { createProject } = require("../support/project");

const cycleWith = (reader, declaration = "export class Base {}") => ({
  "index.js": `export * from "./base";`,
  "base.js": `// first line\nexport * from "./derived";\n${declaration}`,
  "derived.js": `import { Base } from "./base";\n${reader}`,
});

for (const mode of MODES) {
  test(`a cycle that throws is reported in ${mode}, and does throw`, async () => {
    const result = await build(cycleWith("export class Derived extends Base {}"), { mode });
    assert.deepEqual(
      result.compilation.warnings.map(({ diagnostic }) => diagnostic.code),
      ["read-before-initialized"],
    );
    assert.throws(() => result.load(), ReferenceError);
  });

  test(`harmless cycles say nothing in ${mode}`, async () => {
    const harmless = [
      cycleWith("export const make = () => new Base();"),
      cycleWith("export class Holder { field = Base; }"),
      cycleWith("export const kind = typeof Base;", "export function Base() {}"),
      cycleWith("export const early = Base;", "export var Base = 1;"),
      cycleWith("export const maybe = globalThis.never && Base;"),
      cycleWith("(() => { if (!globalThis.never) return; Base; })(); export {};"),
      cycleWith("(function () { { return; } Base; })(); (function* () { Base; })(); export {};"),
      cycleWith("(async () => { await 0; Base; })(); export {};"),
      cycleWith("try { Base; } catch {} export {};"),
      { ...cycleWith("export class Derived extends Base {}"), "index.js": `export * from "./derived";` },
    ];
    for (const files of harmless) assert.equal(typeof (await run(files, { mode })), "object");
  });
}

test("the command line names the binding, its place, the cycle and the import to move", (t) => {
  const project = createProject(t, cycleWith("export class Derived extends Base {}"));
  const { status, output } = project.mypack(["./index.js", "--mode", "development"]);
  assert.equal(status, 0);
  assert.match(output, /derived\.js:2:30/);
  assert.match(output, /'Base' is read here before \.\/base\.js has initialized it/);
  assert.match(output, /\.\/base\.js -> \.\/derived\.js -> \.\/base\.js/);
  assert.match(output, /Move the import of '\.\/derived' at \.\/base\.js:2/);
});

test("a function that is called where it stands reads at once", async () => {
  for (const reader of ["(() => Base.name)();", "(function () { const a = 1; return Base; })();"]) {
    const result = await build(cycleWith(`${reader} export {};`));
    assert.match(result.warnings.join(), /'Base' is read here before/);
    assert.throws(() => result.load(), ReferenceError);
  }
});
