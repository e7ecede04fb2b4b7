import { compareLocations, formatLocation } from "../../diagnostics/location";
import { toNamePredicates } from "../../diagnostics/name-filter";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { compareIds } from "../../support/compare";
import type { StatsModule, StatsModuleReason } from "../types";
import { type FactoryContext, createMember, idOf, nameOf, sortByField } from "./context";
import { groupAndCut, moduleGroupings, reasonGroupings } from "./groups";

/** A chain of 20,000 imports would otherwise list 200 million issuers. The nearest ones are kept. */
const LONGEST_ISSUER_PATH = 100;

export function listModules(
  modules: Module[],
  context: FactoryContext,
  space: number | undefined,
): { modules: StatsModule[]; filteredModules?: number } {
  const wanted = space === 0 ? [] : modules.filter(moduleFilter(context));
  const all: StatsModule[] = createMember(context, "modules", wanted);
  const sorted = sortByField(all, context.options.modulesSort);
  const { shown, count } = groupAndCut(context, "modules", sorted, moduleGroupings(context.options), space);
  return { modules: shown, filteredModules: modules.length - count || undefined };
}

function moduleFilter(context: FactoryContext): (module: Module) => boolean {
  const { options, compilation, rootModules, isNested } = context;
  const excludes = [options.exclude, options.excludeModules].flatMap(toNamePredicates);
  return (module) => {
    if (module.type === "runtime") return Boolean(options.runtimeModules);
    if (!options.orphanModules && !isNested && isOrphan(module, context)) return false;
    if (!options.dependentModules && !isNested && rootModules && !rootModules.has(module)) return false;
    const wasTouched = compilation.builtModules.has(module) || compilation.codeGeneratedModules.has(module);
    if (!options.cachedModules && !wasTouched) return false;
    if (excludes.length === 0) return true;
    const name = context.requestShortener.shorten(module.nameForCondition());
    return !name || !excludes.some((matches) => matches(name, module, "module"));
  };
}

function isOrphan(module: Module, { compilation }: FactoryContext): boolean {
  return compilation.chunkGraph?.getNumberOfModuleChunks(module) === 0;
}

export function extractModule(module: Module, context: FactoryContext): StatsModule {
  const { options, compilation } = context;
  const { moduleGraph, chunkGraph } = compilation;
  const result = { ...describeModule(module, context), ...describeIssuer(module, context) };
  if (options.ids) {
    result.id = idOf(module, context);
    result.chunks = (chunkGraph?.getModuleChunks(module) ?? []).map((chunk) => chunk.id!).sort(compareIds);
  }
  if (options.moduleAssets) result.assets = Object.keys(module.buildInfo?.assets ?? {});
  if (options.reasons) {
    const connections = [...moduleGraph.getIncomingConnections(module)].sort(compareConnections);
    const all: StatsModuleReason[] = createMember(context, "reasons", connections);
    const { shown, count } = groupAndCut(
      context,
      "reasons",
      all,
      reasonGroupings(options),
      options.reasonsSpace,
    );
    result.reasons = shown;
    result.filteredReasons = connections.length - count || undefined;
  }
  Object.assign(result, describeOptimization(module, context));
  if (options.depth) result.depth = moduleGraph.getDepth(module);
  const { modules: nested } = module as { modules?: Iterable<Module> };
  if (options.nestedModules && nested) {
    Object.assign(
      result,
      listModules([...nested], { ...context, isNested: true }, options.nestedModulesSpace),
    );
  }
  if (options.source) result.source = module.originalSource()?.source().toString();
  return result;
}

function describeOptimization(module: Module, context: FactoryContext): Partial<StatsModule> {
  const { options, requestShortener } = context;
  const { moduleGraph } = context.compilation;
  const result: Partial<StatsModule> = {};
  if (options.usedExports) {
    const used = moduleGraph.getUsedExports(module, context.chunk?.runtime);
    result.usedExports = used instanceof Set ? [...used].sort() : used;
  }
  if (options.providedExports) {
    const provided = moduleGraph.getProvidedExports(module);
    result.providedExports = Array.isArray(provided) ? provided : null;
  }
  if (options.optimizationBailout) {
    const reasons = moduleGraph.getOptimizationBailout(module);
    result.optimizationBailout = reasons.map((reason) =>
      typeof reason === "function" ? reason(requestShortener) : reason,
    );
  }
  return result;
}

function describeModule(module: Module, context: FactoryContext): StatsModule {
  const { compilation, rootModules, isNested } = context;
  const { moduleGraph } = compilation;
  const built = compilation.builtModules.has(module);
  const codeGenerated = compilation.codeGeneratedModules.has(module);
  const preOrderIndex = moduleGraph.getPreOrderIndex(module);
  const postOrderIndex = moduleGraph.getPostOrderIndex(module);
  return {
    type: "module",
    moduleType: module.type,
    layer: module.layer,
    size: module.size(),
    sizes: Object.fromEntries([...module.getSourceTypes()].map((type) => [type, module.size(type)])),
    built,
    codeGenerated,
    buildTimeExecuted: compilation.buildTimeExecutedModules.has(module),
    cached: !built && !codeGenerated,
    identifier: module.identifier(),
    name: nameOf(module, context),
    nameForCondition: module.nameForCondition(),
    index: preOrderIndex,
    preOrderIndex,
    index2: postOrderIndex,
    postOrderIndex,
    cacheable: module.buildInfo?.cacheable,
    optional: module.isOptional(moduleGraph),
    orphan: !isNested && isOrphan(module, context),
    dependent: rootModules && !rootModules.has(module),
    failed: module.getNumberOfErrors() > 0,
    errors: module.getNumberOfErrors(),
    warnings: module.getNumberOfWarnings(),
    profile: moduleGraph.getProfile(module),
  };
}

/** The module's issuer, that one's issuer, and so on towards an entry. */
export function issuersOf(module: Module, moduleGraph: ModuleGraph): Module[] {
  const issuers = new Set<Module>();
  let issuer = moduleGraph.getIssuer(module);
  while (issuer && !issuers.has(issuer) && issuers.size < LONGEST_ISSUER_PATH) {
    issuers.add(issuer);
    issuer = moduleGraph.getIssuer(issuer);
  }
  return [...issuers];
}

function describeIssuer(module: Module, context: FactoryContext): Partial<StatsModule> {
  if (context.options.forToString) return {};
  const issuers = issuersOf(module, context.compilation.moduleGraph);
  const issuer: Module | undefined = issuers[0];
  return {
    issuer: issuer?.identifier() ?? null,
    issuerName: issuer ? nameOf(issuer, context) : null,
    issuerPath: issuer ? createMember(context, "issuerPath", issuers.toReversed()) : null,
    issuerId: context.options.ids ? idOf(issuer, context) : undefined,
  };
}

export function extractIssuer(
  module: Module,
  context: FactoryContext,
): Pick<StatsModule, "identifier" | "name" | "id"> {
  const id = context.options.ids ? idOf(module, context) : undefined;
  return { identifier: module.identifier(), name: nameOf(module, context), id };
}

function compareConnections(a: ModuleGraphConnection, b: ModuleGraphConnection): number {
  return (
    compareIds(a.resolvedOriginModule?.identifier(), b.resolvedOriginModule?.identifier()) ||
    compareLocations(a.dependency?.loc, b.dependency?.loc)
  );
}

export function extractReason(connection: ModuleGraphConnection, context: FactoryContext): StatsModuleReason {
  const { originModule, resolvedOriginModule, dependency } = connection;
  const { userRequest, request } = (dependency ?? {}) as { userRequest?: string; request?: string };
  const moduleName = originModule && nameOf(originModule, context);
  const reason: StatsModuleReason = {
    moduleIdentifier: originModule?.identifier() ?? null,
    module: moduleName,
    moduleName,
    resolvedModuleIdentifier: resolvedOriginModule?.identifier() ?? null,
    resolvedModule: resolvedOriginModule && nameOf(resolvedOriginModule, context),
    type: dependency?.type ?? null,
    active: connection.isActive(context.chunk?.runtime),
    explanation: connection.explanation,
    userRequest: userRequest ?? request ?? null,
    loc: formatLocation(dependency?.loc) || undefined,
  };
  if (context.options.ids) {
    reason.moduleId = idOf(originModule, context);
    reason.resolvedModuleId = idOf(resolvedOriginModule, context);
  }
  return reason;
}
