/** The dependency from a consuming or providing module to the real module, and the code that loads it. */
import { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { Module } from "../../graph/Module";
import type { SyntheticContext } from "../../make/SyntheticModule";
import { FederationDependency } from "../dependencies";

/** Unless it is `eager`, the target is behind a split point. */
export function addTarget(module: Module, dependency: FederationDependency, eager: boolean): void {
  if (eager) return module.addDependency(dependency);
  const block = new AsyncDependenciesBlock(null, undefined, dependency.request);
  block.addDependency(dependency);
  module.addBlock(block);
}

/** Code for a function that gives the target's factory, or a promise of it. */
export function getterOf(
  { blocks, dependencies }: Module,
  request: string,
  context: SyntheticContext,
): string {
  const { runtimeTemplate } = context;
  if (blocks.length > 0) return runtimeTemplate.asyncModuleFactory({ ...context, request, block: blocks[0] });
  return runtimeTemplate.syncModuleFactory({ ...context, request, dependency: dependencies[0] });
}
