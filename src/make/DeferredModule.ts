import type { ExportsSpec, ReferencedExport } from "../graph/Dependency";
import type { Module, NeedBuildContext } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import type { RuntimeSpec } from "../graph/runtime";
import { isAwaitedImport } from "../optimize/exports/async-modules";
import { findCycles, postOrder } from "../optimize/exports/import-order";
import { renderInModule } from "../render/runtime/templates";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import type { Callback } from "../support/callbacks";
import { compareModulesByIdentifier } from "../support/compare";
import type { RequestShortener } from "../support/paths";
import { DirectDependency } from "./DirectDependency";
import { type SyntheticContext, SyntheticModule } from "./SyntheticModule";

/**
 * What `import defer` leads to: a namespace that evaluates the target on first use. It is a module of its own,
 * so all importers get the same object, and linking treats the import like any other.
 */
export class DeferredModule extends SyntheticModule {
  /** An external that the engine itself defers needs no namespace of ours. */
  static around(target: Module): Module {
    const { dependencyMeta } = target as { dependencyMeta?: { phase?: string } };
    return dependencyMeta?.phase === "defer" ? target : new DeferredModule(target);
  }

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
    DeferredTargetDependency.register(parameters[1]);
    super.build(...parameters);
  }

  protected populate(): void {
    this.buildMeta = { exportsType: "namespace", defersTarget: true };
    this.addDependency(new DeferredTargetDependency(this.target));
  }

  protected generate(_sourceType: string, context: SyntheticContext): string {
    const { moduleGraph, runtimeTemplate, runtimeRequirements } = context;
    const target = moduleGraph.getModule(this.dependencies[0])!;
    const strict = [...moduleGraph.getIncomingConnections(this)].every(
      ({ resolvedOriginModule }) => resolvedOriginModule?.buildMeta?.strictHarmonyModule,
    );
    const namespaceMode = runtimeTemplate.fakeNamespaceMode({ ...context, module: target, strict });
    const required = (module: Module) => runtimeTemplate.moduleRaw({ ...context, module });
    const idOf = (module: Module) => context.chunkGraph.getModuleId(module);
    const cycle = cycleThrough(this, moduleGraph);
    const names = moduleGraph.getProvidedExports(this);
    const inputs = {
      isInCycle: cycle.length > 0,
      targetId: idOf(target),
      cycleIds: cycle.map(idOf).filter((id) => id !== null),
      required: required(target),
      isAsync: moduleGraph.isAsync(target),
      targetAwaits: Boolean(target.buildMeta?.async),
      hasFixedNames: Array.isArray(names),
      names: Array.isArray(names) && names.filter((name) => name !== "then").sort(),
      awaited: `[${awaitingModulesOf(target, moduleGraph).map(required).join(", ")}]`,
      fakesNamespace: namespaceMode !== undefined,
      namespaceMode,
    };
    runtimeRequirements.add(RuntimeGlobals.module);
    if (inputs.isInCycle)
      runtimeRequirements.add(RuntimeGlobals.moduleCache).add(RuntimeGlobals.moduleLoaded);
    return renderInModule("modules/deferred-namespace", inputs, { runtimeTemplate, runtimeRequirements });
  }
}

/** Gives the deferred namespace its target's export names, and uses of the target only what is used of the namespace. */
class DeferredTargetDependency extends DirectDependency {
  override getExports(moduleGraph: ModuleGraph): ExportsSpec {
    const target = moduleGraph.getModule(this)!;
    const names = target.buildMeta?.exportsType === "namespace" && moduleGraph.getProvidedExports(target);
    return { exports: Array.isArray(names) ? names : true, canMangle: false, dependencies: [target] };
  }

  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ReferencedExport[] {
    const used = moduleGraph.getUsedExports(moduleGraph.getParentModule(this)!, runtime);
    const isEsm = moduleGraph.getModule(this)!.buildMeta?.exportsType === "namespace";
    if (!isEsm || used === true || used === null) return [{ name: [], canMangle: false }];
    return [...(used || [])].map((name) => ({ name: [name], canMangle: false }));
  }
}

/** The modules that `deferred` imports, directly or not, and that lead back to it. */
function cycleThrough(deferred: Module, moduleGraph: ModuleGraph): Module[] {
  const importsOf = (module: Module) =>
    [...moduleGraph.getOutgoingConnections(module)]
      .filter((connection) => isAwaitedImport(connection) && connection.isTargetActive(undefined))
      .map((connection) => connection.module);
  const cycle = findCycles([deferred], importsOf).find((members) => members.includes(deferred)) ?? [];
  return cycle.filter((module) => !module.buildMeta?.defersTarget).sort(compareModulesByIdentifier);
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
