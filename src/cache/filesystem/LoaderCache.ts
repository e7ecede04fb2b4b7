import * as path from "node:path";
import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { BuildInfo, BuildMeta } from "../../graph/Module";
import type { LoaderResult } from "../../make/loaders/LoaderContext";
import type { NormalModule } from "../../make/NormalModule";
import { type Eventually, andThen, whenAll } from "../../support/callbacks";
import { parseResource } from "../../support/paths";
import { perCompilation } from "../../support/per-compilation";
import type { InputKind } from "../FileSystemInfo";
import { type Conditions, FileCache } from "./FileCache";
import { listenForLateTaps, tappingLoaders } from "./late-taps";
import { fromStorable, toStorable } from "./storable";
import {
  type StoredDependency,
  type StoredRequest,
  restoreDependencies,
  restoreRequest,
  storeDependencies,
  storeRequests,
} from "./stored-requests";
import { ToolSettings } from "./ToolSettings";

const KIND = "loader results";
const INPUT_KINDS = [
  "fileDependencies",
  "contextDependencies",
  "missingDependencies",
  "buildDependencies",
] as const;
const TOKEN_KINDS: Record<string, InputKind> = {
  contextDependencies: "directory",
  missingDependencies: "missing",
};

/** Some loaders set these through `this._module`, which a stored result would not do again. */
const MODULE_SETTINGS = [
  "type",
  "layer",
  "binary",
  "parser",
  "generator",
  "context",
  "resource",
  "matchResource",
  "userRequest",
  "resolveOptions",
] as const;

/** The token stands for the content. While the stamp is the same, there is no need to read that. */
type Input = [kind: (typeof INPUT_KINDS)[number], storedPath: string, token: string | null, stamp?: string];

interface LoaderEntry {
  content: string | Buffer;
  map?: string;
  inputs: Input[];
  /** What the loaders left on the module, such as emitted files. */
  effects: { buildInfo: BuildInfo; buildMeta: BuildMeta; factoryMeta?: object };
  objects?: LoaderObjects;
  /** Set if the result spells out the checkout's path, and so holds only there. */
  root?: string;
}

/** What a loader made of the modules that it ran with `importModule`, or handed to its plugin as dependencies. */
interface LoaderObjects {
  dependencies: StoredDependency[];
  requests: StoredRequest[];
  /** A hash of the whole config, since any rule or plugin may have had a part in those modules. */
  config: string;
  /** A hash of the tools' settings around the files of those modules, which may lie in other folders. */
  settings: string;
}

/** The results of loaders on disk. No module is stored: it is parsed again from the result, through the pure cache. */
export class LoaderCache {
  private readonly settings: ToolSettings;
  private readonly buildOptions: string;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly optionHashes = new WeakMap<object, string>();

  /** Null without `cache.type: "filesystem"`, and where the project is not on the disk. */
  static readonly of = perCompilation((compilation): LoaderCache | null => {
    const cache = FileCache.of(compilation.compiler);
    return cache ? new LoaderCache(compilation, cache) : null;
  });

  private constructor(
    private readonly compilation: Compilation,
    private readonly cache: FileCache,
  ) {
    this.settings = new ToolSettings(cache.workspace, (file) => cache.toolchain.add(file));
    const { context, mode, target, output, resolve, resolveLoader, experiments, loader, plugins } =
      compilation.options;
    const pluginNames = plugins
      .map((plugin) => plugin?.constructor?.name)
      .filter((name) => name !== "ProgressPlugin");
    const rest = { context, mode, target, resolve, resolveLoader, experiments, loader, pluginNames };
    this.buildOptions = cache.hashOf({ ...rest, output: { ...output, path: undefined } });
    listenForLateTaps(compilation);
  }

  /** Gives what `runLoaders` would, and leaves the module as it would. */
  provide(module: NormalModule, runLoaders: () => Promise<LoaderResult>): Eventually<LoaderResult> {
    const name = `${this.compilation.compilerPath}|${module.identifier()}|${module.matchResource ?? ""}`;
    const conditions = this.conditionsOf(module);
    const found = this.cache.find(name, conditions);
    const miss = (reason: string) => this.runAndStore(module, runLoaders, { name, conditions, reason });
    if ("reason" in found) return miss(found.reason);
    const entry = found.data as LoaderEntry;
    return andThen(this.findChangedInput(entry), (reason) => {
      if (reason) return miss(reason);
      return andThen(this.restoreObjects(module, entry), (obstacle) => {
        if (obstacle) return miss(obstacle);
        this.cache.report.hit(KIND);
        return this.restore(module, entry);
      });
    });
  }

  /** Gives the reason why it cannot, and then leaves the module untouched. */
  private restoreObjects(module: NormalModule, entry: LoaderEntry): Eventually<string | undefined> {
    if (!entry.objects) return undefined;
    const { valueCacheVersions, graphBuilder } = this.compilation;
    const objects = fromStorable<LoaderObjects>(entry.objects);
    if (objects.config !== this.cache.configHash) return "the config changed";
    const files = entry.inputs.filter(([kind]) => kind === "fileDependencies");
    if (
      objects.settings !== this.settingsAround(files.map(([, file]) => this.cache.workspace.fromStored(file)))
    ) {
      return "the settings around a module that its loader ran changed";
    }
    for (const [name, version] of entry.effects.buildInfo.valueDependencies ?? []) {
      if (version !== valueCacheVersions.get(name)) return "a defined value changed";
    }
    const dependencies = restoreDependencies(objects.dependencies);
    if (!dependencies) return "a plugin cannot read its dependency";
    const requests = new Set(objects.requests.map(restoreRequest));
    return andThen(graphBuilder.askAgain(requests), (leadAsBefore) => {
      if (!leadAsBefore) return "a request of a module that its loader ran leads elsewhere";
      for (const dependency of dependencies) module.addDependency(dependency);
      if (requests.size > 0) module.buildInfo!.nestedRequests = requests;
      return undefined;
    });
  }

  /** Nothing if there are none, and null if they cannot be stored. */
  private describeObjects({
    dependencies: added,
    buildInfo,
  }: NormalModule): LoaderObjects | null | undefined {
    if (added.length === 0 && !buildInfo!.nestedRequests) return undefined;
    const dependencies = storeDependencies(added);
    const requests = storeRequests(this.compilation, buildInfo!.nestedRequests ?? []);
    const settings = this.settingsAround(buildInfo!.fileDependencies ?? []);
    const objects = dependencies &&
      requests && { dependencies, requests, config: this.cache.configHash, settings };
    return (toStorable(objects) as LoaderObjects | undefined) ?? null;
  }

  private settingsAround(files: Iterable<string>): string {
    const hashes = new Set(Array.from(files, (file) => this.settings.around(path.dirname(file))));
    return [...hashes].join();
  }

  private async runAndStore(
    module: NormalModule,
    runLoaders: () => Promise<LoaderResult>,
    { name, conditions, reason }: { name: string; conditions: Conditions; reason: string },
  ): Promise<LoaderResult> {
    const startTime = Date.now();
    const before = MODULE_SETTINGS.map((member) => module[member]);
    const result = await runLoaders();
    for (const file of module.buildInfo!.buildDependencies ?? []) this.cache.toolchain.add(file);
    const wasAltered = MODULE_SETTINGS.some((member, index) => module[member] !== before[index]);
    const obstacle = wasAltered ? "a loader changed its module" : findObstacle(module);
    const fresh = obstacle ? undefined : await this.describe(module, result, startTime);
    if (fresh) this.cache.add(name, conditions, fresh);
    else reason = obstacle ?? "the result cannot be stored";
    this.cache.report.miss(KIND, reason, this.cache.workspace.toStored(module.resource));
    return result;
  }

  private conditionsOf(module: NormalModule): Conditions {
    const { settings, compilation } = this;
    const file = parseResource(module.resource).path;
    const folders = [compilation.compiler.context, ...(path.isAbsolute(file) ? [path.dirname(file)] : [])];
    const loaders = module.loaders.map(({ loader, options }) => [
      this.cache.workspace.toStored(loader),
      this.hashOfOptions(options),
    ]);
    return {
      "the config": `${this.buildOptions} ${module.useSourceMap} ${module.hot} ${module.extractSourceMap}`,
      "--native": String(compilation.options.mypack.native),
      "a loader's options": loaders.join(),
      "a rule's settings": [module.resolveOptions, module.parserOptions, module.generatorOptions]
        .map((options) => this.hashOfOptions(options))
        .join(),
      "a lock file, or Babel, PostCSS, browserslist or TypeScript settings": folders
        .map((folder) => settings.around(folder))
        .join(),
    };
  }

  private hashOfOptions(options: unknown): string {
    if (typeof options !== "object" || options === null) {
      return this.cache.workspace.withoutRoot(String(options));
    }
    if (!this.optionHashes.has(options)) this.optionHashes.set(options, this.cache.hashOf(options));
    return this.optionHashes.get(options)!;
  }

  private tokenOf(kind: Input[0], file: string): Promise<string | null> {
    return this.compilation.fileSystemInfo.contentTokenOf(TOKEN_KINDS[kind] ?? "file", file);
  }

  private findChangedInput({ inputs, root }: LoaderEntry): Eventually<string | undefined> {
    const { workspace } = this.cache;
    if (root && root !== workspace.root) return "the result names the checkout's old path";
    const tokens = inputs.map((input) => this.currentTokenOf(input));
    return andThen(whenAll(tokens), (current) =>
      current.some((token, index) => token !== inputs[index][2]) ? "an input changed" : undefined,
    );
  }

  private currentTokenOf([kind, stored, token, stamp]: Input): Eventually<string | null> {
    const file = this.cache.workspace.fromStored(stored);
    return stamp && stamp === this.stampOf(file) ? token : this.tokenOf(kind, file);
  }

  private stampOf(file: string): string | undefined {
    if (!this.stamps.has(file)) this.stamps.set(file, this.compilation.fileSystemInfo.diskStampOf(file));
    return this.stamps.get(file);
  }

  private restore(module: NormalModule, { content, map, inputs, effects }: LoaderEntry): LoaderResult {
    const { workspace } = this.cache;
    const { buildInfo, buildMeta, factoryMeta } = fromStorable<LoaderEntry["effects"]>(effects);
    Object.assign(module.buildInfo!, buildInfo);
    Object.assign(module.buildMeta!, buildMeta);
    if (factoryMeta) module.factoryMeta = { ...factoryMeta, ...module.factoryMeta };
    for (const [kind, stored] of inputs) {
      (module.buildInfo![kind] ??= new Set()).add(workspace.fromStored(stored));
    }
    for (const file of module.buildInfo!.buildDependencies ?? []) {
      this.cache.restoredBuildDependencies.add(file);
    }
    const relocate = (stored: string) =>
      stored.startsWith("\0") ? workspace.fromStored(stored.slice(1)) : stored;
    return [content, map && withPaths(map, relocate)];
  }

  private async describe(
    module: NormalModule,
    [content, map]: LoaderResult,
    startTime: number,
  ): Promise<LoaderEntry | undefined> {
    const { workspace } = this.cache;
    const objects = this.describeObjects(module);
    if (objects === null) return undefined;
    const { nestedRequests: _requests, ...buildInfo } = module.buildInfo!;
    const { fileDependencies, contextDependencies, missingDependencies } = buildInfo;
    const { fileSystemInfo } = this.compilation;
    const snapshot = await fileSystemInfo.takeSnapshot(
      startTime,
      fileDependencies,
      contextDependencies,
      missingDependencies,
    );
    const inputs: Input[] = [];
    for (const kind of INPUT_KINDS) {
      for (const file of buildInfo[kind] ?? []) {
        const token = await this.tokenOf(kind, file);
        // Taken after the content, so that it cannot vouch for what an edit in between has replaced.
        const stamp = kind in TOKEN_KINDS ? undefined : this.stampOf(file);
        inputs.push([kind, workspace.toStored(file), token, stamp]);
      }
      delete buildInfo[kind];
    }
    const { buildMeta, factoryMeta } = module;
    const effects = toStorable({ buildInfo, buildMeta, factoryMeta }) as LoaderEntry["effects"] | undefined;
    if (snapshot.isTorn || !effects) return undefined;
    const relocate = (file: string) => (workspace.contains(file) ? `\0${workspace.toStored(file)}` : file);
    const storedMap = map ? JSON.stringify(withPaths(map, relocate)) : undefined;
    const assets = Object.values<Source>(buildInfo.assets ?? {}).map((source) => source.source());
    // Requests and dependencies hold absolute paths.
    const isPinned = objects || [content, ...assets].some((text) => workspace.isNamedIn(text));
    return { content, map: storedMap, inputs, effects, objects, root: isPinned ? workspace.root : undefined };
  }
}

function withPaths(map: unknown, relocate: (file: string) => string): LoaderResult[1] {
  const copy = typeof map === "string" ? JSON.parse(map) : JSON.parse(JSON.stringify(map));
  if (Array.isArray(copy.sources)) {
    copy.sources = copy.sources.map((file: unknown) => (typeof file === "string" ? relocate(file) : file));
  }
  for (const key of ["file", "sourceRoot"]) {
    if (typeof copy[key] === "string") copy[key] = relocate(copy[key]);
  }
  return copy;
}

/** Why the loaders must run in every new process, if they must. */
function findObstacle(module: NormalModule): string | undefined {
  const { cacheable, isTypeChecked, mustRunLoaders, buildDependencies } = module.buildInfo!;
  if (!cacheable) return "a loader is not cacheable";
  if (isTypeChecked) return "its loader starts the type check";
  if (mustRunLoaders) return "a module that its loader ran has problems or is type checked";
  if (module.getNumberOfErrors() + module.getNumberOfWarnings() > 0) return "a loader reported a problem";
  if (module.blocks.length > 0 || module.presentationalDependencies)
    return "a loader added dependency objects";
  // These hold the files of its own loaders, and of the loaders of the modules that it ran.
  const taps = [...tappingLoaders].some((loader) => buildDependencies?.has(loader));
  return taps ? "a loader taps the compilation" : undefined;
}
