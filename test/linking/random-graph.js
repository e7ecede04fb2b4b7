// Generates a small program of modules from a seed. Every module logs as it runs, and the entry logs what it can reach.
const { createRandom } = require("../support/random");

const NAMES = ["a", "b", "c", "value", "log2", "Object2", "default"];

/** Plans every module's exports first, so that each import names something that exists. */
function planModules(random, { count, commonJs }) {
  const modules = Array.from({ length: count }, (_, index) => {
    const isEsm = index === 0 || !commonJs || random.chance(0.7);
    const own = NAMES.filter(() => random.chance(0.45));
    return {
      index,
      isEsm,
      file: `m${index}.${isEsm ? "mjs" : "cjs"}`,
      own,
      quiet: isEsm && random.chance(0.4),
    };
  });
  for (const module of modules.toReversed()) {
    // Re-exports point only forward, so that they cannot go round in a circle. Imports point anywhere.
    const later = modules.slice(module.index + 1).filter(({ isEsm }) => isEsm || commonJs);
    module.names = module.own.filter((name) => module.isEsm || name !== "default");
    module.forwards = [];
    for (let step = 0; module.isEsm && later.length > 0 && step < random.below(4); step++) {
      planForward(random, module, random.pick(later), `r${module.index}_${step}`);
    }
  }
  return modules;
}

function planForward(random, module, target, name) {
  const from = `from "./${target.file}";`;
  const starred = target.names.filter((each) => each !== "default" && !module.own.includes(each));
  if (random.chance(0.35) && !starred.some((each) => module.names.includes(each))) {
    module.forwards.push(`export * ${from}`);
    module.names.push(...starred);
    return;
  }
  const asNamespace = target.names.length === 0 || random.chance(0.3);
  module.forwards.push(
    asNamespace
      ? `export * as ${name} ${from}`
      : `export { ${random.pick(target.names)} as ${name} } ${from}`,
  );
  module.names.push(name);
}

function writeImport(random, target, local) {
  const name = random.pick(target.names);
  const from = `from "./${target.file}";`;
  const form = name === undefined ? 0 : random.below(4);
  if (form === 0) return { statement: `import * as ${local} ${from}`, read: local };
  if (form === 1) return { statement: `import * as ${local} ${from}`, read: `${local}.${name}` };
  if (form === 2) {
    return {
      statement: `import * as ${local} ${from}`,
      read: `(() => { const { ${name}: picked } = ${local}; return picked; })()`,
    };
  }
  return { statement: `import { ${name} as ${local} } ${from}`, read: local };
}

function writeDeclaration(random, module, name, reads) {
  const label = JSON.stringify(`${module.index}.${name}`);
  const read = reads.length > 0 ? random.pick(reads) : "0";
  // The parameter shadows a top-level name of other modules.
  const fn = `(${random.pick(["a", "b", "value"])}) { return [${label}, ${read}]; }`;
  if (name === "default") return random.pick([`export default function ${fn}`, `export default ${label};`]);
  return random.pick([
    `export function ${name}${fn}`,
    `export const ${name} = ${random.pick([label, module.index])};`,
    `const ${name} = { get ${name}() { return ${read}; } }; export { ${name} };`,
    `export let ${name} = 0; globalThis.later.push(() => ${name}++);`,
    `export var { ${name} } = { ${name}: ${label} };`,
  ]);
}

function writeEsm(random, module, modules) {
  const isEntry = module.index === 0;
  const imports = Array.from({ length: isEntry ? 4 : random.below(3) }, (_, step) =>
    writeImport(random, random.pick(modules.slice(1)), `i${step}`),
  );
  const reads = imports.map(({ read }) => read);
  const lines = [...imports.map(({ statement }) => statement), ...module.forwards];
  if (random.chance(0.3)) lines.push(`import "./${random.pick(modules).file}";`);
  lines.push(...module.own.map((name) => writeDeclaration(random, module, name, reads)));
  if (!module.quiet) lines.push(`globalThis.log("run ${module.index}");`);
  if (isEntry) {
    const lazy = `await import("./${random.pick(modules.slice(1)).file}")`;
    lines.push(`globalThis.main = async () => [${[...reads, lazy].join(", ")}];`);
  }
  return lines.join("\n");
}

function writeCommonJs(random, module, modules) {
  const lines = [`globalThis.log("run ${module.index}");`];
  const other = random.pick(modules.filter(({ isEsm }) => !isEsm));
  for (const name of module.names) {
    const value = random.pick([
      `"${module.index}.${name}"`,
      `() => require("./${other.file}").${random.pick(NAMES)}`,
    ]);
    lines.push(`${random.pick(["exports", "module.exports", "Object(exports)"])}.${name} = ${value};`);
  }
  return lines.join("\n");
}

function generateProgram(seed, options) {
  const random = createRandom(seed);
  const modules = planModules(random, { count: 4 + random.below(7), ...options });
  return Object.fromEntries(
    modules.map((module) => [
      module.file,
      (module.isEsm ? writeEsm : writeCommonJs)(random, module, modules),
    ]),
  );
}

/** Calls functions and opens objects, to a fixed depth. */
function describe(value, depth = 4) {
  if (depth === 0) return typeof value;
  if (typeof value === "function") return ["call", describe(value(), depth - 1)];
  if (typeof value !== "object" || value === null) return value;
  return Object.keys(value)
    .sort()
    .map((key) => [key, describe(value[key], depth - 1)]);
}

/** Runs a generated program through `load`, and returns the order of its effects and the values that it reaches. */
async function observe(load) {
  const events = [];
  Object.assign(globalThis, { log: (event) => events.push(event), later: [] });
  await load();
  await globalThis.main();
  for (const change of globalThis.later) change();
  return { values: describe(await globalThis.main()), events };
}

module.exports = { generateProgram, observe };
