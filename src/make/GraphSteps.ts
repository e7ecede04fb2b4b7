import type { Compilation } from "../compiler/Compilation";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { type Eventually, andThen, whenAll } from "../support/callbacks";
import { ALL_NAMES, Barrel, type WantedName, nameWantedBy, restoreDependencies } from "./Barrel";
import type { Link } from "../incremental/KeptRequests";
import type { DependencyLinker } from "./DependencyLinker";
import type { ModuleStore } from "./ModuleStore";
import type { NormalModule } from "./NormalModule";

/** An importer's need for one export of a module that may be a barrel. */
export class WantedExport {
  constructor(
    readonly module: Module,
    readonly name: WantedName,
  ) {}
}

export type Step = Module | WantedExport;

interface PossibleBarrel {
  wantedExports: Map<WantedName, WantedExport>;
  /** `null` once the module is known to be no barrel. */
  barrel?: Barrel | null;
}

/**
 * The steps by which the make stage grows the graph. A module's step builds it and resolves its requests. The step of a
 * wanted export resolves only the re-exports of a barrel that may provide that name. Each is taken once in a
 * compilation, and gives the steps that follow from it.
 */
export class GraphSteps {
  private readonly takenSteps = new Map<Step | Dependency[], Eventually<Step[]>>();
  /** The modules that were free of side effects when they were first imported. */
  private readonly possibleBarrels = new Map<Module, PossibleBarrel>();

  constructor(
    private readonly compilation: Compilation,
    private readonly store: ModuleStore,
    private readonly linker: DependencyLinker,
  ) {}

  take(step: Step): Eventually<Step[]> {
    return this.once(step, () =>
      step instanceof WantedExport ? this.followExport(step) : this.buildAndLink(step),
    );
  }

  /** The steps for a module that is wanted whole. */
  stepsFor(module: Module): Step[] {
    return this.mayBeBarrel(module) ? [module, this.want(module, ALL_NAMES)] : [module];
  }

  /** Links a module again, with all its re-exports, after a plugin has changed or rebuilt it. */
  relink(module: Module): Eventually<Step[]> {
    const { moduleGraph } = this.compilation;
    for (const { dependency } of Array.from(moduleGraph.getOutgoingConnections(module))) {
      if (dependency) moduleGraph.removeConnection(dependency);
    }
    this.possibleBarrels.delete(module);
    this.takenSteps.delete(module);
    return this.once(module, () => this.link(module));
  }

  /** To be called before anything reads the dependencies of modules. */
  publishBarrels(): void {
    for (const { barrel } of this.possibleBarrels.values()) barrel?.publish();
  }

  private once(key: Step | Dependency[], expand: () => Eventually<Step[]>): Eventually<Step[]> {
    let following = this.takenSteps.get(key);
    if (!following) this.takenSteps.set(key, (following = expand()));
    return following;
  }

  private buildAndLink(module: Module): Eventually<Step[]> {
    const { bail, errors } = this.compilation;
    const report = (error: WebpackError) => {
      error.module ??= module;
      errors.push(error);
      module.buildInfo ??= {};
      module.buildMeta ??= {};
      if (bail) throw error;
      return [];
    };
    const building = this.store.build(module);
    return building instanceof Promise ? building.then(() => this.link(module), report) : this.link(module);
  }

  private link(module: Module): Eventually<Step[]> {
    const { error } = module as NormalModule;
    if (error && this.compilation.bail) throw error;
    restoreDependencies(module);
    const candidate = this.possibleBarrels.get(module);
    if (candidate) candidate.barrel = Barrel.of(module) ?? null;
    return andThen(this.linker.linkModule(module), (links) =>
      this.stepsAfter(links, Boolean(candidate?.barrel)),
    );
  }

  private stepsAfter(links: Link[], isInBarrel: boolean): Step[] {
    const steps: Step[] = [];
    for (const { dependencies, target } of links) {
      steps.push(target);
      if (!this.mayBeBarrel(target)) continue;
      for (const dependency of dependencies) {
        const name = nameWantedBy(dependency, isInBarrel);
        if (name !== undefined) steps.push(this.want(target, name));
      }
    }
    return steps;
  }

  private mayBeBarrel(module: Module): boolean {
    if (!module.factoryMeta?.sideEffectFree) return false;
    if (!this.possibleBarrels.has(module) && !this.takenSteps.has(module)) {
      this.possibleBarrels.set(module, { wantedExports: new Map() });
    }
    return this.possibleBarrels.has(module) && this.possibleBarrels.get(module)!.barrel !== null;
  }

  private want(module: Module, name: WantedName): WantedExport {
    const { wantedExports } = this.possibleBarrels.get(module)!;
    return wantedExports.get(name) ?? wantedExports.set(name, new WantedExport(module, name)).get(name)!;
  }

  private followExport({ module, name }: WantedExport): Eventually<Step[]> {
    return andThen(this.take(module), () => {
      const barrel = this.possibleBarrels.get(module)?.barrel;
      return barrel ? this.reveal(module, barrel, name) : [];
    });
  }

  private reveal(module: Module, barrel: Barrel, name: WantedName): Eventually<Step[]> {
    const { groups, asksStars } = barrel.reveal(name);
    const linking = groups.map((group) =>
      this.once(group, () =>
        andThen(this.linker.link(module, group, group[0]), (links) => this.stepsAfter(links, true)),
      ),
    );
    return andThen(whenAll(linking), (linked) => {
      const steps = linked.flat();
      for (const star of asksStars ? barrel.stars : []) {
        const target = this.compilation.moduleGraph.getModule(star);
        if (target && this.mayBeBarrel(target)) steps.push(this.want(target, name));
      }
      return steps;
    });
  }
}
