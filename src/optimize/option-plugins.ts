// The plugin forms of optimizations that the pipeline runs itself: each turns its option on.
import type { Compiler } from "../compiler/Compiler";
import { hasDeclaredSideEffects } from "../make/side-effects";

export class ModuleConcatenationPlugin {
  apply({ options }: Compiler): void {
    options.optimization.concatenateModules ||= true;
  }
}

export class SideEffectsFlagPlugin {
  constructor(private readonly analysesSource = true) {}

  static moduleHasSideEffects(relativePath: string, field: unknown): boolean {
    return hasDeclaredSideEffects(field, relativePath) ?? true;
  }

  apply({ options }: Compiler): void {
    options.optimization.sideEffects = this.analysesSource || "flag";
  }
}

export class FlagDependencyUsagePlugin {
  constructor(private readonly global = false) {}

  apply({ options }: Compiler): void {
    options.optimization.usedExports = this.global ? "global" : true;
  }
}
