const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build } = require("../support/build");
const { watchProject } = require("../support/watch");
const { assertSameAsNode } = require("./same-as-node");

const CALLER = `import { f } from "./a.mjs"; log(f());`;
const HOISTED = `export function f() { return "hoisted"; }`;

for (const [how, files] of Object.entries({
  "a re-export": { "a.mjs": `export { f } from "./b.mjs";`, "b.mjs": `import "./c.mjs"; ${HOISTED}` },
  "export *": { "a.mjs": `export * from "./b.mjs";`, "b.mjs": `import "./c.mjs"; ${HOISTED}` },
  "a re-export of a module that has not started": {
    "a.mjs": `import "./c.mjs"; export { f } from "./b.mjs";`,
    "b.mjs": HOISTED,
  },
  "a namespace": {
    "a.mjs": `export * as b from "./b.mjs";`,
    "b.mjs": `import "./c.mjs"; ${HOISTED}`,
    "c.mjs": `import { b } from "./a.mjs"; log(b.f());`,
  },
  "another hoisted function": {
    "a.mjs": `import { f as g } from "./b.mjs"; export function f() { return g(); }`,
    "b.mjs": `import "./c.mjs"; ${HOISTED}`,
  },
  "a function that reads modules which have finished": {
    "index.mjs": `import "./done.mjs"; import "./done.cjs"; import "./a.mjs"; pending = import("./done.mjs");`,
    "a.mjs": `import "./c.mjs"; import { Done } from "./done.mjs"; import done from "./done.cjs";
      export function f() { return [new Done().value, done()]; }`,
    "done.mjs": `export class Done { value = 1; } log("done");`,
    "done.cjs": `module.exports = () => 2;`,
  },
  "a module with a scope of its own": {
    "a.mjs": `export { f } from "./b.mjs"; log("a");`,
    "b.mjs": `import "./c.mjs"; ${HOISTED} eval("");`,
  },
  "modules that await": {
    "a.mjs": `export { f } from "./b.mjs"; await 0;`,
    "b.mjs": `import "./c.mjs"; ${HOISTED} await 0;`,
    "c.mjs": `await 0; ${CALLER}`,
  },
})) {
  test(`a cycle can call a hoisted function through ${how}`, (t) =>
    assertSameAsNode(t, { "index.mjs": `import "./a.mjs";`, "c.mjs": CALLER, ...files }));
}

const SOURCES = {
  "x.mjs": `export const both = "x", x = 1; export { x as alias };`,
  "y.mjs": `export const both = "y", y = 2;`,
};

for (const [what, files] of Object.entries({
  "two variables of one name": { "all.mjs": `export * from "./x.mjs"; export * from "./y.mjs";` },
  "a name of its own": {
    "all.mjs": `export * from "./x.mjs"; export * from "./y.mjs"; export const both = "own";`,
  },
  "a name that is picked": {
    "all.mjs": `export * from "./x.mjs"; export * from "./y.mjs"; export { both } from "./y.mjs";`,
  },
  "one variable by two ways": {
    "all.mjs": `export * from "./x.mjs"; export * from "./other.mjs";`,
    "other.mjs": `export { both, alias as x } from "./x.mjs";`,
  },
  "a conflict further down": {
    "all.mjs": `export * from "./other.mjs";`,
    "other.mjs": `export * from "./x.mjs"; export * from "./y.mjs";`,
  },
  "a cycle": {
    "all.mjs": `export * from "./other.mjs"; export * from "./x.mjs"; export * from "./all.mjs";`,
    "other.mjs": `export * from "./all.mjs"; export const other = 3;`,
  },
  "a name that comes back through a cycle": {
    "all.mjs": `export * from "./other.mjs"; export * from "./x.mjs";`,
    "other.mjs": `export { both } from "./all.mjs";`,
  },
})) {
  test(`export * gives the namespace of the language for ${what}`, (t) =>
    assertSameAsNode(t, {
      "index.mjs": `import * as all from "./all.mjs"; log(Object.entries(all), "both" in all, all.both);`,
      ...SOURCES,
      ...files,
    }));
}

for (const mode of MODES) {
  test(`an ambiguous name that is imported by name is the first, with a warning, in ${mode}`, async () => {
    const files = {
      "index.js": `import { both } from "./outer.js"; export const result = both;`,
      "outer.js": `export * from "./all.js";`,
      "all.js": `export * from "./x.mjs"; export * from "./y.mjs";`,
      ...SOURCES,
    };
    const result = await build(files, { mode });
    assert.match(result.warnings.join(), /conflicting star exports: 'both'/);
    assert.equal(result.load().result, "x");
  });
}

test("a rebuild notices that an ambiguous name is now imported by name", async (t) => {
  const keys = `import * as all from "./outer.js"; export const value = Object.keys(all).join();`;
  const files = { "index.js": keys, "outer.js": `export * from "./all.js";`, ...SOURCES };
  const session = watchProject(t, {
    ...files,
    "all.js": `export * from "./x.mjs"; export * from "./y.mjs";`,
  });
  await session.expect("alias,x,y");
  session.write("index.js", `export { both as value } from "./outer.js";`);
  await session.expect("x");
  session.write("index.js", keys);
  await session.expect("alias,x,y");
});
