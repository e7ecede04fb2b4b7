// An app with real plugins and loaders. After each seeded edit, a watcher and the disk cache must give a cold build's bytes.
require("../../dist/register");
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const { describe, test } = require("node:test");
const { isDeepStrictEqual, promisify } = require("node:util");
const mypack = require("../..");
const { closeCompiler, MODES } = require("../support/build");
const { FIXTURES } = require("../support/fixture");
const { temporaryFolder } = require("../support/project");
const { createRandom } = require("../support/random");
const { SEEDS, describeBuild } = require("../support/random-edits");
const { waitUntil } = require("../support/wait");
const { lastInFirstOut } = require("../support/watch");

const requireInstalled = createRequire(path.join(FIXTURES, "package.json"));
const HtmlWebpackPlugin = requireInstalled("html-webpack-plugin");
const MiniCssExtractPlugin = requireInstalled("mini-css-extract-plugin");

const EDIT_COUNT = Number(process.env.EDITS ?? 15);
const PART_COUNT = 6;
const TOOLS = ["a", "b", "c"];

class App {
  log = [];
  version = 0;
  /** What each part imports. An edit of its body leaves that alone. */
  heads = [];

  constructor(scope, seed) {
    fs.mkdirSync(path.join(FIXTURES, "tmp"), { recursive: true });
    this.project = temporaryFolder(scope, path.join(FIXTURES, "tmp/app-edits-"));
    this.random = createRandom(seed);
    this.write("package.json", "{}");
    this.write("index.js", `import "./part0"; import("./part1"); import("./part2"); console.log(VERSION);`);
    this.write("tools/package.json", `{ "sideEffects": false }`);
    this.write("tools/index.js", TOOLS.map((name) => `export * from "./${name}";`).join("\n"));
    for (const name of TOOLS) this.editTool(name);
    for (let index = 0; index < PART_COUNT; index++) {
      this.editImports(index);
      this.editSheet(index);
    }
    for (const move of [this.editBase, this.editImage, this.editData, this.editPage]) move.call(this);
  }

  write(name, content) {
    this.log.push(name);
    this.project.write(name, content);
  }

  get number() {
    return this.random.below(100_000);
  }

  editImports(index = this.random.below(PART_COUNT)) {
    const { below, pick } = this.random;
    const imports = Array.from({ length: 1 + below(3) }, (_, at) =>
      pick([
        `import * as x${at} from "./part${below(PART_COUNT)}";`,
        `import { ${pick(TOOLS)} as x${at} } from "./tools/index";`,
        `import * as x${at} from "./sheet${below(PART_COUNT)}.module.css";`,
        `import x${at} from "./data.json";`,
        `const x${at} = () => import("./part${below(PART_COUNT)}");`,
      ]),
    );
    this.heads[index] = imports;
    this.editBody(index);
  }

  editBody(index = this.random.below(PART_COUNT)) {
    const { below, chance } = this.random;
    const used = this.heads[index].map((_, at) => `x${at}`).filter(() => chance(0.9));
    const text = "long ".repeat(chance(0.1) ? 3000 : below(3));
    const body = `export default function () { return [${used}, ${this.number}, "${text}"]; }`;
    this.write(`part${index}.js`, [`${"\n".repeat(below(3))}`, ...this.heads[index], body].join("\n"));
  }

  editTool(name = this.random.pick(TOOLS)) {
    this.write(`tools/${name}.js`, `export const ${name} = ${this.random.pick([this.number, "() => 1"])};`);
  }

  editSheet(index = this.random.below(PART_COUNT)) {
    const { pick } = this.random;
    const head = pick(["", `@import "./base";`]);
    const value = pick([`z-index: ${this.number}`, "background: url(./image.svg)"]);
    this.write(`sheet${index}.module.css`, `${head} .${pick(TOOLS)} { ${value} }`);
  }

  editBase() {
    this.write("base/index.css", `body { order: ${this.number} }`);
  }

  /** The file wins over the folder of its name. */
  shadowBase() {
    this.log.push("base.css");
    if (this.project.exists("base.css")) fs.rmSync(this.project.resolve("base.css"));
    else this.write("base.css", `html { order: ${this.number} }`);
  }

  editImage() {
    this.write("image.svg", `<svg id="${this.number}"/>`);
  }

  editData() {
    this.write("data.json", `{ "${this.random.pick(TOOLS)}": ${this.number} }`);
  }

  editPage() {
    this.write("page.ejs", `<title>${this.number}</title>`);
  }

  editDefinition() {
    this.version++;
    // The watcher needs a reason to build, and this part is always in the graph.
    this.editBody(0);
  }

  edit() {
    const common = Array(7).fill(this.editBody);
    const styles = [this.editSheet, this.editBase, this.shadowBase, this.editImage];
    const others = [this.editImports, this.editTool, this.editData, this.editPage, this.editDefinition];
    this.random.pick([...common, ...styles, ...others]).call(this);
  }

  configure(mode, options) {
    const version = () => String(this.version);
    return {
      mode,
      context: this.project.root,
      entry: "./index.js",
      devtool: "source-map",
      output: { path: this.project.resolve("dist") },
      optimization: { emitOnErrors: true, minimize: false },
      module: { rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }] },
      plugins: [
        new HtmlWebpackPlugin({ template: "page.ejs", minify: false }),
        new MiniCssExtractPlugin({ ignoreOrder: true }),
        new mypack.DefinePlugin({ VERSION: mypack.DefinePlugin.runtimeValue(version, { version }) }),
      ],
      ...options,
    };
  }

  async build(mode, options) {
    const compiler = mypack(this.configure(mode, options));
    compiler.hooks.shouldEmit.tap("test", () => false);
    const built = describeBuild(await promisify(compiler.run.bind(compiler))());
    await closeCompiler(compiler);
    return built;
  }
}

/** Shows the first place that differs, which in a source map lies far into one line. */
function assertSame(actual, expected, what) {
  const [a, b] = [actual, expected].map((built) => JSON.stringify(built, sortKeys));
  if (a === b) return;
  const at = [...a].findIndex((character, index) => character !== b[index]);
  const around = (text) => text.slice(Math.max(0, at - 200), at + 200);
  assert.fail(`${what}:\n${around(a)}\nand not\n${around(b)}`);
}

function sortKeys(_key, value) {
  return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
}

async function followEdits(t, mode, seed) {
  const scope = lastInFirstOut(t);
  const app = new App(scope, seed);
  const report = [];
  const cached = {
    cache: { type: "filesystem", cacheDirectory: app.project.resolve("node_modules/.cache"), profile: true },
    infrastructureLogging: { console: { ...console, info: (line) => report.push(line) } },
  };
  const watcher = mypack(app.configure(mode, { cache: true, mypack: { diskCache: false } }));
  let watched;
  let patchCount = 0;
  watcher.watch({ aggregateTimeout: 5 }, (error, stats) => {
    watched = error ?? describeBuild(stats);
    if (stats?.compilation.reuse.patch) patchCount++;
  });
  scope.after(() => closeCompiler(watcher));

  for (let count = 0; count <= EDIT_COUNT; count++) {
    if (count > 0) app.edit();
    const cold = await app.build(mode, { cache: false });
    const edits = app.log.slice(-6).join(", ");
    assert.deepEqual(cold.errors, []);
    assertSame(await app.build(mode, cached), cold, `The disk cache differs after ${edits}`);
    await waitUntil(
      () => isDeepStrictEqual(watched, cold),
      () => assertSame(watched, cold, `The watcher differs after ${edits}`),
    );
  }
  t.diagnostic(`${patchCount} of ${EDIT_COUNT} edits were patched in`);
  if (mode === "development") assert.ok(patchCount > 0);
  const fromCacheAlone = /loader results: (\d+) of \1 /;
  assert.ok(
    report.some((line) => fromCacheAlone.test(line)),
    report.join("\n"),
  );
}

describe("with real plugins, a watcher and the disk cache equal a cold build", () => {
  for (const seed of SEEDS) {
    for (const mode of MODES) test(`${mode}, seed ${seed}`, (t) => followEdits(t, mode, seed));
  }
});
