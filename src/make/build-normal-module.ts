import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOptions } from "../config/types";
import { invalidUtf8 } from "../diagnostics/catalogue/make";
import { toError } from "../diagnostics/WebpackError";
import { ChunkGraph } from "../graph/ChunkGraph";
import type { BuildInfo, Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { languageOf } from "../languages/typescript/language-of";
import { findCycles } from "../optimize/exports/import-order";
import { ALREADY_DONE, type Eventually, andThen, attempt } from "../support/callbacks";
import { decodeText, withoutByteOrderMark } from "../support/decode-text";
import { isCachedDisk, readTextPastCache } from "../support/disk";
import { type InputFileSystem, readFile } from "../support/file-system";
import { createHash } from "../support/hash";
import { parseResource } from "../support/paths";
import type { LoaderResult } from "./loaders/LoaderContext";
import { readSourceMap } from "./module-source";
import type { NormalModule, NormalModuleHooks } from "./NormalModule";
import { getScheme } from "./request";

/** One build of one module. */
export interface Build {
  module: NormalModule;
  options: ResolvedOptions;
  compilation: Compilation;
  fs: InputFileSystem;
  hooks: NormalModuleHooks;
}

const compilers = () =>
  require("../languages/typescript/compile-script") as typeof import("../languages/typescript/compile-script");
const failures = () => require("./build-errors") as typeof import("./build-errors");

/** Loads and parses the module. A fault in the user's files ends up on the module, and does not reject. */
export function buildNormalModule(build: Build): Eventually<void> {
  const { module } = build;
  const startTime = Date.now();
  const lastGoodMeta = module.buildMeta;
  resetModule(module);

  let isLoaded = false;
  const fail = (error: unknown): void => {
    const { toBuildError, toParseError } = failures();
    // Importers go on seeing the shape that the module had, so that one fault gives one error.
    module.buildMeta = { ...lastGoodMeta };
    module.markModuleAsErrored(isLoaded ? toParseError(build, error) : toBuildError(build, error));
  };
  const parsed = attempt(() =>
    andThen(loadSource(build), () => {
      isLoaded = true;
      return parse(build);
    }),
  );
  if (parsed instanceof Promise) return parsed.then(() => takeSnapshot(build, startTime), fail);
  return attempt(() => takeSnapshot(build, startTime));
}

function loadSource(build: Build): Eventually<void> {
  const { module, options, hooks } = build;
  let result = load(build);
  if (hooks.processResult.isUsed()) {
    result = andThen(result, (given) => hooks.processResult.promise(given, module));
  }
  return andThen(
    andThen(result, (given) => toContent(build, given)),
    (content) => {
      module._source = module.createSource(options.context, content, module.loaderSourceMap);
      return hooks.beforeParse.isUsed() ? hooks.beforeParse.promise(module) : undefined;
    },
  );
}

/** Turns what the loaders gave into what the parser takes, and leaves the map for it on the module. */
function toContent(build: Build, [given, sourceMap]: LoaderResult): Eventually<string | Buffer> {
  const { module, options } = build;
  const content = module.binary ? toBytes(given) : toText(module, given);
  // Such an asset keeps its bytes, but is exported as text: bytes that are not text deserve the warning.
  if (module.type === "asset/source") toText(module, content);
  module.loaderSourceMap = readSourceMap(sourceMap);
  const language = languageOf(module, options);
  if (!language) return content;
  const compiled = compilers().compileScript(build, language, content.toString(), module.loaderSourceMap);
  return andThen(compiled, ([code, map]) => {
    module.loaderSourceMap = map;
    return code;
  });
}

function parse({ module, options, compilation }: Build): Eventually<unknown> {
  module.buildInfo!.parsed = !matchesNoParse(options.module.noParse, module.request);
  if (!module.buildInfo!.parsed) return undefined;
  const source = module._source!.source() as string | Buffer;
  const state = { source, current: module, module, compilation, options };
  const inBackground = module.parser.parseInBackground?.(source, state);
  if (!inBackground) module.parser.parse(source, state);
  return inBackground === ALREADY_DONE ? undefined : inBackground;
}

function takeSnapshot({ module, options, compilation, hooks }: Build, startTime: number): Eventually<void> {
  hooks.beforeSnapshot.call(module);
  const info = module.buildInfo!;
  if (!options.cache || !info.cacheable || compilation.compiler.root.runsOnce) return undefined;
  const { fileDependencies, contextDependencies, missingDependencies } = info;
  return compilation.fileSystemInfo
    .takeSnapshot(
      startTime,
      fileDependencies,
      contextDependencies,
      missingDependencies,
      options.snapshot.module,
    )
    .then((snapshot) => void (info.snapshot = snapshot));
}

function resetModule(module: NormalModule): void {
  module.error = null;
  module._source = null;
  module.loaderSourceMap = undefined;
  module.clearWarningsAndErrors();
  module.clearDependenciesAndBlocks();
  module.buildMeta = {};
  module.buildInfo = new NormalBuildInfo(module);
}

/** Most modules are plain files, which need neither loader-runner nor a loader context. */
function load(build: Build): LoaderResult | Promise<LoaderResult> {
  const { module, hooks, fs } = build;
  const isObserved =
    hooks.loader.isUsed() || hooks.beforeLoaders.isUsed() || hooks.readResource.get(undefined);
  const { path } = parseResource(module.resource);
  if (module.loaders.length > 0 || isObserved || module.extractSourceMap || !path || getScheme(path)) {
    const { runLoaders } = require("./loaders/run-loaders") as typeof import("./loaders/run-loaders");
    return runLoaders(build);
  }
  module.buildInfo!.fileDependencies.add(path);
  const content = module.binary ? readSourceFile(fs, path) : readSourceText(fs, path);
  return content instanceof Promise ? content.then((read) => [read]) : [content];
}

export function readSourceText(fs: InputFileSystem, path: string): string | Buffer | Promise<Buffer> {
  return readTextPastCache(fs, path) ?? readSourceFile(fs, path);
}

/** On a disk, a synchronous read costs a fraction of the four trips to the thread pool that another takes. */
export function readSourceFile(fs: InputFileSystem, path: string): Buffer | Promise<Buffer> {
  return isCachedDisk(fs) ? fs.readFileSync(path) : readFile(fs, path);
}

function toBytes(content: string | Buffer): Buffer {
  return typeof content === "string" ? Buffer.from(content) : content;
}

export function toText(module: NormalModule, content: string | Buffer): string {
  if (typeof content === "string") return withoutByteOrderMark(content);
  const { text, invalidLine } = decodeText(content);
  if (invalidLine) {
    module.addWarning(toError(invalidUtf8(), { module, loc: { start: { line: invalidLine, column: 0 } } }));
  }
  return text;
}

function matchesNoParse(noParse: ResolvedOptions["module"]["noParse"], request: string): boolean {
  if (!noParse) return false;
  return [noParse].flat().some((rule) => {
    if (typeof rule === "string") return request.startsWith(rule);
    return typeof rule === "function" ? rule(request) : request.search(rule) >= 0;
  });
}

const MODULE = Symbol("module");
const circularityByGraph = new WeakMap<ModuleGraph, Map<Module, boolean>>();

/** The `buildInfo` of a file's module. What only plugins read is worked out when they ask. */
export class NormalBuildInfo implements BuildInfo {
  cacheable = true;
  parsed = true;
  fileDependencies = new Set<string>();
  snapshot = undefined;
  private readonly [MODULE]: Module;

  constructor(module: Module) {
    this[MODULE] = module;
  }

  /** Of what the loaders gave. */
  get hash(): string {
    const hash = createHash();
    this[MODULE].originalSource()?.updateHash(hash);
    return hash.digest("hex");
  }

  set hash(value: string) {
    Object.defineProperty(this, "hash", { value, writable: true, enumerable: true });
  }

  /** Whether the module leads back to itself without a split point. Unknown until the compilation is sealed. */
  get isCircular(): boolean | undefined {
    const chunkGraph = ChunkGraph.getChunkGraphForModule(this[MODULE]);
    return chunkGraph && isInCycle(this[MODULE], chunkGraph.moduleGraph);
  }
}

/** A search records the answer for every module that it reaches, so later searches stop there. */
function isInCycle(start: Module, moduleGraph: ModuleGraph): boolean {
  const known = circularityByGraph.get(moduleGraph) ?? new Map<Module, boolean>();
  circularityByGraph.set(moduleGraph, known);
  if (known.has(start)) return known.get(start)!;
  const reached: Module[] = [];
  const cycles = findCycles([start], (module) => {
    reached.push(module);
    return module.dependencies
      .flatMap((dependency) => (!dependency.weak && moduleGraph.getResolvedModule(dependency)) || [])
      .filter((target) => !known.has(target));
  });
  for (const module of reached) known.set(module, false);
  for (const module of cycles.flat()) known.set(module, true);
  return known.get(start)!;
}
