import type { DependencyTemplateContext } from "../../../graph/DependencyTemplate";
import type { EsmDependency } from "../dependencies/EsmDependency";
import type { LocalExport } from "../dependencies/LocalExportsDependency";
import type { Ids } from "../link/imports";

/** An expression, and the properties to read from it. */
export interface Access {
  head: string;
  path: Ids;
}

/** How an ES module reaches the others: through `__webpack_require__`, or directly when they share a scope. */
export interface Linker {
  /** Makes sure that the dependency's module runs first. `copiesExports` asks for a run-time `export *`. */
  evaluate(dependency: EsmDependency, copiesExports?: boolean): void;
  /** `isHoisted` says that the code can run before the module has started, as a getter of an export can. */
  access(dependency: EsmDependency, ids: Ids, isHoisted?: boolean): Access;
  variableOf(exported: LocalExport): string;
  /** Gives a hoisted function the name "default" before any code can see it. */
  nameDefaultFunction(variable: string): void;
}

/** What JavaScript's own dependencies get, beyond what every template does. */
export interface RenderContext extends DependencyTemplateContext {
  linker: Linker;
  /** See `liveBindings`. */
  live: Uint8Array | undefined;
}
