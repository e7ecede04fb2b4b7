import type { Compilation } from "../compiler/Compilation";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { type Eventually, andThen, whenAll } from "../support/callbacks";
import { ALL_NAMES, Barrel, type WantedName, nameWantedBy, restoreDependencies } from "./Barrel";
import type { Link } from "../incremental/KeptRequests";
import type { Connector } from "./Connector";
import type { ModuleStore } from "./ModuleStore";
import type { NormalModule } from "./NormalModule";

/** An importer's need for one export of a module that may be a barrel. */
export class Demand {
  constructor(
    readonly module: Module,
    readonly name: WantedName,
  ) {}
}

export type Step = Module | Demand;

interface Candidate {
  demands: Map<WantedName, Demand>;
  /** `null` once the module is known to be no barrel. */
  barrel?: Barrel | null;
}

/** Takes one step of a walk over the graph, once for each compilation, and says which steps follow from it. */
export class Expander {
  private readonly expansions = new Map<Step | Dependency[], Eventually<Step[]>>();
  /** The modules that were free of side effects when they were first imported. */
  private readonly candidates = new Map<Module, Candidate>();

  constructor(
    private readonly compilation: Compilation,
    private readonly store: ModuleStore,
    private readonly connector: Connector,
  ) {}

  expand(step: Step): Eventually<Step[]> {
    return this.once(step, () => (step instanceof Demand ? this.satisfy(step) : this.buildAndLink(step)));
  }

  /** The steps for a module that is wanted whole. */
  stepsFor(module: Module): Step[] {
    return this.mayBeBarrel(module) ? [module, this.demand(module, ALL_NAMES)] : [module];
  }

  /** Links a module again, with all its re-exports, after a plugin has changed or rebuilt it. */
  relink(module: Module): Eventually<Step[]> {
    const { moduleGraph } = this.compilation;
    for (const { dependency } of Array.from(moduleGraph.getOutgoingConnections(module))) {
      if (dependency) moduleGraph.removeConnection(dependency);
    }
    this.candidates.delete(module);
    this.expansions.delete(module);
    return this.once(module, () => this.link(module));
  }

  /** To be called before anything reads the dependencies of modules. */
  publishBarrels(): void {
    for (const { barrel } of this.candidates.values()) barrel?.publish();
  }

  private once(key: Step | Dependency[], expand: () => Eventually<Step[]>): Eventually<Step[]> {
    let expansion = this.expansions.get(key);
    if (!expansion) this.expansions.set(key, (expansion = expand()));
    return expansion;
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
    const candidate = this.candidates.get(module);
    if (candidate) candidate.barrel = Barrel.of(module) ?? null;
    return andThen(this.connector.linkModule(module), (links) =>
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
        if (name !== undefined) steps.push(this.demand(target, name));
      }
    }
    return steps;
  }

  private mayBeBarrel(module: Module): boolean {
    if (!module.factoryMeta?.sideEffectFree) return false;
    if (!this.candidates.has(module) && !this.expansions.has(module)) {
      this.candidates.set(module, { demands: new Map() });
    }
    return this.candidates.has(module) && this.candidates.get(module)!.barrel !== null;
  }

  private demand(module: Module, name: WantedName): Demand {
    const { demands } = this.candidates.get(module)!;
    return demands.get(name) ?? demands.set(name, new Demand(module, name)).get(name)!;
  }

  private satisfy({ module, name }: Demand): Eventually<Step[]> {
    return andThen(this.expand(module), () => {
      const barrel = this.candidates.get(module)?.barrel;
      return barrel ? this.reveal(module, barrel, name) : [];
    });
  }

  private reveal(module: Module, barrel: Barrel, name: WantedName): Eventually<Step[]> {
    const { groups, asksStars } = barrel.reveal(name);
    const linking = groups.map((group) =>
      this.once(group, () =>
        andThen(this.connector.link(module, group, group[0]), (links) => this.stepsAfter(links, true)),
      ),
    );
    return andThen(whenAll(linking), (linked) => {
      const steps = linked.flat();
      for (const star of asksStars ? barrel.stars : []) {
        const target = this.compilation.moduleGraph.getModule(star);
        if (target && this.mayBeBarrel(target)) steps.push(this.demand(target, name));
      }
      return steps;
    });
  }
}
