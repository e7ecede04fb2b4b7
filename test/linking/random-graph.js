// Generates a small program of modules from a seed. Every module logs as it runs, and the entry logs what it can reach.
const { createRandom } = require("../support/random");

const NAMES = ["a", "b", "c", "value", "log2", "Object2", "default"];
/** Names that generated code needs, and that a module may declare all the same. */
const GLOBALS = ["Promise", "Symbol", "Error", "URL", "undefined", "self", "Map", "__webpack_require__"];
const ROUTES = ["route0.mjs", "route1.mjs"];
const ANNOTATIONS = ["/* @__NO_SIDE_EFFECTS__ */", "/*#__NO_SIDE_EFFECTS__*/", "// @__NO_SIDE_EFFECTS__\n"];

/** Plans every module's exports first, so that each import names something that exists. */
function planModules(random, { count, commonJs }) {
  // Without cycles, a module can read its imports while it runs, and its exports can move to lazy chunks.
  const isAcyclic = random.chance(0.5);
  const modules = Array.from({ length: count }, (_, index) => {
    const isEsm = index === 0 || !commonJs || random.chance(0.7);
    const own = NAMES.filter(() => random.chance(0.45));
    return {
      index,
      isEsm,
      isAcyclic,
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
  const clashes = starred.filter((each) => module.names.includes(each));
  // V8 differs from the standard in how an ambiguous name passes through a further `export *`.
  const mayStar = !target.hasClash && !module.hasClash && (clashes.length === 0 || target.isEsm);
  if (random.chance(0.45) && mayStar) {
    module.forwards.push(`export * ${from}`);
    module.names = [...module.names, ...starred].filter((each) => !clashes.includes(each));
    module.hasClash = clashes.length > 0;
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

function writeMethodCall(random, object, name) {
  const call = random.pick([`${object}.${name}()`, `(${object}?.${name})()`, `${object}.${name}\`\``]);
  return `(typeof ${object}.${name} === "function" && ${call})`;
}

function writeImport(random, target, local) {
  const name = random.pick(target.names);
  const from = `from "./${target.file}";`;
  const form = name === undefined ? 0 : random.below(6);
  if (form === 0) return { statement: `import * as ${local} ${from}`, read: local };
  if (form === 1) {
    const read = `${local}.${name}`;
    return { statement: `import * as ${local} ${from}`, read, call: writeMethodCall(random, local, name) };
  }
  if (form === 2) {
    return {
      statement: `import * as ${local} ${from}`,
      read: `(() => { const { ${name}: picked } = ${local}; return picked; })()`,
    };
  }
  return { statement: `import { ${name} as ${local} } ${from}`, read: local };
}

/** Top-level variables that several exports of a module may share. Two copies of one would show in the counts. */
const PRIVATE_STATE = `let count = 0; const table = { hits: 0 };
function next() { return ++count; } const hit = () => ++table.hits
class Base { static made = 0; constructor() { this.made = ++Base.made; } }`;

/** `eagerRead` can be evaluated while the module runs. */
function writeStatefulDeclaration(random, module, name, eagerRead) {
  return random.pick([
    `export function ${name}() { return next(); }`,
    `export const ${name} = () => ({ hit, table: table.hits })\n`,
    `export const ${name} = [count, table];`,
    `var ${name}Text = "${name}"; export function ${name}() { return ${name}Text; }`,
    `export const ${name} = { seen: ${eagerRead} };`,
    `class ${name}Class extends Base {}; export const ${name} = () => new ${name}Class();`,
    `export let ${name}; export function ${name}Setter() { ${name} = 1; }`,
  ]);
}

function writeDeclaration(random, module, name, reads) {
  const label = JSON.stringify(`${module.index}.${name}`);
  const read = reads.length > 0 ? random.pick(reads) : "0";
  // The parameter shadows a top-level name of other modules.
  const fn = `(${random.pick(["a", "b", "value"])}) { return [${label}, ${read}]; }`;
  if (name === "default") return random.pick([`export default function ${fn}`, `export default ${label};`]);
  if (random.chance(0.15)) {
    const other = reads.length > 0 ? random.pick(reads) : "1";
    const test = random.pick([
      "on",
      "!on",
      "off",
      "off ?? on",
      "on && off",
      "none ?? off",
      'level === "low"',
      "level !== 1 || off",
    ]);
    const operator = random.pick(["&&", "||", "??"]);
    const choice = random.pick([`(${test}) ? ${read} : ${other}`, `(${test}) ${operator} ${read}`]);
    return `export const ${name} = () => [${choice}];`;
  }
  if (random.chance(0.4))
    return writeStatefulDeclaration(random, module, name, module.isAcyclic ? read : "0");
  return random.pick([
    `export function ${name}${fn}`,
    `${random.pick(ANNOTATIONS)} export function ${name}${fn}`,
    `export const ${name} = ${random.pick(ANNOTATIONS)} function ${fn};`,
    `export function ${name}() { return [${label}, this?.[${JSON.stringify(random.pick(NAMES))}.trim()]]; }`,
    `export const ${name} = /*#__PURE__*/ (() => [${label}])();`,
    `export const ${name} = ${random.pick([label, module.index])};`,
    `const ${name} = { get ${name}() { return ${read}; } }; export { ${name} };`,
    `export let ${name} = 0; globalThis.later.push(() => ${name}++);`,
    `export var { ${name} } = { ${name}: ${label} };`,
  ]);
}

/** Code that looks as if it only declared, and that nothing reads. */
function writeHiddenEffect(random, module) {
  const effect = `globalThis.log("effect ${module.index}")`;
  const quiet = `${random.pick(ANNOTATIONS)} function quiet() {}`;
  return random.pick([
    `${quiet}\nfunction loud() { ${effect}; } loud(); loud();`,
    `${quiet}\n{ const quiet = () => ${effect}; const unused = quiet(); }`,
    `${quiet}\nquiet = () => ${effect}; const unused = quiet();`,
    `{ class Set { constructor() { ${effect}; } } new Set(); }`,
    `const key = { toString: () => (${effect}, "key") }; const unused = { [key]: 1 };`,
    `const holder = { get got() { ${effect}; } }; const { got } = holder;`,
  ]);
}

function writeEsm(random, module, modules) {
  const isEntry = module.index === 0;
  const targets = modules.slice(module.isAcyclic ? module.index + 1 : 1);
  const importCount = isEntry ? 3 : random.below(3);
  const imports = Array.from({ length: targets.length > 0 ? importCount : 0 }, (_, step) =>
    writeImport(random, random.pick(targets), `i${step}`),
  );
  const reads = imports.map(({ read }) => read);
  const lines = [...imports.map(({ statement }) => statement), ...module.forwards];
  if (random.chance(0.3) && targets.length > 0) {
    lines.push(`import "./${random.pick(module.isAcyclic ? targets : modules).file}";`);
  }
  lines.push('import { on, off, none, level } from "./flags.mjs";', PRIVATE_STATE);
  lines.push(...module.own.map((name) => writeDeclaration(random, module, name, reads)));
  if (random.chance(0.3)) lines.push(writeHiddenEffect(random, module));
  if (random.chance(0.4)) lines.push(`const ${random.pick(GLOBALS)} = globalThis.later;`);
  if (!module.quiet) lines.push(`globalThis.log("run ${module.index}");`);
  if (isEntry) {
    const lazy = ROUTES.map((file) => `(await import("./${file}")).view`);
    if (random.chance(0.5)) lazy.push(`await import("./${random.pick(modules.slice(1)).file}")`);
    const calls = imports.flatMap(({ call }) => call ?? []);
    lines.push(`globalThis.main = async () => [${[...reads, ...calls, ...lazy].join(", ")}];`);
  }
  return lines.join("\n");
}

/** Code that reads an export of `target` when it is called, by each of the ways that can follow a mangled name. */
function writeRequiredRead(random, target, local, lines) {
  const request = `require("./${target.file}")`;
  const name = random.pick([...target.names.filter((each) => each !== "default"), "tag"]);
  const form = random.below(8);
  if (form === 0) return `${request}.${name}`;
  if (form === 1) return `(() => { const { ${name} } = ${request}; return ${name}; })()`;
  if (form === 2) return `(({ ${name}: picked } = ${request}) => picked)({ ${name}: "given" })`;
  lines.push(`${random.pick(["var", "const"])} ${local} = ${request};`);
  if (form === 3) return `${local}["${name}"]`;
  if (form === 4) return `(() => { const { ${name}: picked } = ${local}; return picked; })()`;
  if (form === 5) return writeMethodCall(random, local, name);
  if (form === 6) return `${local}?.${name}`;
  lines.push(`function ${local}Helper() { return ${local}.${name}; }`);
  return `${local}Helper()`;
}

function writeCommonJs(random, module, modules) {
  const isStrict = random.chance(0.75);
  const lines = [isStrict ? '"use strict";' : "", `globalThis.log("run ${module.index}");`];
  const other = random.pick(modules.filter(({ isEsm }) => !isEsm));
  // Plain modules keep their exports known, so that those are shaken and mangled.
  const isPlain = random.chance(0.6);
  const isLiteral = isPlain && random.chance(0.3);
  const properties = [`tag: "${module.index}"`];
  for (const name of module.names) {
    const read = () => writeRequiredRead(random, random.pick(modules), `${name}Source`, lines);
    const sibling = random.pick(module.names);
    const plainValues = [
      () => `"${module.index}.${name}"`,
      () => `() => ${read()}`,
      () => `() => module.exports.${sibling}`,
      () => {
        lines.push(`function ${name}() { return ${read()}; }`);
        return name;
      },
    ];
    const otherValues = [
      `() => require("./${other.file}").${random.pick(NAMES)}`,
      `function () { return this?.${sibling}; }`,
      `require("./borrowed.cjs")`,
      isStrict ? "() => typeof Map" : `() => { with (exports) return ${sibling}; }`,
      `() => ${writeMethodCall(random, "exports", `${name}Helper`)}; exports.${name}Helper = require("./borrowed.cjs")`,
    ];
    const value = isPlain || random.chance(0.3) ? random.pick(plainValues)() : random.pick(otherValues);
    const object = random.pick([
      "exports",
      "exports",
      "module.exports",
      "this",
      ...(isPlain ? [] : ["Object(exports)"]),
    ]);
    if (isLiteral) properties.push(value === name ? name : `${name}: ${value}`);
    else if (random.chance(0.15)) {
      const getter = isPlain ? `() => ${value}` : 'require("./borrowed.cjs")';
      lines.push(`Object.defineProperty(exports, "${name}", { enumerable: true, get: ${getter} });`);
    } else lines.push(`${object}.${name} = ${value};`);
  }
  lines.push(
    isLiteral ? `module.exports = { ${properties.join(", ")} };` : `exports.tag = "${module.index}";`,
  );
  return lines.join("\n");
}

/** A lazy chunk that imports some names of the modules, which the entry may have loaded already. */
function writeRoute(random, modules) {
  const candidates = modules.slice(1).filter(({ names }) => names.length > 0);
  const lines = Array.from({ length: candidates.length > 0 ? 4 : 0 }, (_, step) => {
    const { names, file } = random.pick(candidates);
    return `import { ${random.pick(names)} as i${step} } from "./${file}";`;
  });
  return `${lines.join("\n")}\nexport const view = () => [${lines.map((_, step) => `i${step}`).join(", ")}];`;
}

function generateProgram(seed, options) {
  const random = createRandom(seed);
  const modules = planModules(random, { count: 4 + random.below(7), ...options });
  const files = modules.map((module) => [
    module.file,
    (module.isEsm ? writeEsm : writeCommonJs)(random, module, modules),
  ]);
  return {
    ...Object.fromEntries(files),
    ...Object.fromEntries(ROUTES.map((file) => [file, writeRoute(random, modules)])),
    "flags.mjs": 'export const on = true, off = 0, none = null, level = "low";',
    "borrowed.cjs": "module.exports = function () { return this.tag; };",
  };
}

/** Calls functions and opens objects, to a fixed depth. */
function describe(value, depth = 5) {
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
