import type { Compilation } from "../compiler/Compilation";
import { Dependency } from "../graph/Dependency";
import { Module } from "../graph/Module";

/** Leads to a module that the one who made the dependency already has. */
export class DirectDependency extends Dependency {
  constructor(private readonly target: Module) {
    super();
  }

  override get type(): string {
    return "direct";
  }

  override getResourceIdentifier(): string {
    return this.target.identifier();
  }

  static register(compilation: Compilation): void {
    compilation.dependencyFactories.set(this, {
      create: ({ dependencies }, callback) =>
        callback(null, { module: (dependencies[0] as DirectDependency).target }),
    });
  }
}
