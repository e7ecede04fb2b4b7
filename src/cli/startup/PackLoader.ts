import fs from "node:fs";
import Module from "node:module";
import path from "node:path";
import vm from "node:vm";
import { CodePack } from "./CodePack";

const NOTHING = Buffer.alloc(0);
const OWN_CODE = path.join(__dirname, "../..");
const internals = Module as unknown as {
  _nodeModulePaths(folder: string): string[];
  _resolveFilename(request: string, parent: Module, isMain?: boolean, options?: object): string;
};

/**
 * Loads mypack's files and libraries from one pack of sources and V8 bytecode, which it writes after the
 * first run. Finding, reading and compiling some 500 files would otherwise take most of a small build.
 * The modules go into `require.cache` as usual. What is required by an absolute path, as loaders and
 * configurations are, is left to Node.
 */
export class PackLoader {
  private readonly pack: CodePack;
  private readonly scripts = new Map<string, vm.Script>();
  private readonly resolutions = new Map<string, string>();
  /** The files whose stamps have been compared with the disk. */
  private readonly checked = new Set<string>();
  private isOutdated = false;

  constructor(packFile: string) {
    this.pack = new CodePack(packFile);
  }

  require(request: string, parent: Module): unknown {
    const file = this.resolve(request, parent);
    if (!file) return parent.require(request);
    const known = require.cache[file];
    // A module that Node has started to load, or has prepared for an `import`, is left to Node's own loader.
    if (known) return known.loaded || this.scripts.has(file) ? known.exports : parent.require(file);
    const script = this.compile(file);
    return script ? this.run(script, file, parent) : parent.require(file);
  }

  /** Call at exit: by then the bytecode also covers the functions that were compiled on first use. */
  save(): void {
    if (!this.isOutdated) return;
    this.pack.save((file, packed) => {
      const code = stampOf(file) === packed.stamp ? packed.read() : undefined;
      return (
        code && { source: code.source, bytecode: this.scripts.get(file)?.createCachedData() ?? code.bytecode }
      );
    });
  }

  private resolve(request: string, parent: Module): string | undefined {
    if (request.startsWith(".")) {
      const guess = joinRequest(parent.path, request.endsWith(".js") ? request : `${request}.js`);
      if (require.cache[guess] || this.findFresh(guess)) return guess;
    } else if (path.isAbsolute(request) || Module.isBuiltin(request)) return undefined;
    // All of mypack's files find the same packages.
    const isOwnImport = !request.startsWith(".") && parent.path.startsWith(OWN_CODE);
    const key = isOwnImport ? request : `${request}\0${parent.path}`;
    const file = this.resolutions.get(key) ?? internals._resolveFilename(request, parent);
    this.resolutions.set(key, file);
    return /\.c?js$/.test(file) ? file : undefined;
  }

  private findFresh(file: string) {
    const packed = this.pack.modules.get(file);
    if (!packed || this.checked.has(file)) return packed;
    this.checked.add(file);
    if (stampOf(file) !== packed.stamp) this.pack.modules.delete(file);
    return this.pack.modules.get(file);
  }

  private compile(file: string): vm.Script | undefined {
    const packed = this.findFresh(file)?.read();
    if (!packed) return this.compileAfresh(file);
    if (packed.source.length === 0) return undefined;
    const script = new vm.Script(packed.source.toString(), { filename: file, cachedData: packed.bytecode });
    this.isOutdated ||= Boolean(script.cachedDataRejected);
    return script;
  }

  private compileAfresh(file: string): vm.Script | undefined {
    const { callsImport } =
      require("../../support/module-format") as typeof import("../../support/module-format");
    const stamp = stampOf(file);
    const packed = { source: NOTHING, bytecode: NOTHING };
    const text = fs.readFileSync(file, "utf8");
    this.pack.modules.set(file, { stamp, read: () => packed });
    this.isOutdated = true;
    // Only code that Node compiled itself can call `import()`.
    if (callsImport(text)) return undefined;
    try {
      const source = Module.wrap(text);
      const script = new vm.Script(source, { filename: file });
      packed.source = Buffer.from(source);
      return script;
    } catch {
      // The file is an ES module, which Node must load itself.
      return undefined;
    }
  }

  private run(script: vm.Script, file: string, parent: Module): unknown {
    const loading = new Module(file, parent);
    loading.filename = file;
    loading.paths = loading.path === parent.path ? parent.paths : internals._nodeModulePaths(loading.path);
    const requireFrom = Object.assign((request: string) => this.require(request, loading), {
      resolve: (request: string, options?: object) =>
        internals._resolveFilename(request, loading, false, options),
      cache: require.cache,
      extensions: require.extensions,
      main: require.main,
    });
    require.cache[file] = loading;
    this.scripts.set(file, script);
    try {
      script
        .runInThisContext()
        .call(loading.exports, loading.exports, requireFrom, loading, file, loading.path);
    } catch (error) {
      delete require.cache[file];
      throw error;
    }
    loading.loaded = true;
    return loading.exports;
  }
}

/** `path.join` reads both paths letter by letter, which adds up over thousands of requests. A miss is harmless. */
function joinRequest(folder: string, request: string): string {
  let end = folder.length;
  let start = request.startsWith("./") ? 2 : 0;
  for (; request.startsWith("../", start); start += 3) end = folder.lastIndexOf(path.sep, end - 1);
  const rest = request.slice(start);
  return folder.slice(0, end) + path.sep + (path.sep === "/" ? rest : rest.replaceAll("/", path.sep));
}

function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? `${stats.size} ${stats.ctimeMs}` : "missing";
}
