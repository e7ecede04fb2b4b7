/**
 * A barrel is a module that its package declares free of side effects and that re-exports others, like the
 * index of lodash-es. The target of a re-export is not even read until some importer asks for its name.
 * Until then its dependencies are taken off the module, so no later stage needs to know of this.
 */
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { EsmDependency } from "../languages/javascript/dependencies/EsmDependency";
import { ImportBindingDependency } from "../languages/javascript/dependencies/ImportBindingDependency";
import { ImportStatementDependency } from "../languages/javascript/dependencies/ImportStatementDependency";
import { LocalExportsDependency } from "../languages/javascript/dependencies/LocalExportsDependency";
import { ReexportDependency } from "../languages/javascript/dependencies/ReexportDependency";
import { StarExportDependency } from "../languages/javascript/dependencies/StarExportDependency";

export const ALL_NAMES = Symbol("all names");
export type WantedName = string | typeof ALL_NAMES;

/** The dependencies of one request. */
export type Group = Dependency[];

/** From the shortened list on a module to the list that its parser made. A new build starts a new list. */
const fullLists = new WeakMap<Dependency[], Dependency[]>();

/** The export that a dependency needs of its target, if any. A barrel's `export *` passes on what is wanted of the barrel. */
export function nameWantedBy(dependency: Dependency, isInBarrel: boolean): WantedName | undefined {
  if (dependency instanceof ImportStatementDependency) return undefined;
  if (dependency instanceof StarExportDependency) return isInBarrel ? undefined : ALL_NAMES;
  const hasIds = dependency instanceof ImportBindingDependency || dependency instanceof ReexportDependency;
  return (hasIds ? dependency.ids[0] : undefined) ?? ALL_NAMES;
}

export function restoreDependencies(module: Module): void {
  module.dependencies = fullLists.get(module.dependencies) ?? module.dependencies;
}

/** The names that a barrel passes on but that no importer asked for. `export *` may hide any name. */
export function unaskedExportsOf(module: Module): WantedName[] {
  const linked = new Set(module.dependencies);
  const unasked = (fullLists.get(module.dependencies) ?? []).filter((dependency) => !linked.has(dependency));
  return unasked
    .filter(isForwarder)
    .map((each) => (each instanceof ReexportDependency ? each.name : ALL_NAMES));
}

export class Barrel {
  readonly stars: Dependency[] = [];
  private readonly all: Dependency[];
  private readonly deferredGroups = new Map<Dependency, Group>();
  private readonly hidden = new Set<Dependency>();
  /** The re-export behind each named export, or undefined if the module declares the name itself. */
  private readonly sources = new Map<string, Dependency | undefined>();

  /** Undefined for a module without re-exports. */
  static of(module: Module): Barrel | undefined {
    return module.dependencies.some(isForwarder) ? new Barrel(module) : undefined;
  }

  private constructor(private readonly module: Module) {
    this.all = module.dependencies;
    const groups = new Map<unknown, Group>();
    for (const dependency of this.all) {
      if (dependency instanceof StarExportDependency) this.stars.push(dependency);
      if (dependency instanceof ReexportDependency) this.sources.set(dependency.name, dependency);
      if (dependency instanceof LocalExportsDependency) {
        for (const { name } of dependency.fact.exports) this.sources.set(name, undefined);
      }
      if (!(dependency instanceof EsmDependency)) continue;
      const key = dependency.getResourceIdentifier();
      (groups.get(key) ?? groups.set(key, []).get(key)!).push(dependency);
    }
    for (const group of [...groups.values()].filter(onlyForwards)) {
      for (const dependency of group) {
        this.deferredGroups.set(dependency, group);
        this.hidden.add(dependency);
      }
    }
    this.publish();
  }

  /** The deferred requests that `name` may come from, and whether to ask the targets of `export *` for it. */
  reveal(name: WantedName): { groups: Group[]; asksStars: boolean } {
    const asksStars = name === ALL_NAMES || !this.sources.has(name);
    // A name that cannot exist is an error, whose advice needs the whole list of exports.
    const wantsAll = name === ALL_NAMES || (asksStars && this.stars.length === 0);
    const named = asksStars ? this.stars : [this.sources.get(name)];
    const wanted = wantsAll ? [...this.deferredGroups.keys()] : named;
    const groups = new Set<Group>();
    for (const dependency of wanted) {
      const group = dependency && this.deferredGroups.get(dependency);
      if (group) groups.add(group);
    }
    for (const group of groups) for (const dependency of group) this.hidden.delete(dependency);
    return { groups: [...groups], asksStars };
  }

  /** Leaves on the module the dependencies that have been asked for. */
  publish(): void {
    if (this.module.dependencies.length === this.all.length - this.hidden.size) return;
    this.module.dependencies = this.all.filter((dependency) => !this.hidden.has(dependency));
    fullLists.set(this.module.dependencies, this.all);
  }
}

function isForwarder(dependency: Dependency): boolean {
  return dependency instanceof ReexportDependency || dependency instanceof StarExportDependency;
}

/** Whether the request only re-exports: the module's code does not use it, and there is no bare `import "./a"` of it. */
function onlyForwards(group: Group): boolean {
  const statements = new Set(group.filter(isForwarder).map((dependency) => dependency.sourceOrder));
  return group.every(
    (dependency) =>
      isForwarder(dependency) ||
      (dependency instanceof ImportStatementDependency && statements.has(dependency.sourceOrder)),
  );
}
