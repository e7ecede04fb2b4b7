// A small project, and the seeded edits that a watcher or a cache must keep up with.
// SEED names the first seed, SEEDS how many follow it, and EDITS the length of each series.
const fs = require("node:fs");
const path = require("node:path");
const { promisify } = require("node:util");
const mypack = require("../..");
const { closeCompiler } = require("./build");
const { createRandom } = require("./random");
const { libraryConfig } = require("./watch");

const MODULE_COUNT = 8;
const NAMES = ["a", "b", "c"];
const EDIT_COUNT = Number(process.env.EDITS ?? 40);
const SEEDS = Array.from(
  { length: process.env.SEEDS ?? 1 },
  (_, index) => Number(process.env.SEED ?? 1) + index,
);

const FIXED_FILES = {
  "package.json": "{}",
  "index.js": `export * from "./m0"; export * as one from "./m1"; import("./m2");
    import "./generated/value"; import "./linked"; import "./current/deep/part"; import "./real/deep/part";
    import "./page.tpl"; import "./sheet.inc"; import "./named"; import "./shopper";
    console.log(require.context("./pages").keys(), require.context("./generated").keys());`,
  // Each loader stands for a way in which a result depends on more than the module's own file.
  "template-loader.js": `module.exports = async function () {
    const exports = await this.importModule("./inner.js").catch(() => "failed");
    return "console.log(" + JSON.stringify(exports) + ");";
  };`,
  "include-loader.js": `const fs = require("fs"), path = require("path");
  module.exports = async function () {
    const entry = await this.getResolve()(this.context, "./current/deep/same");
    const neighbour = path.join(path.dirname(entry), "part.js");
    this.addDependency(neighbour);
    return fs.readFileSync(neighbour, "utf8");
  };`,
  "name-loader.js": `module.exports = function () {
    return "console.log(" + JSON.stringify(require("path").basename(this._module.matchResource)) + ");";
  };`,
  "pass-loader.js": "module.exports = (source) => source;",
  "page.tpl": "",
  "sheet.inc": "",
  "data.txt": "",
  "inner.js": `export { value } from "./dependency"; export const defined = DEFINED;`,
  "dependency/index.js": `export const value = "folder";`,
  "shop/index.js": NAMES.map((name) => `export { ${name} } from "./${name}";`).join("\n"),
  "shop/package.json": `{ "sideEffects": false }`,
  "pages/first.js": "",
  "v0/deep/same.js": "",
  "v1/deep/same.js": "",
};

function randomModule({ below, pick }) {
  const request = () => `"./m${below(MODULE_COUNT)}"`;
  const kind = below(30);
  if (kind === 0) return "export const = broken;";
  if (kind <= 5) return `exports.${pick(NAMES)} = ${below(100)}; exports.other = require(${request()});`;
  const imports = Array.from({ length: below(4) }, (_, index) =>
    pick([
      `import { ${pick(NAMES)} as x${index} } from ${request()}; console.log(x${index});`,
      `import { ${pick(NAMES)} as x${index} } from ${request()}; export const use${index} = () => x${index};`,
      `import * as x${index} from ${request()}; console.log(x${index});`,
      `export * from ${request()};`,
      `export { ${pick(NAMES)} as use${index} } from ${request()};`,
      `import { use${below(2)} as x${index} } from ${request()}; console.log(x${index});`,
      `import(${request()}).then(({ ${pick(NAMES)}: found }) => console.log(found));`,
      `import ${request()};`,
    ]),
  );
  const exports = NAMES.filter(() => below(4) > 0).map(
    (name) => `export const ${name} = ${pick([below(100), "[]"])};`,
  );
  return [...imports, ...exports].join("\n");
}

/** Each kind of edit. One that returns "silent" starts no rebuild by itself. */
const MOVES = {
  "edit a module"(edits, { pick, below }) {
    const file = pick(["m%.js", "m%.js", "m%.js", "m%/index.js"]).replace("%", below(MODULE_COUNT));
    if (below(6) === 0) edits.remove(file);
    else edits.replace(file, randomModule(edits.random));
  },
  "edit inside a module"(edits, { below, pick }) {
    const file = pick([
      `m${below(MODULE_COUNT)}.js`,
      `m${below(MODULE_COUNT)}.js`,
      "index.js",
      "shopper.js",
      "named.js",
    ]);
    const text = edits.project.exists(file) ? edits.project.read(file) : "";
    const change = pick([
      () => `// ${"moved ".repeat(below(40))}\n${text}`,
      () => text.replace(/= (\d+|\[\]);/, `= ${pick([below(100), "[]"])};`),
      () => text.replace(/console\.log\(x\d\);/, ""),
      () => `${text}\nfunction unused${edits.count}() { return x${below(3)}; }`,
    ]);
    edits.replace(file, change());
  },
  "put a link in a module's place"(edits, { below }) {
    edits.link(`m${below(MODULE_COUNT)}.js`, `v${below(2)}/deep/part.js`);
  },
  "ask a barrel for other names"(edits, { chance }) {
    const names = NAMES.filter(() => chance(0.5)).join();
    edits.write("shopper.js", `import { ${names} } from "./shop"; console.log(${names});`);
  },
  "edit what a barrel passes on"(edits, { pick }) {
    const name = pick(NAMES);
    edits.write(`shop/${name}.js`, `export const ${name} = [${edits.count}];`);
  },
  "change a package's side effects"(edits, { chance }) {
    edits.write("shop/package.json", `{ "sideEffects": ${chance(0.2)} }`);
  },
  "edit an ignored file"(edits, { pick }) {
    edits.write(pick(["generated/value.js", "generated/value.mjs", "generated/other.js"]), edits.statement);
    return "silent";
  },
  "remove an ignored file"(edits) {
    edits.remove("generated/value.mjs");
    return "silent";
  },
  "shadow what importModule found"(edits, { pick, chance }) {
    const file = pick(["dependency.js", "dependency.mjs"]);
    if (chance(0.4)) edits.remove(file);
    else edits.write(file, chance(0.2) ? "throw 1;" : `export const value = ${edits.count};`);
  },
  "change a defined value"(edits) {
    edits.defined = edits.count;
    return "silent";
  },
  "swap a link to a file": (edits, { below }) => edits.link("linked.js", `v${below(2)}/deep/part.js`),
  "swap a link to a folder": (edits, { below }) => edits.link("current", `v${below(2)}`),
  "edit behind a link": (edits, { below }) => edits.write(`v${below(2)}/deep/part.js`, edits.statement),
  "swap a folder"(edits) {
    edits.write("next/deep/part.js", edits.statement);
    if (edits.project.exists("real")) edits.rename("real", `old${edits.count}`);
    edits.rename("next", "real");
  },
  "edit in a swapped folder": (edits) => edits.write("real/deep/part.js", edits.statement),
  "change a matchResource"(edits, { below }) {
    edits.write("named.js", `import "./name${below(3)}.js!=!./name-loader.js!./data.txt";`);
  },
  "add to or take from a context"(edits, { pick, chance }) {
    const file = pick(["pages/a.js", "pages/deep/b.js"]);
    if (chance(0.4)) edits.remove(file);
    else edits.write(file, edits.statement);
  },
};

/** The common edit, and the two that must meet in the right order, come more often. */
const WEIGHTED_MOVES = Object.keys(MOVES).flatMap((name) => {
  const weight = name.endsWith(" a module") ? 6 : name.includes("barrel") ? 3 : 1;
  return Array(weight).fill(name);
});

class RandomEdits {
  count = 0;
  defined = 0;
  log = [];

  constructor(project, seed) {
    this.project = project;
    this.random = createRandom(seed);
    for (const [name, content] of Object.entries(FIXED_FILES)) project.write(name, content);
    for (let index = 0; index < MODULE_COUNT; index++)
      project.write(`m${index}.js`, randomModule(this.random));
    for (const name of NAMES) project.write(`shop/${name}.js`, `export const ${name} = [];`);
    for (const folder of ["v0", "v1", "real"])
      project.write(`${folder}/deep/part.js`, `console.log("${folder}");`);
    for (const name of ["generated/value.js", "named.js", "shopper.js"]) project.write(name, "");
    this.link("linked.js", "v0/deep/part.js");
    this.link("current", "v0");
  }

  /** Always of one length, so that a file's size gives no edit away. */
  get statement() {
    return `console.log(${1000 + this.count});`;
  }

  next() {
    const name = this.random.pick(WEIGHTED_MOVES);
    this.count++;
    this.log.push(name);
    if (MOVES[name](this, this.random) === "silent")
      fs.appendFileSync(this.project.resolve("index.js"), "\n");
  }

  /** Now and then with an odd mtime: 1970, a day ahead, or the one that the file had. */
  write(name, content) {
    const file = this.project.resolve(name);
    const before = fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const time = [0, 1000, Date.now() + 86_400_000, before][this.random.below(24)];
    this.project.write(name, content);
    if (time !== undefined) fs.utimesSync(file, time / 1000, time / 1000);
    this.log.push(`  ${name}, mtime ${time}`);
  }

  /** Writes the file itself, where `write` would go through a link. */
  replace(name, content) {
    if (fs.lstatSync(this.project.resolve(name), { throwIfNoEntry: false })?.isSymbolicLink())
      this.remove(name);
    this.write(name, content);
  }

  remove(name) {
    fs.rmSync(this.project.resolve(name), { force: true });
  }

  rename(from, to) {
    fs.renameSync(this.project.resolve(from), this.project.resolve(to));
  }

  link(name, target) {
    fs.symlinkSync(path.normalize(target), this.project.resolve("link.tmp"));
    this.rename("link.tmp", name);
  }

  /** `config`, with what the project needs. */
  configure(config) {
    const { project } = this;
    const define = new mypack.DefinePlugin({
      DEFINED: mypack.DefinePlugin.runtimeValue(() => this.defined, { version: () => String(this.defined) }),
    });
    const rules = [
      { test: /\.tpl$/, loader: project.resolve("template-loader.js") },
      { test: /\.inc$/, loader: project.resolve("include-loader.js") },
      { test: /(m[1357]|part|value|shop.[ab])\.js$/, loader: project.resolve("pass-loader.js") },
      ...(config.module?.rules ?? []),
    ];
    const resolve = { extensions: [".mjs", ".js"], ...config.resolve };
    return libraryConfig(project, { ...config, resolve, module: { rules }, plugins: [define] });
  }

  /** What a new compiler makes of the project as it is now. */
  async build(config) {
    const compiler = mypack(this.configure(config));
    compiler.hooks.shouldEmit.tap("test", () => false);
    const stats = await promisify(compiler.run.bind(compiler))();
    const built = describeBuild(stats);
    await closeCompiler(compiler);
    return built;
  }
}

function describeBuild({ compilation }) {
  // A module that no longer parses keeps its old shape for its importers, so that a hot update can mend it.
  const unparsed = compilation.errors.filter(({ name }) => name === "ModuleParseError");
  if (unparsed.length > 0) return unparsed.map(({ module }) => module.resource);
  const assets = compilation.getAssets().map(({ name, source }) => [name, source.source().toString()]);
  const messagesOf = (problems) => problems.map((problem) => problem.message).sort();
  return {
    assets: Object.fromEntries(assets),
    errors: messagesOf(compilation.errors),
    warnings: messagesOf(compilation.warnings),
  };
}

module.exports = { EDIT_COUNT, RandomEdits, SEEDS, describeBuild };
