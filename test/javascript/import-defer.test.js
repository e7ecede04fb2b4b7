const assert = require("node:assert/strict");
const { test } = require("node:test");
const { MODES, build, run } = require("../support/build");

const experiments = { deferImport: true };
const logging = (name, code = "") => `import { log } from "./log.js"; ${code}; log.push("${name}");`;
const LOG = { "log.js": "export const log = [];" };

for (const mode of MODES) {
  const runWith = (files) => run({ ...LOG, ...files }, { mode, experiments });

  test(`a deferred module runs when a member is first read (${mode})`, async () => {
    const { result } = await runWith({
      "index.js": `import defer * as a from "./a.js";
        import * as b from /* webpackDefer: true */ "./b.cjs";
        import { same } from "./other.js";
        import { log } from "./log.js";
        log.push(typeof a[String("then")], a[Symbol.toStringTag], same === a);
        log.push(a.value, Object.keys(a).join(), b.x, b.default.x);
        export const result = log;`,
      "a.js": logging("a", "export const value = 1, another = 2"),
      "b.cjs": `require("./log.js").log.push("b"); exports.x = 3;`,
      "other.js": `import defer * as same from "./a.js"; export { same };`,
    });
    assert.deepEqual(result, ["undefined", "Deferred Module", true, "a", "b", 1, "another,value", 3, 3]);
  });

  test(`a deferred module that awaits can be read at once (${mode})`, async () => {
    const { result } = await runWith({
      "index.js": `import defer * as a from "./a.js"; export const result = a.value;`,
      "a.js": "await 0; export const value = 1;",
    });
    assert.equal(result, 1);
  });

  test(`only the modules that await run beforehand (${mode})`, async () => {
    const { result } = await runWith({
      "index.js": `import defer * as a from "./a.js"; import { log } from "./log.js";
        log.push("index"); log.push(a.value); export const result = log;`,
      "a.js": logging("a", `import { late } from "./slow.js"; export const value = late + 1`),
      "slow.js": logging("slow", "export const late = await Promise.resolve(1)"),
    });
    assert.deepEqual(result, ["slow", "index", "a", 2]);
  });

  test(`import.defer() loads a module, or one of a folder, without running it (${mode})`, async () => {
    const { load } = await runWith({
      "index.js": `import { log } from "./log.js";
        export async function load(name) {
          const a = await import.defer("./a.js");
          const word = await import.defer("./words/" + name + ".js");
          log.push("loaded");
          return [a.default, word.default, ...log];
        }`,
      "a.js": logging("a", "export default 1"),
      "words/en.js": `import { log } from "../log.js"; log.push("en"); export default "hello";`,
    });
    assert.deepEqual(await load("en"), [1, "hello", "loaded", "a", "en"]);
  });
}

test("a deferred module that throws does so at each use", async () => {
  const files = {
    "index.js": `import defer * as a from "./a.js"; export const read = () => a.x;`,
    "a.js": `export const x = 1; throw new Error("broken");`,
  };
  const { read } = await run(files, { experiments });
  assert.throws(read, /broken/);
  assert.throws(read, /broken/);
});

test("unused exports of a deferred module are shaken out, and a missing one is reported", async () => {
  const files = {
    "index.js": `import defer * as a from "./a.js"; export const read = () => [a.kept, a.missing];`,
    "a.js": `export const kept = ["KEPT"], dropped = ["DROPPED"];`,
  };
  const { warnings, read, load } = await build(files, { mode: "production", experiments });
  assert.match(warnings.join(), /missing/);
  assert.doesNotMatch(read("main.js"), /DROPPED/);
  assert.deepEqual(load().read(), [["KEPT"], undefined]);
});

for (const mode of MODES) {
  test(`a deferred module cannot be read while a module that it imports is running (${mode})`, async () => {
    const files = {
      "index.js": `export { early, read } from "./a.js";`,
      "a.js": `import defer * as b from "./b.js";
        export let early;
        export const read = () => b.value;
        try { read(); } catch (error) { early = error.name; }`,
      "b.js": `import { early } from "./a.js"; export const value = "after " + early;`,
    };
    const { early, read } = await run(files, { mode, experiments });
    assert.deepEqual([early, read()], ["TypeError", "after TypeError"]);
  });
}

test("import.source() takes a computed request", async () => {
  const files = {
    "index.js": "export const load = (name) => import.source(`./wasm/${name}.wasm`);",
    "wasm/empty.wasm": Buffer.from([0, 97, 115, 109, 1, 0, 0, 0]),
  };
  const { load } = await run(files, { experiments: { sourceImport: true, asyncWebAssembly: true } });
  assert.ok((await load("empty")) instanceof WebAssembly.Module);
});

test("a deferred namespace is sealed like the language's, and may stand for an external that gives a promise", async () => {
  const files = {
    "index.js": `import defer * as a from "./a.js"; import defer * as late from "late"; export { a, late };`,
    "a.js": "export let z = 1, y = 2;",
  };
  const { a, late } = await run(files, {
    experiments,
    externals: { late: "promise Promise.resolve({ x: 3 })" },
  });
  assert.deepEqual(
    [Object.isSealed(a), Reflect.ownKeys(a), late.x],
    [true, ["y", "z", Symbol.toStringTag], 3],
  );
});

test("only a namespace can be deferred", async () => {
  const files = {
    "index.js": `import { a } from /* webpackDefer: true */ "./a.js"; a();`,
    "a.js": "export let a;",
  };
  assert.match((await build(files, { experiments })).errors[0], /whole namespace/);
});

test("a rule gives a source phase to a file that is not WebAssembly", async () => {
  const files = { "index.js": `import source text from "./a.js"; export { text };`, "a.js": "f()" };
  const module = { rules: [{ phase: "source", type: "asset/source" }] };
  assert.equal((await run(files, { module, experiments: { sourceImport: true } })).text, "f()");
});
