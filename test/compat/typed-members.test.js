const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const { parseSync } = require("oxc-parser");
const mypack = require("../..");
const { buildCleanly, onCompilation } = require("../support/build");
const { FIXTURES } = require("../support/fixture");

/** Optional members that are set only in a child compiler, a watcher, or for some modules and dependencies. */
const SET_WHEN_NEEDED = {
  Compiler: [
    "contextTimestamps",
    "fileTimestamps",
    "fsStartTime",
    "modifiedFiles",
    "parentCompilation",
    "removedFiles",
    "watching",
  ],
  DependenciesBlock: ["parent"],
  Module: ["factoryMeta"],
};

function readDeclaredMembers() {
  const file = path.join(FIXTURES, "node_modules/webpack/types.d.ts");
  const { body } = parseSync(file, fs.readFileSync(file, "utf8")).program;
  const classes = body.filter(({ type }) => type === "ClassDeclaration");
  return new Map(classes.map(({ id, body }) => [id.name, body.body.filter(({ key }) => key?.name)]));
}

/** The table under "Absent members", by class. */
function readListedMembers() {
  const page = fs.readFileSync(path.join(__dirname, "../../docs/plugins.md"), "utf8");
  const [section] = page.split("## Absent members")[1].split("\n#");
  const listed = {};
  for (const [, name, members] of section.matchAll(/^\| (\w+) +\| (`.*?) \|/gm)) {
    listed[name] = [...(listed[name] ?? []), ...members.match(/(?<=`)[\w.]+(?=`)/g)].sort();
  }
  return listed;
}

function findAbsent(members, instance) {
  const absent = members.filter(
    (member) => !(member.key.name in (member.static ? instance.constructor : instance)),
  );
  const hooks = members.find(({ key }) => key.name === "hooks")?.typeAnnotation.typeAnnotation;
  const hookNames = hooks?.typeArguments.params[0].members.map(({ key }) => key.name) ?? [];
  const absentHooks = hookNames.filter((name) => !(name in instance.hooks)).map((name) => `hooks.${name}`);
  return [...new Set(absent.map(({ key }) => key.name)), ...absentHooks];
}

const FILES = {
  "index.js":
    'import "./first"; import { b } from "./second"; export const lazy = () => import("./lazy"); b();',
  "first.js": "globalThis.first = true;",
  "second.js": "export const b = () => Date.now();",
  "lazy.js": 'import { b } from "./second"; export default b;',
};

const moduleNamed = ({ modules }, name) => [...modules].find((module) => module.resource?.endsWith(name));

test("each member in webpack's types is there, or is listed in docs/plugins.md", async () => {
  const { compilation } = await buildCleanly(FILES);
  const module = moduleNamed(compilation, "index.js");
  const instances = {
    Chunk: [...compilation.chunks][0],
    ChunkGraph: compilation.chunkGraph,
    ChunkGroup: compilation.chunkGroups[1],
    Compilation: compilation,
    Compiler: compilation.compiler,
    DependenciesBlock: module,
    Dependency: module.dependencies.find(({ request }) => request),
    Entrypoint: compilation.chunkGroups[0],
    Module: module,
    ModuleGraph: compilation.moduleGraph,
  };
  const declared = readDeclaredMembers();
  const absent = {};
  for (const [name, instance] of Object.entries(instances)) {
    const names = findAbsent(declared.get(name), instance).filter(
      (each) => !SET_WHEN_NEEDED[name]?.includes(each),
    );
    if (names.length > 0) absent[name] = names.sort();
  }
  assert.deepEqual(absent, readListedMembers());
});

test("a dependency knows its place in its block", async () => {
  const { compilation } = await buildCleanly(FILES);
  const { moduleGraph } = compilation;
  const edges = [...moduleGraph.getOutgoingConnections(moduleNamed(compilation, "index.js"))];
  const indexOf = (request) =>
    moduleGraph.getParentBlockIndex(
      edges.find(({ dependency }) => dependency.request === request).dependency,
    );
  assert.ok(indexOf("./first") >= 0 && indexOf("./first") < indexOf("./second"));
  assert.equal(indexOf("./lazy"), 0);
  assert.equal(moduleGraph.getParentBlockIndex(new mypack.Dependency()), -1);
});

test("a module tells in which chunks it is at hand, and gives its code", async () => {
  const { compilation } = await buildCleanly(FILES);
  const { chunkGraph, moduleGraph, dependencyTemplates, runtimeTemplate } = compilation;
  const [second, lazy] = ["second.js", "lazy.js"].map((name) => moduleNamed(compilation, name));
  const [main, late] = [second, lazy].map((module) => chunkGraph.getModuleChunks(module)[0]);
  assert.equal(second.isAccessibleInChunk(chunkGraph, late), true);
  assert.equal(second.isAccessibleInChunk(chunkGraph, late, main), false);
  assert.equal(lazy.isAccessibleInChunk(chunkGraph, main), false);
  assert.equal(second.hasReasonForChunk(main, moduleGraph, chunkGraph), true);
  assert.equal(second.hasReasonForChunk(late, moduleGraph, chunkGraph), false);
  assert.equal(second.hasReasons(moduleGraph, main.runtime), true);
  assert.match(
    second.source(dependencyTemplates, runtimeTemplate).source(),
    /__webpack_require__[^]*Date\.now/,
  );
});

test("a concatenated module tells its kind and its parts", async () => {
  const { compilation } = await buildCleanly(
    { ...FILES, "lazy.js": "" },
    { mode: "production", optimization: { minimize: false } },
  );
  const [joined] = [...compilation.modules].filter((module) => module.is("concatenated"));
  const parts = [...joined.getSourceModules()];
  assert.equal(path.basename(joined.getRootModule().resource), "index.js");
  assert.equal(parts[0], joined.getRootModule());
  assert.deepEqual([joined.is("normal"), parts[0].is("normal")], [false, true]);
  assert.deepEqual([...parts[0].getSourceModules()], [parts[0]]);
});

test("chunkHashDependencies carries one chunk's hash into another's", async () => {
  const plugin = onCompilation((compilation) => {
    compilation.hooks.chunkHashDependencies.tap("test", (chunk, chunks) => {
      if (chunk.name === "a") chunks.add(compilation.namedChunks.get("b"));
    });
  });
  const hashOfA = async (b, plugins) => {
    const config = { entry: { a: "./a.js", b: "./b.js" }, plugins };
    const { compilation } = await buildCleanly({ "a.js": "a()", "b.js": b }, config);
    return compilation.namedChunks.get("a").contentHash.javascript;
  };
  assert.equal(await hashOfA("one()", []), await hashOfA("two()", []));
  assert.notEqual(await hashOfA("one()", [plugin]), await hashOfA("two()", [plugin]));
});
