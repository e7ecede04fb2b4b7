import { isBuiltin } from "node:module";
import { SyncBailHook } from "tapable";
import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ResolvedOptions } from "../../config/types";
import { badExternal, builtInNotUniversal } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import {
  type BuildMeta,
  type CodeGenerationContext,
  type CodeGenerationResult,
  type ConcatenationBailoutContext,
  JAVASCRIPT_SOURCE_TYPES,
  Module,
} from "../../graph/Module";
import type { ImportPhase } from "../../graph/ModuleDependency";
import { StaticExportsDependency } from "../../graph/StaticExportsDependency";
import { sourceOfGenerated } from "../../make/module-source";
import { type Hash, fingerprint } from "../../support/hash";
import { perCompilation } from "../../support/per-compilation";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { externalCode } from "./external-code";

/** A name with a path of properties after it, or one of those for each module system. */
export type ExternalRequest = string | string[] | Record<string, string | string[]>;

/** How the external was asked for. */
export interface ExternalUse {
  attributes?: Record<string, string>;
  /** What "module-import" stands for here: "import" for `import()`. */
  externalType?: "import" | "module";
  /** Set only where the output keeps the phase as syntax, as in `import defer * as name from`. */
  phase?: ImportPhase;
}

const TYPICAL_SIZE = 42;
const ASYNC_TYPES = ["promise", "import", "script", "amd-async"];
const NAMESPACE_TYPES = ["module", "import", "system"];
const INTEROP_META: Record<string, BuildMeta> = {
  default: { exportsType: "default", defaultObject: "redirect" },
  esModule: { exportsType: "namespace" },
};
/** Externals of these types reach the chunk as parameters of a library's wrapper. */
const WRAPPER_TYPES = ["amd", "amd-require", "umd", "umd2", "system", "jsonp"];
const CSS_SOURCE_TYPES = new Map([
  ["css-import", new Set(["css-import"])],
  ["asset-url", new Set(["asset-url"])],
]);

/** Something that the bundle finds at run time, in the way that `externalType` says. */
export class ExternalModule extends Module {
  static getCompilationHooks = perCompilation(() => ({
    chunkCondition: new SyncBailHook<[Chunk, Compilation], boolean | void>(["chunk", "compilation"]),
  }));

  private lastSource?: { code: string; source: Source };

  constructor(
    public request: ExternalRequest,
    public externalType: string,
    public userRequest: string,
    public dependencyMeta?: ExternalUse,
    /** Whether the default import is the whole value ("default") or its `default` property ("esModule"). */
    public interop?: "default" | "esModule",
    public sideEffects?: boolean,
  ) {
    super("javascript/dynamic");
    if (sideEffects !== undefined) this.factoryMeta = { sideEffectFree: !sideEffects };
  }

  /** `externalType`, with "module-import" decided. */
  get resolvedType(): string {
    if (this.externalType !== "module-import") return this.externalType;
    return this.dependencyMeta?.externalType ?? "module";
  }

  /** Whether the external is the namespace of an `import` statement. */
  get isStaticImport(): boolean {
    return this.resolvedType === "module" && this.isWholeModule && !this.dependencyMeta?.phase;
  }

  private get isWholeModule(): boolean {
    return !Array.isArray(this.request) || this.request.length === 1;
  }

  /** The variable that holds the external, where a wrapper or an `import` statement provides it. */
  get variableName(): string {
    return `${this.variableStem}__`;
  }

  /** The variable that an `import { name }` statement gives one export. */
  variableOfExport(name: string): string | undefined {
    if (!this.isStaticImport || this.buildMeta?.exportsType !== "namespace") return undefined;
    return `${this.variableStem}_${/^[\w$]+$/.test(name) ? name : fingerprint(name).slice(0, 8)}__`;
  }

  private get variableStem(): string {
    const { request, dependencyMeta: { attributes, phase } = {} } = this;
    // The module "a_b" must not get the variable of the export "b" of the module "a".
    const plainName = this.isStaticImport ? /^[a-z\d]+$/i : /^\w+$/;
    const isPlain = typeof request === "string" && plainName.test(request) && !attributes;
    const distinction = fingerprint(JSON.stringify([request, attributes])).slice(0, 8);
    const name = isPlain ? request : `${this.userRequest}_${distinction}`.replace(/\W+/g, "_");
    return `__WEBPACK_EXTERNAL_MODULE_${name}${phase ? `$${phase}` : ""}`;
  }

  /** For plugins: `request`, with the record form narrowed to this external's type. */
  getResolvedRequest(): string | string[] | undefined {
    const { request } = this;
    return typeof request === "string" || Array.isArray(request) ? request : request[this.externalType];
  }

  /** The name under which a module system knows the external, followed by the properties to read. */
  requestFor(system: string): string[] {
    const { request } = this;
    if (typeof request === "string" || Array.isArray(request)) return [request].flat();
    const chosen = request[system] ?? (system.startsWith("commonjs") ? request.commonjs : undefined);
    if (chosen !== undefined) return [chosen].flat();
    if (system === "root" || system === "amd") return [this.userRequest];
    throw toError(
      badExternal(this.userRequest, `has no value for the type "${system}"`, `Add a "${system}" key to it.`),
    );
  }

  override identifier(): string {
    const { request, interop, sideEffects, dependencyMeta: { attributes, phase } = {} } = this;
    const variant = Object.entries({ attributes: JSON.stringify(attributes), phase, interop, sideEffects })
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `|${key}=${value}`);
    return `external ${this.resolvedType} ${JSON.stringify(request)}${variant.join("")}`;
  }

  override readableIdentifier(): string {
    return `external ${JSON.stringify(this.request)}`;
  }

  override libIdent(): string {
    return this.userRequest;
  }

  override getSourceTypes(): ReadonlySet<string> {
    return CSS_SOURCE_TYPES.get(this.externalType) ?? JAVASCRIPT_SOURCE_TYPES;
  }

  override size(): number {
    return TYPICAL_SIZE;
  }

  /** Externals gather in entry chunks, where wrappers can reach them. An `import` statement stays in its chunk. */
  override chunkCondition(chunk: Chunk, compilation: Compilation): boolean {
    const { chunkGraph, outputOptions } = compilation;
    const answer = ExternalModule.getCompilationHooks(compilation).chunkCondition.call(chunk, compilation);
    if (answer !== undefined) return answer;
    if (CSS_SOURCE_TYPES.has(this.externalType)) return true;
    if (outputOptions.chunkFormat === "module" && this.resolvedType === "module") return true;
    return chunkGraph.getNumberOfEntryModules(chunk) > 0;
  }

  override build(
    _options: ResolvedOptions,
    compilation: Compilation,
    _resolver: unknown,
    _fs: unknown,
    done: () => void,
  ) {
    const type = this.resolvedType;
    this.buildMeta = {
      async: ASYNC_TYPES.includes(type),
      exportsType: NAMESPACE_TYPES.includes(type) && this.isWholeModule ? "namespace" : "dynamic",
      ...(this.interop && INTEROP_META[this.interop]),
    };
    // `this` must stay the global object.
    this.buildInfo = {
      strict: type !== "this",
      topLevelDeclarations: [],
      freeNames: this.mentionedGlobals(),
    };
    // Reading the namespace by its own name lets the next bundler see which exports are used.
    if (this.isStaticImport) this.buildInfo.valueVariable = this.variableName;
    this.clearDependenciesAndBlocks();
    this.addDependency(new StaticExportsDependency(true));
    this.warnIfNotUniversal(compilation);
    done();
  }

  private warnIfNotUniversal({ compiler, outputOptions }: Compilation): void {
    const [name] = [this.getResolvedRequest() ?? []].flat();
    if (!compiler.platform.universal || !outputOptions.module || !name || !isBuiltin(name)) return;
    const needsGetter =
      this.resolvedType.includes("commonjs") && !outputOptions.environment.nodeBuiltinModuleGetter;
    if (needsGetter || this.resolvedType === "module") {
      this.addWarning(toError(builtInNotUniversal(name), { module: this }));
    }
  }

  override getConcatenationBailoutReason({ moduleGraph }: ConcatenationBailoutContext): string | undefined {
    const type = this.resolvedType;
    const needsOwnFactory = ASYNC_TYPES.includes(type) || WRAPPER_TYPES.includes(type) || type === "this";
    if (needsOwnFactory || CSS_SOURCE_TYPES.has(type)) {
      return `An external of type ${type} cannot be concatenated`;
    }
    return this.isOptional(moduleGraph) ? "The external is optional" : undefined;
  }

  override codeGeneration(context: CodeGenerationContext): CodeGenerationResult {
    if (CSS_SOURCE_TYPES.has(this.externalType)) {
      const url = { [this.externalType]: this.requestFor(this.externalType)[0] };
      return { sources: new Map(), runtimeRequirements: null, data: new Map([["url", url]]) };
    }
    const { statements = "", value, needs = [], fragments = [] } = externalCode(this, context);
    const runtimeRequirements = new Set(needs);
    let assignment = value && context.concatenationScope?.declareValue(value);
    if (assignment === undefined) {
      assignment = value ? `module.exports = ${value};` : "";
      runtimeRequirements.add(RuntimeGlobals.module);
    }
    const sources = new Map([["javascript", this.sourceOf(statements + assignment)]]);
    return { sources, runtimeRequirements, data: new Map([["chunkInitFragments", fragments]]) };
  }

  override updateHash(hash: Hash): void {
    hash.update(this.identifier());
  }

  /** The globals that the code may read. Listing too many only makes concatenation rename a variable needlessly. */
  private mentionedGlobals(): string[] {
    const isCode = !/commonjs|^(module|import|asset|amd|umd|system)/.test(this.externalType);
    const words = isCode ? JSON.stringify(this.request).match(/[A-Za-z_$][\w$]*/g) : [];
    return ["require", "window", "self", "global", "globalThis", "process", ...(words ?? [])];
  }

  private sourceOf(code: string): Source {
    if (this.lastSource?.code !== code) {
      this.lastSource = { code, source: sourceOfGenerated(this, code, this.identifier()) };
    }
    return this.lastSource.source;
  }
}
