import type { ConnectionCondition, Dependency } from "./Dependency";
import type { Module } from "./Module";
import type { RuntimeSpec } from "./runtime";

/** An edge of the module graph. Optimizations may move either end; the `resolved` members keep the first ones. */
export class ModuleGraphConnection {
  // Plugins return these from `getModuleEvaluationSideEffectsState`. Both count as "has side effects".
  static readonly TRANSITIVE_ONLY = Symbol("transitive only");
  static readonly CIRCULAR_CONNECTION = Symbol("circular connection");

  readonly resolvedOriginModule: Module | null;
  readonly resolvedModule: Module;
  /** The names that the dependency imports from `module`, where that is no longer `resolvedModule`. */
  redirectedIds?: readonly string[];

  constructor(
    public originModule: Module | null,
    readonly dependency: Dependency | null,
    public module: Module,
    public explanation = "",
    readonly weak = false,
    private condition: ConnectionCondition | false | null = null,
  ) {
    this.resolvedOriginModule = originModule;
    this.resolvedModule = module;
  }

  get conditional(): boolean {
    return typeof this.condition === "function";
  }

  /** An inactive connection neither brings its module into the bundle nor uses its exports. */
  isActive(runtime: RuntimeSpec): boolean {
    const { condition } = this;
    return condition === null || (condition !== false && Boolean(condition(this, runtime)));
  }

  isTargetActive(runtime: RuntimeSpec): boolean {
    return this.isActive(runtime);
  }

  getActiveState(runtime: RuntimeSpec): boolean {
    return this.isActive(runtime);
  }

  setActive(active: boolean): void {
    this.condition = active ? null : false;
  }

  addCondition(added: ConnectionCondition): void {
    const existing = this.condition;
    if (existing === false) return;
    this.condition = existing
      ? (connection, runtime) => existing(connection, runtime) && added(connection, runtime)
      : added;
  }

  addExplanation(explanation: string): void {
    this.explanation = this.explanation ? `${this.explanation} ${explanation}` : explanation;
  }

  clone(): ModuleGraphConnection {
    return Object.assign(Object.create(ModuleGraphConnection.prototype) as ModuleGraphConnection, this);
  }
}
