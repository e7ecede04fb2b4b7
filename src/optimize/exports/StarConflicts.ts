import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { ReexportDependency } from "../../languages/javascript/dependencies/ReexportDependency";
import { StarExportDependency } from "../../languages/javascript/dependencies/StarExportDependency";
import type { ExportInfo } from "../../graph/ExportInfo";
import type { Forwarder } from "../../languages/javascript/link/imports";
import { factsOf, localExportsOf } from "../../languages/javascript/link/module-facts";

/** An export, or without `info` the module's namespace. */
interface Export {
  module: Module;
  info?: ExportInfo;
}

/** How a search for the variable behind an export came to another export. */
interface Step extends Export {
  previous?: Step;
  via?: Forwarder;
}

/**
 * Settles the names that several `export *` of one module offer. Until now the first to offer a name has it.
 * If they lead to different variables, the language leaves the name out of the namespace. An import of it by name
 * would be a syntax error there; webpack gives it the first, so a name that is imported like that stays.
 */
export class StarConflicts {
  /** The module of each export that stands for more than one variable. */
  private readonly ambiguous = new Map<ExportInfo, Module>();
  private readonly offersByModule = new Map<Module, Map<string, StarExportDependency[]>>();
  private readonly conflicts: { star: StarExportDependency; info: ExportInfo }[] = [];

  constructor(private readonly moduleGraph: ModuleGraph) {}

  /** Gives the names that were left out, for every module that has an ambiguous one. */
  settle(holders: Iterable<Module>): Map<Module, string[]> {
    for (const module of holders) {
      if (starsOf(module).length < 2) continue;
      for (const [name, stars] of this.offersOf(module))
        if (stars.length > 1) this.check(module, name, stars);
    }
    this.spreadToImporters();
    const imported = this.chainsOf(({ module, info }) => this.isImportedByName(module, info!.name));
    // CommonJS often passes one value on under several modules' names, which cannot be told from a conflict.
    const doubtful = this.chainsOf((start) =>
      this.findEnds(start).some((end) => !factsOf(end.module)?.isEsm),
    );
    for (const { star, info } of this.conflicts)
      star.addConflict(this.moduleGraph, info.name, imported.has(info));
    const leftOut = new Map<Module, string[]>();
    for (const [info, module] of this.ambiguous) {
      if (!leftOut.has(module)) leftOut.set(module, []);
      if (imported.has(info) || doubtful.has(info)) continue;
      leftOut.get(module)!.push(info.name);
      info.provided = this.moduleGraph.getExportsInfo(module).otherExportsInfo.provided;
      info.forwardedBy = undefined;
      info.isAmbiguous = true;
    }
    return leftOut;
  }

  private check(module: Module, name: string, stars: StarExportDependency[]): void {
    const info = this.moduleGraph.getReadOnlyExportInfo(module, name);
    if (!(info.forwardedBy instanceof StarExportDependency)) return;
    const start: Step = { module, info };
    const endsByStar = stars.map((star) => this.findEnds(this.follow(start, star), info));
    const [first] = endsByStar.flat();
    if (!first) return;
    // An offer may be the module's own export, come back through a cycle. Then another must take its place.
    if (this.chainFrom(start).at(-1)!.info?.forwardedBy) {
      for (let step = first; step.previous; step = step.previous) step.previous.info!.forwardedBy = step.via;
    }
    const winner = variableOf(this.chainFrom(start).at(-1)!);
    endsByStar.forEach((ends, index) => {
      if (ends.every((end) => variableOf(end) === winner)) return;
      this.ambiguous.set(info, module);
      if (stars[index] !== info.forwardedBy) this.conflicts.push({ star: stars[index], info });
    });
  }

  /** The exports that pass nothing on, and that `start` leads to without going through `avoided`. */
  private findEnds(start: Step, avoided?: ExportInfo): Step[] {
    const ends: Step[] = [];
    const seen = new Set([avoided]);
    const pending = [start];
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { module, info } = step;
      if (info && seen.has(info)) continue;
      if (info) seen.add(info);
      const forwarder = info?.forwardedBy as Forwarder | undefined;
      if (!forwarder) ends.push(step);
      else if (forwarder instanceof StarExportDependency) {
        for (const star of this.offersOf(module).get(info!.name)!.toReversed())
          pending.push(this.follow(step, star));
      } else pending.push(this.follow(step, forwarder));
    }
    return ends;
  }

  /** The exports that one is passed through now. In a circle, the last is still passed on. */
  private chainFrom(start: Export): Export[] {
    const chain = new Map<ExportInfo | undefined, Export>();
    for (
      let step: Step = start;
      !chain.has(step.info);
      step = this.follow(step, step.info.forwardedBy as Forwarder)
    ) {
      chain.set(step.info, step);
      if (!step.info?.forwardedBy) break;
    }
    return [...chain.values()];
  }

  private follow(previous: Step, via: Forwarder): Step {
    const imported = via.importFor(this.moduleGraph, previous.info!.name);
    // A request that did not resolve has been reported.
    if (!imported) return { module: previous.module, previous, via };
    const { module, ids } = imported;
    const info = ids.length > 0 ? this.moduleGraph.getReadOnlyExportInfo(module, ids[0]) : undefined;
    return { module, info, previous, via };
  }

  /** `export *` passes ambiguity on. */
  private spreadToImporters(): void {
    const { moduleGraph, ambiguous } = this;
    for (const [{ name }, module] of ambiguous) {
      for (const { dependency, originModule } of moduleGraph.getIncomingConnections(module)) {
        if (!(dependency instanceof StarExportDependency)) continue;
        const passedOn = moduleGraph.getReadOnlyExportInfo(originModule!, name);
        if (passedOn.forwardedBy instanceof StarExportDependency) ambiguous.set(passedOn, originModule!);
      }
    }
  }

  /** The ambiguous exports that pass the test, with those that they are passed through. */
  private chainsOf(test: (start: Export) => boolean): Set<ExportInfo | undefined> {
    const starts = Array.from(this.ambiguous, ([info, module]) => ({ module, info })).filter(test);
    return new Set(starts.flatMap((start) => this.chainFrom(start)).map(({ info }) => info));
  }

  private isImportedByName(module: Module, name: string): boolean {
    return [...this.moduleGraph.getIncomingConnections(module)].some(
      ({ dependency }) => importedName(dependency) === name,
    );
  }

  private offersOf(module: Module): Map<string, StarExportDependency[]> {
    let offers = this.offersByModule.get(module);
    if (offers) return offers;
    this.offersByModule.set(module, (offers = new Map()));
    for (const star of starsOf(module)) {
      for (const name of star.offeredNames(this.moduleGraph))
        offers.set(name, [...(offers.get(name) ?? []), star]);
    }
    return offers;
  }
}

function starsOf(module: Module): StarExportDependency[] {
  return module.dependencies.filter((dependency) => dependency instanceof StarExportDependency);
}

/** The name in `import { name }` or `export { name } from`. */
export function importedName(dependency: unknown): string | undefined {
  if (dependency instanceof ReexportDependency) return dependency.ids[0];
  const isByName =
    dependency instanceof ImportBindingDependency && dependency.ids.length > dependency.fact.memberCount;
  return isByName ? dependency.ids[0] : undefined;
}

/** One variable may be exported under several names. */
function variableOf({ module, info }: Export): string {
  const facts = factsOf(module);
  const local = facts && localExportsOf(facts).find(({ name }) => name === info?.name)?.local;
  return `${module.debugId} ${local ?? info?.name ?? "*"}`;
}
