import { RawSource } from "webpack-sources";
import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import { Dependency } from "../../graph/Dependency";
import { type CodeGenerationContext, type CodeGenerationResult, Module } from "../../graph/Module";
import { dependencyOfType } from "../../graph/ModuleDependency";
import { renderTemplate } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import type { RequestShortener } from "../../support/paths";
import type { Backend, ModuleStatus } from "./backend";

const NAME = "lazy-compilation-proxy";

/** Leads from a proxy to the module that it stands for, which is already resolved. */
export class LazyOriginalDependency extends Dependency {
  constructor(readonly proxy: LazyProxyModule) {
    super();
  }

  override get type(): string {
    return "lazy import()";
  }

  override getResourceIdentifier(): string {
    return this.proxy.original.identifier();
  }
}

/** Puts an external into the library's wrapper, which no update can change, before the original needs it. */
class ReservedExternalDependency extends dependencyOfType("lazy compilation external", "esm") {}

class LazyClientDependency extends dependencyOfType("lazy compilation client", "commonjs") {}

/** Takes the place of an entry or of the target of `import()`, and leads to it only once it has been asked for. */
export class LazyProxyModule extends Module {
  private status?: ModuleStatus;

  constructor(
    public original: Module,
    private readonly request: string,
    private readonly backend: Backend,
    private readonly reservedExternals: string[],
  ) {
    super(NAME, original.context, original.layer);
  }

  override identifier(): string {
    return `${NAME}|${this.original.identifier()}`;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return `${NAME} ${this.original.readableIdentifier(requestShortener)}`;
  }

  override libIdent(options: { context: string }): string {
    return `${this.original.libIdent(options)}!${NAME}`;
  }

  override updateCacheModule(twin: Module): void {
    super.updateCacheModule(twin);
    this.original = (twin as LazyProxyModule).original;
  }

  override needBuild(_context: unknown, callback: (error: null, needed: boolean) => void): void {
    callback(null, this.status?.active !== this.backend.module(this.original).active);
  }

  override build(...parameters: unknown[]): void {
    this.status = this.backend.module(this.original);
    this.buildInfo = { cacheable: true };
    this.buildMeta = {};
    this.clearDependenciesAndBlocks();
    this.addDependency(new LazyClientDependency(this.status.client));
    for (const request of this.reservedExternals) this.addDependency(new ReservedExternalDependency(request));
    if (this.status.active) {
      const block = new AsyncDependenciesBlock(null, undefined, this.request);
      block.addDependency(new LazyOriginalDependency(this));
      this.addBlock(block);
    }
    (parameters.at(-1) as () => void)();
  }

  /** `import()` must hand the exports on as they are: the proxy has made a namespace of them. */
  override getExportsType(): "namespace" {
    return "namespace";
  }

  override size(): number {
    return 200;
  }

  override codeGeneration({
    runtimeTemplate,
    chunkGraph,
    moduleGraph,
  }: CodeGenerationContext): CodeGenerationResult {
    const runtimeRequirements = new Set<string>([RuntimeGlobals.module]);
    const generating = { chunkGraph, runtimeRequirements, request: this.request };
    const [block] = this.blocks;
    const inputs = {
      ...this.status,
      client: runtimeTemplate.moduleRaw({
        ...generating,
        request: "client",
        module: moduleGraph.getModule(this.dependencies[0]),
      }),
      loadOriginal: () =>
        runtimeTemplate.moduleNamespacePromise({
          ...generating,
          block,
          module: moduleGraph.getModule(block.dependencies[0]),
        }),
    };
    const code = renderTemplate("hmr/lazy-proxy", inputs, runtimeTemplate.outputOptions.environment);
    return { sources: new Map([["javascript", new RawSource(code)]]), runtimeRequirements };
  }
}
