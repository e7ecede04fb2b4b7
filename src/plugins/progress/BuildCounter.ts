import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";

export interface CounterOptions {
  entries?: boolean;
  dependencies?: boolean;
  modules?: boolean;
  activeModules?: boolean;
  modulesCount?: number;
  dependenciesCount?: number;
  percentBy?: "entries" | "modules" | "dependencies" | null;
}

const COUNTED = ["entries", "dependencies", "modules"] as const;
const GUESSED_MODULES = 5000;
const GUESSED_DEPENDENCIES = 10_000;

/** Counts what has been started and finished while the module graph is built. */
export class BuildCounter {
  private readonly counts = {
    entries: { done: 0, total: 0 },
    dependencies: { done: 0, total: 0 },
    modules: { done: 0, total: 0 },
  };
  private readonly active = new Set<Module>();
  private highestShare = 0;

  /** The totals of `previous` stand in for this build's, which are known only at its end. */
  constructor(
    private readonly compilation: Compilation,
    private readonly options: CounterOptions,
    private readonly previous: Record<string, number>,
    onChange: () => void,
  ) {
    const { hooks } = compilation;
    const { entries, dependencies, modules } = this.counts;
    const name = "ProgressPlugin";
    for (const hook of [hooks.succeedEntry, hooks.failedEntry]) {
      hook.tap(name, () => {
        entries.done++;
        onChange();
      });
    }
    hooks.addEntry.tap(name, () => void entries.total++);
    hooks.buildModule.tap(name, (module) => {
      modules.total++;
      this.active.add(module);
    });
    for (const hook of [hooks.succeedModule, hooks.failedModule, hooks.stillValidModule]) {
      hook.tap(name, (module: Module) => {
        if (!this.active.delete(module)) modules.total++;
        modules.done++;
        if (hook !== hooks.stillValidModule || modules.done % 100 === 0) onChange();
      });
    }
    const factoryHooks = compilation.params.normalModuleFactory.hooks;
    if (options.dependencies || options.percentBy === "dependencies") {
      factoryHooks.beforeResolve.tap(name, () => void dependencies.total++);
      factoryHooks.afterResolve.tap(name, () => void dependencies.done++);
    }
  }

  get totals(): Record<string, number> {
    return Object.fromEntries(COUNTED.map((kind) => [kind, this.counts[kind].total]));
  }

  /** From 0 to 1, and never less than before. */
  share(): number {
    const {
      percentBy,
      modulesCount = GUESSED_MODULES,
      dependenciesCount = GUESSED_DEPENDENCIES,
    } = this.options;
    const kind = percentBy ?? "modules";
    const expected =
      this.previous[kind] ?? { entries: 1, modules: modulesCount, dependencies: dependenciesCount }[kind];
    const { done, total } = this.counts[kind];
    return (this.highestShare = Math.max(this.highestShare, done / Math.max(total, expected, 1)));
  }

  describe(): string[] {
    const shown = COUNTED.filter((kind) => this.options[kind]);
    const parts = shown.map((kind) => `${this.counts[kind].done}/${this.counts[kind].total} ${kind}`);
    if (!this.options.activeModules) return [parts.join(" ")];
    const [oldest] = this.active;
    const name = oldest?.readableIdentifier(this.compilation.requestShortener) ?? "";
    return [[...parts, `${this.active.size} active`].join(" "), name];
  }
}
