import { moduleNotFound } from "../diagnostics/catalogue/make";
import type { DependencyLocation } from "../diagnostics/location";
import { WebpackError, toError } from "../diagnostics/WebpackError";
import type { Module } from "../graph/Module";

/** Why a factory gave no module. Plugins make and test for this class. */
export class ModuleNotFoundError extends WebpackError {
  constructor(module: Module | null, error: WebpackError & { fix?: string }, loc?: DependencyLocation) {
    const described = toError(error.diagnostic ?? moduleNotFound(error.message ?? String(error), error.fix));
    super(described.message);
    Object.assign(this, described, { module, loc, error, details: error.details });
  }
}
