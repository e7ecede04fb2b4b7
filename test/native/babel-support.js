// Builds a project once with babel-loader and once with what stands in for it, and runs both bundles.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const mypack = require("../..");
const { closeCompiler, runCompiler } = require("../support/build");
const { FIXTURES } = require("../support/fixture");
const { temporaryFolder } = require("../support/project");

const fromFixtures = require("node:module").createRequire(path.join(FIXTURES, "index.js"));

// The tests choose for themselves.
delete process.env.MYPACK_NATIVE;

/** It lies where the packages of fixtures/ resolve. */
function createProject(t, files) {
  fs.mkdirSync(path.join(FIXTURES, "tmp"), { recursive: true });
  const project = temporaryFolder(t, path.join(FIXTURES, "tmp/babel-"));
  for (const [name, text] of Object.entries({ "package.json": "{}", ...files })) project.write(name, text);
  return project;
}

/** `packages` matches what Babel takes of node_modules. The first of `files` is the entry. */
function createCompiler(project, { files, options, packages = [], config }, native) {
  const use = { loader: "babel-loader", options: { cwd: project.root, ...options } };
  return mypack({
    mode: "development",
    context: project.root,
    entry: `./${Object.keys(files)[0]}`,
    target: ["node", "es5"],
    devtool: false,
    cache: false,
    mypack: { native, threads: false },
    output: { path: project.resolve(native ? "native" : "babel"), library: { type: "commonjs2" } },
    externals: /^(?:react|react-dom|styled-components|@emotion\/(?:react|styled))(?:\/|$)/,
    resolve: { extensions: [".js", ".jsx", ".ts", ".tsx"] },
    module: { rules: [{ test: /\.[jt]sx?$/, include: [project.root, packages], use }] },
    ...config,
  });
}

async function build(project, setup, native) {
  const compiler = createCompiler(project, setup, native);
  const stats = await runCompiler(compiler);
  await closeCompiler(compiler);
  const { errors, native: tallies = [] } = stats.toJson({ all: false, errors: true, timings: true });
  const file = `${native ? "native" : "babel"}/main.js`;
  return {
    compilation: stats.compilation,
    errors: errors.map(({ message }) => message),
    code: project.exists(file) ? project.read(file) : "",
    /** Such as "./a.js: the plugin x", for each kind of file that was not wholly native. */
    notes: tallies.filter(({ reason }) => reason).map(({ example, reason }) => `${example}: ${reason}`),
    replaced: tallies.reduce((sum, { isReplaced, files }) => sum + (isReplaced ? files : 0), 0),
  };
}

/** The entry's default export, as JSON would give it. `prelude` runs first, in the same fresh realm. */
async function run(code, prelude = "") {
  const module = { exports: {} };
  const realm = vm.createContext({ module, require: fromFixtures, process, setTimeout });
  vm.runInContext(prelude, realm);
  vm.runInContext(code, realm);
  return JSON.parse(JSON.stringify(await module.exports.default));
}

/** Insists that both bundles give the same, and that the summary has just the expected `notes`. */
async function compare(t, setup) {
  const project = createProject(t, setup.files);
  const real = await build(project, setup, false);
  const native = await build(project, setup, true);
  assert.deepEqual([...real.errors, ...native.errors], []);
  const result = await run(native.code, setup.prelude);
  assert.deepEqual(result, await run(real.code, setup.prelude));
  assert.deepEqual(native.notes, setup.notes ?? []);
  if (setup.edition) fromFixtures("acorn").parse(native.code, { ecmaVersion: setup.edition });
  return { result, real, native, project };
}

module.exports = { build, compare, createCompiler, createProject, fromFixtures, run };
