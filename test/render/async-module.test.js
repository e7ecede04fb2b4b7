// Holds the async module helper to the order in which Node evaluates the same graph of real ES modules.
const assert = require("node:assert/strict");
const { sep } = require("node:path");
const { test } = require("node:test");
const { pathToFileURL } = require("node:url");
const { renderTemplate } = require("../../dist/render/runtime/templates");
const { ROOT, build, buildCleanly } = require("../support/build");
const { createProject } = require("../support/project");
const { createRandom } = require("../support/random");
const { MODERN } = require("./support");

/** Module 0 is the entry. The awaits are for timers, so that the count of microtasks does not matter. */
function randomGraph(random, withCycles) {
  const size = 3 + random.below(5);
  return Array.from({ length: size }, (_, index) => ({
    awaits: random.chance(0.4),
    imports: [...Array(size).keys()].filter((other) =>
      other > index ? random.chance(0.5) : withCycles && random.chance(0.15),
    ),
  }));
}

const nextTurn = () => new Promise(setImmediate);

async function orderInNode(project, folder, graph) {
  for (const [index, { awaits, imports }] of graph.entries()) {
    const body = awaits ? `log.push("${index} starts"); await new Promise(setImmediate);` : "";
    const head = imports.map((other) => `import "./${other}.mjs";`).join("");
    project.write(`${folder}/${index}.mjs`, `${head} ${body} log.push("${index}");`);
  }
  globalThis.log = [];
  await import(pathToFileURL(project.resolve(`${folder}/0.mjs`)));
  return globalThis.log;
}

async function orderInRuntime(graph) {
  const log = [];
  const cache = [];
  const load = (index) => {
    if (cache[index]) return cache[index].exports;
    const { awaits, imports } = graph[index];
    const body = async (waitFor, finish) => {
      const waiting = waitFor(imports.map(load));
      if (waiting.then) (await waiting)();
      if (awaits) {
        log.push(`${index} starts`);
        await nextTurn();
      }
      log.push(`${index}`);
      finish();
    };
    load.a((cache[index] = { exports: {} }), body, awaits);
    return cache[index].exports;
  };
  new Function("__webpack_require__", renderTemplate("modules/async-module", {}, MODERN))(load);
  await load(0);
  return log;
}

for (const withCycles of [false, true]) {
  test(`modules run in Node's order in graphs ${withCycles ? "with" : "without"} cycles`, async (t) => {
    const project = createProject(t, {});
    const random = createRandom(withCycles ? 2 : 1);
    for (let round = 0; round < 100; round++) {
      const graph = randomGraph(random, withCycles);
      assert.deepEqual(
        await orderInRuntime(graph),
        await orderInNode(project, round, graph),
        JSON.stringify(graph),
      );
    }
  });
}

test("for a target with generators and no async functions, await is written as yield", async () => {
  const files = {
    "index.js": `import { sum } from "./sum.js"
      export const log = [sum]
      await log.push((await import("./lazy.js")).default)
      try { await
        Promise.reject("no"); } catch (error) { log.push(error); }`,
    "sum.js": `import late from "late"; export const sum = await 1 + await Promise.resolve(2) * late;`,
    "lazy.js": `export default "lazy";`,
  };
  const externals = { late: "promise Promise.resolve(10)" };
  for (const mode of ["development", "production"]) {
    const { load, read } = await buildCleanly(files, { mode, externals, target: ["node", "es2015"] });
    assert.deepEqual((await load()).log, [21, "lazy", "no"]);
    assert.doesNotMatch(read("main.js"), /\basync[ (]*(\(|function)|\bawait /);
  }
});

test("a target that can run no async module gets a warning for each cause", async () => {
  const files = { "index.js": `import "late"; import "./loop.js";`, "loop.js": "for await (const x of []);" };
  const warningsFor = async (version) => {
    const config = { externals: { late: "promise late" }, target: ["node", version] };
    return (await build(files, config)).compilation.warnings.map(({ module }) => module.userRequest).sort();
  };
  assert.deepEqual(await warningsFor("es5"), [`${ROOT}${sep}loop.js`, "late"].sort());
  assert.deepEqual(await warningsFor("es2015"), [`${ROOT}${sep}loop.js`]);
});
