import type { ConnectionCondition, Dependency } from "./Dependency";
import type { Module } from "./Module";
import type { RuntimeSpec } from "./runtime";

/** An edge of the module graph. Optimizations may move either end; the `resolved` members keep the first ones. */
export class ModuleGraphConnection {
  /** The state of a connection that brings in what its module depends on, but not the module itself. */
  static readonly TRANSITIVE_ONLY = Symbol("transitive only");
  /** Counts as active. */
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
    return this.getActiveState(runtime) !== false;
  }

  /** Whether the code of the module at the far end is needed. */
  isTargetActive(runtime: RuntimeSpec): boolean {
    const state = this.getActiveState(runtime);
    return state !== false && state !== ModuleGraphConnection.TRANSITIVE_ONLY;
  }

  getActiveState(runtime: RuntimeSpec): boolean | symbol {
    const { condition } = this;
    return condition === null || (condition !== false && (condition(this, runtime) || false));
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
