/**
 * A module's outline is all that other modules can learn from it: its requests, its exports and its side effects. It
 * holds no position and no code, so an edit inside a function leaves it as it was, and so need not reach any importer.
 */
import type { DependenciesBlock } from "../graph/DependenciesBlock";
import { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { ImportBindingDependency } from "../languages/javascript/dependencies/ImportBindingDependency";
import { factsOf, localExportsOf } from "../languages/javascript/link/module-facts";
import { VERSION_KEYS } from "./known-plugins";
import { isOwn } from "./ModuleRecords";

/** Undefined where it cannot be told, as for a stylesheet, a module with re-exports or one with a plugin's dependencies. */
export function outlineOf(module: Module): string | undefined {
  const facts = factsOf(module);
  const dependencies = module.getAllDependencies();
  if (!facts || module.getNumberOfErrors() > 0 || !dependencies.every(canBeOutlined)) return undefined;
  const exports = localExportsOf(facts).map(({ name, lexical, valueType }) => [name, lexical, valueType]);
  const buildMeta = Object.entries(module.buildMeta!).filter(([key]) => !VERSION_KEYS.has(key));
  return JSON.stringify([module.type, buildMeta, module.factoryMeta, exports, outlineOfBlock(module)]);
}

/** Dependencies with the same key lead to the same module. */
export function requestKeyOf(dependency: Dependency): string | undefined {
  const identifier = dependency.getResourceIdentifier();
  return identifier === null ? undefined : `${dependency.category} ${identifier}`;
}

function outlineOfBlock(block: DependenciesBlock): unknown[] {
  const distinct = new Set(block.dependencies.map(describe));
  const inner = block.blocks.map((each) => [each.request, each.groupOptions, outlineOfBlock(each)]);
  return [[...distinct], inner];
}

function describe(dependency: Dependency): string {
  const request = requestKeyOf(dependency);
  if (dependency instanceof ImportBindingDependency) {
    // What is read while the module loads decides whether an import cycle throws.
    return dependency.hasCertainUse ? `reads ${request} ${dependency.ids}` : `uses ${request}`;
  }
  const exports = request ? undefined : dependency.getExports(undefined as unknown as ModuleGraph);
  const { type, weak, optional } = dependency;
  return JSON.stringify([type, request, weak, optional, exports], withoutConstants);
}

/** Only tree shaking writes a constant into its importers, and then no outline is compared. */
function withoutConstants(key: string, value: unknown): unknown {
  return key === "constant" ? undefined : value;
}

/** The exports of a module that passes another's on refer to its very dependencies, which a new build replaces. */
function canBeOutlined(dependency: Dependency): boolean {
  const hasExports = dependency.getExports !== Dependency.prototype.getExports;
  return isOwn(dependency) && (!hasExports || dependency.getResourceIdentifier() === null);
}
