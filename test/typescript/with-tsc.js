// Compiles a map of files with a real TypeScript, and runs what it emits.
const fs = require("node:fs");
const path = require("node:path");

const INSTALLED = path.join(__dirname, "../../fixtures/node_modules/typescript");

/** TYPESCRIPT names the folder of another version to compare with. */
const typescriptFolder = process.env.TYPESCRIPT ?? INSTALLED;
const libraries = new Map();

/** Gives the files with each `.ts` replaced by its `.js`. Type errors do not stop it. */
function emitWithTsc(files, compilerOptions) {
  const ts = require(typescriptFolder);
  const inProject = (file) => files[path.posix.relative("/project", file)];
  const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, lib: ["es2015"] }, "/project");
  const emitted = Object.fromEntries(Object.entries(files).filter(([name]) => !/\.tsx?$/.test(name)));
  const host = {
    ...ts.createCompilerHost(options),
    getCurrentDirectory: () => "/project",
    fileExists: (file) => inProject(file) !== undefined,
    directoryExists: () => true,
    realpath: (file) => file,
    readFile: inProject,
    writeFile: (file, text) => (emitted[path.posix.relative("/project", file)] = text),
    getSourceFile(file, version) {
      if (file.startsWith("/project/"))
        return inProject(file) && ts.createSourceFile(file, inProject(file), version);
      if (!libraries.has(file))
        libraries.set(file, ts.createSourceFile(file, fs.readFileSync(file, "utf8"), version));
      return libraries.get(file);
    },
  };
  const roots = Object.keys(files).filter((name) => /^[^/]+\.tsx?$/.test(name));
  ts.createProgram(
    roots.map((name) => `/project/${name}`),
    options,
    host,
  ).emit();
  return emitted;
}

/** What a program pushes to `seen`. It may export a promise `done`. */
async function observe(load) {
  const seen = (globalThis.seen = []);
  const { metadata } = Reflect;
  try {
    await load()?.done;
  } finally {
    Reflect.metadata = metadata;
  }
  return structuredClone(seen);
}

module.exports = { emitWithTsc, observe, typescriptFolder };
