import type { Source } from "webpack-sources";
import type { NativeOutcome } from "../native/record";
import type { FileSystemInfo } from "../cache/FileSystemInfo";
import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOptions, ResolveOptions } from "../config/types";
import type { Range } from "../diagnostics/location";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { ConcatenationScope } from "../optimize/concatenate/ConcatenationScope";
import type { NestedRequest } from "../make/nested-requests";
import type { CodeGenerationResults } from "../render/CodeGenerationResults";
import type { RuntimeTemplate } from "../render/RuntimeTemplate";
import type { InputFileSystem } from "../support/file-system";
import type { Foreign, OpenRecord } from "../support/foreign";
import type { Hash } from "../support/hash";
import type { LazySet } from "../support/LazySet";
import type { RequestShortener } from "../support/paths";
import type { AssetInfo } from "./asset";
import type { Chunk } from "./Chunk";
import type { ChunkGraph } from "./ChunkGraph";
import { DependenciesBlock } from "./DependenciesBlock";
import type { Dependency } from "./Dependency";
import type { DependencyTemplates } from "./DependencyTemplate";
import type { ModuleGraph } from "./ModuleGraph";
import type { RuntimeSpec } from "./runtime";

/** What other modules need to know about this one. */
export interface BuildMeta extends OpenRecord {
  /**
   * "namespace": an ES module. "default": `module.exports` is the default export, as for JSON. "flagged":
   * CommonJS that sets `__esModule`. "dynamic": CommonJS that may. Unset: nothing is known.
   */
  exportsType?: "namespace" | "default" | "flagged" | "dynamic";
  /** With "default": whether properties of the value can also be imported by name. */
  defaultObject?: false | "redirect" | "redirect-warn";
  /** An .mjs file, or a .js file of a `"type": "module"` package: Node's stricter interop applies. */
  strictHarmonyModule?: boolean;
  /** The module awaits at its top level. */
  async?: boolean;
  /** The module's own code does nothing but declare; what it imports may still have effects. */
  sideEffectFree?: boolean;
  /** Some exports are other modules' objects, so it is worth recording which of their properties are used. */
  passesExportsOn?: boolean;
  /** A script that certainly leaves its exports empty. */
  exportsNothing?: boolean;
  /** The output exports the module's variables directly, so it needs no exports object. */
  exportsAreBindings?: boolean;
  /** It stands between `import defer` and the module that is imported. */
  defersTarget?: boolean;
}

export interface BuildInfo extends OpenRecord {
  cacheable?: boolean;
  strict?: boolean;
  hash?: string;
  /** The fingerprint of `originalSource()`, where the parser has taken one. */
  sourceHash?: string;
  exportsArgument?: string;
  moduleArgument?: string;
  assets?: Record<string, Source>;
  assetsInfo?: Map<string, AssetInfo | undefined>;
  valueDependencies?: Map<string, unknown>;
  /** The requests behind the modules that its loaders asked for. */
  nestedRequests?: Set<NestedRequest>;
  topLevelDeclarations?: readonly string[];
  freeNames?: readonly string[];
  /** Why the module must keep a function of its own, if it must. */
  moduleConcatenationBailout?: string;
  inlineBailout?: string;
  /** A variable of the chunk that holds the value of the module already, for use in a shared scope. */
  valueVariable?: string;
  /** Its exports object is a Proxy that behaves like the language's namespace object. */
  hasExoticNamespace?: boolean;
  firstSideEffect?: Range;
  nativeOutcomes?: NativeOutcome[];
}

/** How an importer sees the module. */
export type ExportsType = "namespace" | "default-only" | "default-with-named" | "dynamic";

export interface UpdateHashContext {
  chunkGraph: ChunkGraph;
  runtime: RuntimeSpec;
  runtimeTemplate?: RuntimeTemplate;
}

export interface CodeGenerationContext {
  dependencyTemplates: DependencyTemplates;
  runtimeTemplate: RuntimeTemplate;
  moduleGraph: ModuleGraph;
  chunkGraph: ChunkGraph;
  runtime: RuntimeSpec;
  concatenationScope?: ConcatenationScope;
  /** Inside a ConcatenatedModule: for each wrapped module, the function that gives its exports. */
  exportsAccessors?: ReadonlyMap<Module, string>;
  codeGenerationResults?: CodeGenerationResults;
  compilation?: Compilation;
  sourceTypes?: ReadonlySet<string>;
}

export interface CodeGenerationResult {
  sources: Map<string, Source>;
  runtimeRequirements: ReadonlySet<string> | null;
  data?: Map<string, Foreign>;
  hash?: string;
}

export interface NeedBuildContext {
  compilation: Compilation;
  fileSystemInfo: FileSystemInfo;
  valueCacheVersions: Map<string, unknown>;
}

export interface ConcatenationBailoutContext {
  /** The module would keep a function of its own inside the concatenation. */
  isWrapped?: boolean;
  moduleGraph: ModuleGraph;
  chunkGraph: ChunkGraph;
}

export const JAVASCRIPT_SOURCE_TYPES: ReadonlySet<string> = new Set(["javascript"]);
const UNKNOWN_SOURCE_TYPES: ReadonlySet<string> = new Set(["unknown"]);

let nextDebugId = 1000;

/** A node of the module graph. It outlives a compilation, so what holds for one only lives in the graphs. */
export class Module extends DependenciesBlock {
  readonly debugId = nextDebugId++;
  needId = true;
  resolveOptions?: ResolveOptions;
  factoryMeta?: OpenRecord & { sideEffectFree?: boolean };
  useSourceMap = false;
  useSimpleSourceMap = false;
  hot = false;
  buildMeta?: BuildMeta;
  buildInfo?: BuildInfo;
  /** Dependencies that only rewrite text and lead to no module. */
  presentationalDependencies?: Dependency[];
  /** Dependencies whose modules must have their code generated before this one's. */
  codeGenerationDependencies?: Dependency[];
  private reportedWarnings?: WebpackError[];
  private reportedErrors?: WebpackError[];

  constructor(
    public type: string,
    public context: string | null = null,
    public layer: string | null = null,
  ) {
    super();
  }

  get exportsArgument(): string {
    return this.buildInfo?.exportsArgument ?? "exports";
  }

  get moduleArgument(): string {
    return this.buildInfo?.moduleArgument ?? "module";
  }

  /** Unique in a compilation. It may hold absolute paths, so it must not reach the output. */
  identifier(): string {
    throw new Error(`${this.constructor.name} must implement identifier()`);
  }

  readableIdentifier(requestShortener: RequestShortener): string {
    return requestShortener.shorten(this.identifier()) ?? "";
  }

  /** A name that is the same in every checkout, for named ids and DLL manifests. */
  libIdent(_options: { context: string; associatedObjectForCache?: object }): string | null {
    return null;
  }

  /** What `splitChunks` tests are matched against. */
  nameForCondition(): string | null {
    return null;
  }

  needBuild(_context: NeedBuildContext, callback: (error?: Error | null, needBuild?: boolean) => void): void {
    callback(null, !this.buildMeta);
  }

  invalidateBuild(): void {}

  build(
    _options: ResolvedOptions,
    _compilation: Compilation,
    _resolver: unknown,
    _fs: InputFileSystem,
    callback: (error?: Error | null) => void,
  ): void {
    callback(new Error(`${this.constructor.name} must implement build()`));
  }

  /** Takes over what the factory found for `module`, a fresh twin of this one. */
  updateCacheModule(module: Module): void {
    this.type = module.type;
    this.layer = module.layer;
    this.context = module.context;
    this.factoryMeta = module.factoryMeta;
    this.resolveOptions = module.resolveOptions;
  }

  addCacheDependencies(
    _files: LazySet<string>,
    _contexts: LazySet<string>,
    _missing: LazySet<string>,
    _build: LazySet<string>,
  ): void {}

  getSourceTypes(): ReadonlySet<string> {
    const hasCode = legacySourceOf(this) || this.codeGeneration !== Module.prototype.codeGeneration;
    return hasCode ? JAVASCRIPT_SOURCE_TYPES : UNKNOWN_SOURCE_TYPES;
  }

  size(_type?: string): number {
    throw new Error(`${this.constructor.name} must implement size()`);
  }

  originalSource(): Source | null {
    return null;
  }

  /** A class written for webpack 4 has `source` in place of this, or nothing if its plugin renders it. */
  codeGeneration({ dependencyTemplates, runtimeTemplate }: CodeGenerationContext): CodeGenerationResult {
    const source = legacySourceOf(this);
    if (!source) return { sources: new Map(), runtimeRequirements: null };
    return {
      sources: new Map([["javascript", source.call(this, dependencyTemplates, runtimeTemplate)]]),
      runtimeRequirements: new Set(["module", "__webpack_exports__", "__webpack_require__"]),
    };
  }

  /** `undefined` allows the module to be merged into the scope of its importer. */
  getConcatenationBailoutReason(_context: ConcatenationBailoutContext): string | undefined {
    return `Modules of class ${this.constructor.name} cannot be concatenated`;
  }

  /** Whether its ordinary code can stand in a function inside a ConcatenatedModule, if it has no bailout reason. */
  canBeWrappedInConcatenation(): boolean {
    return this.type.startsWith("javascript/") || this.type === "json";
  }

  /** Whether evaluating the module matters even when none of its exports is used. */
  getSideEffectsConnectionState(moduleGraph: ModuleGraph): boolean {
    return !moduleGraph.isSideEffectFree(this);
  }

  chunkCondition(_chunk: Chunk, _compilation: Compilation): boolean {
    return true;
  }

  hasChunkCondition(): boolean {
    return this.chunkCondition !== Module.prototype.chunkCondition;
  }

  /** `strict` is set for importers that follow Node's interop, which ignores `__esModule`. */
  getExportsType(_moduleGraph: ModuleGraph, strict: boolean | undefined): ExportsType {
    const { exportsType, defaultObject } = this.buildMeta ?? {};
    if (exportsType === "namespace") return "namespace";
    if (exportsType === "default") {
      const hasNamed = defaultObject === "redirect" || (defaultObject === "redirect-warn" && !strict);
      return hasNamed ? "default-with-named" : "default-only";
    }
    if (strict) return "default-with-named";
    return exportsType === "flagged" ? "namespace" : "dynamic";
  }

  isOptional(moduleGraph: ModuleGraph): boolean {
    const connections = [...moduleGraph.getIncomingConnections(this)];
    return connections.length > 0 && connections.every((connection) => connection.dependency?.optional);
  }

  addPresentationalDependency(dependency: Dependency): void {
    (this.presentationalDependencies ??= []).push(dependency);
  }

  addCodeGenerationDependency(dependency: Dependency): void {
    (this.codeGenerationDependencies ??= []).push(dependency);
  }

  override clearDependenciesAndBlocks(): void {
    this.presentationalDependencies = undefined;
    this.codeGenerationDependencies = undefined;
    super.clearDependenciesAndBlocks();
  }

  addWarning(warning: WebpackError): void {
    (this.reportedWarnings ??= []).push(warning);
  }

  addError(error: WebpackError): void {
    (this.reportedErrors ??= []).push(error);
  }

  getWarnings(): Iterable<WebpackError> | undefined {
    return this.reportedWarnings;
  }

  getErrors(): Iterable<WebpackError> | undefined {
    return this.reportedErrors;
  }

  /** webpack 4's lists, onto which loaders still push. */
  get warnings(): WebpackError[] {
    return (this.reportedWarnings ??= []);
  }

  set warnings(warnings: WebpackError[]) {
    this.reportedWarnings = warnings;
  }

  get errors(): WebpackError[] {
    return (this.reportedErrors ??= []);
  }

  set errors(errors: WebpackError[]) {
    this.reportedErrors = errors;
  }

  getNumberOfWarnings(): number {
    return this.reportedWarnings?.length ?? 0;
  }

  getNumberOfErrors(): number {
    return this.reportedErrors?.length ?? 0;
  }

  clearWarningsAndErrors(): void {
    this.reportedWarnings = undefined;
    this.reportedErrors = undefined;
  }

  override updateHash(hash: Hash, context: UpdateHashContext): void {
    hash.update(this.type);
    for (const dependency of this.presentationalDependencies ?? []) dependency.updateHash(hash, context);
    super.updateHash(hash, context);
  }

  override toString(): string {
    return `Module[${this.debugId}: ${this.identifier()}]`;
  }
}

type WithSource = { source?: (...templates: unknown[]) => Source };

/** The `source` method of a subclass. The one that plugins find on every module calls `codeGeneration`. */
function legacySourceOf(module: Module): WithSource["source"] {
  const { source } = module as WithSource;
  return source === (Module.prototype as WithSource).source ? undefined : source;
}
