import type { Module, NeedBuildContext } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { isAwaitedImport } from "../optimize/exports/async-modules";
import { postOrder } from "../optimize/exports/import-order";
import { renderInModule } from "../render/runtime/templates";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import type { Callback } from "../support/callbacks";
import type { RequestShortener } from "../support/RequestShortener";
import { DirectDependency } from "./DirectDependency";
import { type SyntheticContext, SyntheticModule } from "./SyntheticModule";

/**
 * What `import defer` leads to: a namespace that evaluates the target on first use. Being a module of its own,
 * it is one object for all importers, and linking needs to know nothing of it.
 */
export class DeferredModule extends SyntheticModule {
  constructor(private target: Module) {
    super({ identifier: `defer|${target.identifier()}` });
    this.layer = target.layer;
  }

  override readableIdentifier(requestShortener: RequestShortener): string {
    return `defer ${this.target.readableIdentifier(requestShortener)}`;
  }

  override libIdent(options: { context: string }): string | null {
    const name = this.target.libIdent(options);
    return name && `${name} (deferred)`;
  }

  override updateCacheModule(module: Module): void {
    super.updateCacheModule(module);
    this.target = (module as DeferredModule).target;
  }

  override needBuild(_context: NeedBuildContext, callback: Callback<boolean>): void {
    callback(null, true);
  }

  override build(...parameters: Parameters<Module["build"]>): void {
    DirectDependency.register(parameters[1]);
    super.build(...parameters);
  }

  protected populate(): void {
    this.buildMeta = { exportsType: "namespace", defersTarget: true };
    this.addDependency(new DirectDependency(this.target));
    this.declareExports(true);
  }

  protected generate(_sourceType: string, context: SyntheticContext): string {
    const { moduleGraph, runtimeTemplate, runtimeRequirements } = context;
    const target = moduleGraph.getModule(this.dependencies[0])!;
    const strict = [...moduleGraph.getIncomingConnections(this)].every(
      ({ resolvedOriginModule }) => resolvedOriginModule?.buildMeta?.strictHarmonyModule,
    );
    const namespaceMode = runtimeTemplate.fakeNamespaceMode({ ...context, module: target, strict });
    const required = (module: Module) => runtimeTemplate.moduleRaw({ ...context, module });
    const inputs = {
      required: required(target),
      isAsync: moduleGraph.isAsync(target),
      awaited: `[${awaitingModulesOf(target, moduleGraph).map(required).join(", ")}]`,
      fakesNamespace: namespaceMode !== undefined,
      namespaceMode,
    };
    runtimeRequirements.add(RuntimeGlobals.module);
    return renderInModule("modules/deferred-namespace", inputs, { runtimeTemplate, runtimeRequirements });
  }
}

/** A module with a top-level `await` cannot run on demand, so those that the target needs run beforehand. */
function awaitingModulesOf(target: Module, moduleGraph: ModuleGraph): Module[] {
  const asyncImportsOf = (module: Module) =>
    [...moduleGraph.getOutgoingConnections(module)]
      .filter((connection) => isAwaitedImport(connection) && connection.isTargetActive(undefined))
      .sort((a, b) => (a.dependency!.sourceOrder ?? 0) - (b.dependency!.sourceOrder ?? 0))
      .map((connection) => connection.module)
      .filter((imported) => moduleGraph.isAsync(imported));
  const awaits = (module: Module) => module.buildMeta?.async;
  return postOrder([target], (module) => (awaits(module) ? [] : asyncImportsOf(module))).filter(awaits);
}
