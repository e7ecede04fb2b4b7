/**
 * A loader that calls `importModule` or `loadModule` depends on where the requests of those modules led. While its
 * result is reused, they are in no graph, so nothing else would notice that one now leads to another file.
 */
import type { Compilation } from "../compiler/Compilation";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { type Eventually, andThen, whenAll } from "../support/callbacks";
import type { DependencyLinker } from "./DependencyLinker";
import type { ModuleFactoryCreateData } from "./ModuleFactory";

/** It holds no module, since a module that has left the graph would keep its last compilation alive. */
export interface NestedRequest extends ModuleFactoryCreateData {
  target: string | undefined;
}

function describeTarget(module: Module | null | undefined): string | undefined {
  return module ? `${module.identifier()} ${module.factoryMeta?.sideEffectFree}` : undefined;
}

export function toNestedRequest(
  { moduleGraph, compiler }: Compilation,
  origin: Module,
  dependency: Dependency,
  issuerLayer = origin.layer,
): NestedRequest {
  return {
    dependencies: [dependency],
    context: dependency.getContext() || origin.context || compiler.context,
    contextInfo: { issuer: origin.nameForCondition() ?? "", issuerLayer },
    resolveOptions: origin.resolveOptions,
    target: describeTarget(moduleGraph.getResolvedModule(dependency)),
  };
}

/** One for each request that `module` makes. */
export function requestsOf(compilation: Compilation, module: Module): NestedRequest[] {
  const distinct = new Map<string, Dependency>();
  for (const dependency of module.getAllDependencies()) {
    const identifier = dependency.getResourceIdentifier();
    if (identifier) distinct.set(`${dependency.category} ${identifier}`, dependency);
  }
  return Array.from(distinct.values(), (dependency) => toNestedRequest(compilation, module, dependency));
}

/** Makes the requests again, which also hands the paths that they look at to the watcher. */
export function leadAsBefore(
  linker: DependencyLinker,
  requests: Iterable<NestedRequest>,
): Eventually<boolean> {
  const verdicts = Array.from(requests, ({ target, ...request }) => {
    const factory = linker.factoryFor(request.dependencies[0]);
    const answer = linker.ask({ ...request, factory, originModule: null });
    return andThen(answer, ({ module }) => describeTarget(module) === target);
  });
  return andThen(whenAll(verdicts), (settled) => settled.every(Boolean));
}
