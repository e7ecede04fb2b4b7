/**
 * Dependencies by which plugins recognise a module's format, as Angular does for its CommonJS warning.
 * The code that they stand for is rewritten by the module's own edits.
 */
import type { Module } from "../../../graph/Module";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { ModuleFacts } from "../analyze/facts";
import { NullDependency } from "../plugin-api/NullDependency";

class FormatDependency extends NullDependency {
  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  /** To have this method marks a dependency as built in, whose module a rebuild may keep. */
  render(): void {}
}

/** The module uses its exports object in a way that does not tell its exports, as `module.exports = f` does. */
export class CommonJsSelfReferenceDependency extends FormatDependency {
  override get type(): string {
    return "cjs self exports reference";
  }
}

export class AMDDefineDependency extends FormatDependency {
  override get type(): string {
    return "amd define";
  }
}

const EXPORTS_OBJECTS: string[] = [
  RuntimeGlobals.exports,
  RuntimeGlobals.module,
  RuntimeGlobals.nodeModuleDecorator,
  RuntimeGlobals.thisAsExports,
];

export function addFormatDependency(module: Module, facts: ModuleFacts): void {
  const { isEsm, runtimeRequirements } = facts;
  if (isEsm) return;
  if (runtimeRequirements.includes(RuntimeGlobals.runAmdFactory)) {
    module.addPresentationalDependency(new AMDDefineDependency());
  } else if (
    runtimeRequirements.some((requirement) => EXPORTS_OBJECTS.includes(requirement)) &&
    !module.dependencies.some(({ type }) => type === "cjs exports" || type === "cjs export require")
  ) {
    module.addDependency(new CommonJsSelfReferenceDependency());
  }
}
