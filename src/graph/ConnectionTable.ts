import type { Dependency } from "./Dependency";
import type { ModuleGraphConnection } from "./ModuleGraphConnection";

/**
 * A graph's connections by dependency. Every stage looks up every dependency, and a Map of that size is
 * slow to fill and to read, so each dependency remembers its place in a list. Another graph may have given
 * it another place since; only then is there need of a Map.
 */
export class ConnectionTable {
  private readonly list: (ModuleGraphConnection | undefined)[] = [];
  private slots?: Map<Dependency, number>;

  /** `base` answers for the dependencies that this table lacks. */
  constructor(private readonly base?: ConnectionTable) {}

  get(dependency: Dependency): ModuleGraphConnection | undefined {
    const slot = this.slotOf(dependency);
    return slot < 0 ? this.base?.get(dependency) : this.list[slot];
  }

  set(dependency: Dependency, connection: ModuleGraphConnection): void {
    // A dependency that is connected anew gives up its old place.
    if (this.holds(dependency.slot, dependency)) this.list[dependency.slot] = undefined;
    dependency.slot = this.list.push(connection) - 1;
    this.slots?.set(dependency, dependency.slot);
  }

  delete(dependency: Dependency): void {
    const slot = this.slotOf(dependency);
    if (slot >= 0) this.list[slot] = undefined;
  }

  private holds(slot: number, dependency: Dependency): boolean {
    return slot >= 0 && slot < this.list.length && this.list[slot]?.dependency === dependency;
  }

  private slotOf(dependency: Dependency): number {
    const slot = dependency?.slot ?? -1;
    if (slot < 0 || this.holds(slot, dependency)) return slot;
    if (!this.slots) {
      const slots = (this.slots = new Map());
      this.list.forEach((connection, index) => connection && slots.set(connection.dependency, index));
    }
    return this.slots.get(dependency) ?? -1;
  }
}
