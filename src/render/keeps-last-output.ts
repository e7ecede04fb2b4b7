import type { Compilation } from "../compiler/Compilation";

/** A failed build leaves the output and the records of the last good one alone, unless `emitOnErrors` is set. */
export function keepsLastOutput(compilation: Compilation): boolean {
  return !compilation.options.optimization.emitOnErrors && compilation.getStats().hasErrors();
}
