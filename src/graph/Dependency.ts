import type { DependencyLocation, LineIndex, Range } from "../diagnostics/location";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Hash } from "../support/hash";
import type { Module, UpdateHashContext } from "./Module";
import type { ModuleGraph } from "./ModuleGraph";
import type { ModuleGraphConnection } from "./ModuleGraphConnection";
import type { RuntimeSpec } from "./runtime";

/** A path into the target's `module.exports`; the empty path is the whole object. */
export type ExportPath = readonly string[];

export interface ReferencedExport {
  name: ExportPath;
  /** False when the reference cannot follow a change of the export's name. */
  canMangle?: boolean;
}

export interface ExportSpec {
  name: string;
  canMangle?: boolean;
  /** The properties of the exported value, where they are all known. */
  exports?: (string | ExportSpec)[];
  /** The dependency that this export is passed on from. */
  forwardedBy?: Dependency;
  /** The source text of the export's value, where that is a short constant. */
  constant?: string;
  isPureFunction?: boolean;
  isPrimitive?: boolean;
  usesThis?: boolean;
}

export interface ExportsSpec {
  /** `true` when the names are known only at run time. */
  exports: (string | ExportSpec)[] | true | null;
  canMangle?: boolean;
  /** There may be more names than those listed. */
  hasOthers?: boolean;
  /** See `ExportsInfo.excusesMissingNames`. */
  excusesMissingNames?: boolean;
  /** Modules whose exports this answer was read from; it is asked for again when those change. */
  dependencies?: Module[];
}

export type ConnectionCondition = (
  connection: ModuleGraphConnection,
  runtime: RuntimeSpec,
) => boolean | symbol;

/** Something in a module's source that the bundler must follow or rewrite. */
export class Dependency {
  static readonly NO_EXPORTS_REFERENCED: ExportPath[] = [];
  static readonly EXPORTS_OBJECT_REFERENCED: ExportPath[] = [[]];

  static canConcatenate(dependency: Dependency): boolean {
    return dependency.canConcatenate();
  }

  /** A weak dependency does not bring its module into the bundle. */
  weak = false;
  /** A missing optional module is a warning, not an error. */
  optional = false;
  /** It only asks whether there is such a module, so a missing one is not even a warning. */
  declare mayBeMissing?: boolean;
  /** Where the dependency stands in the source that `lines` indexes; `loc` is derived from the two. */
  range?: Range;
  lines?: LineIndex;
  /** Position among the imports that are evaluated before the module's body. */
  sourceOrder?: number;
  /** Belongs to ConnectionTable. */
  slot = -1;
  private explicitLoc?: DependencyLocation;

  get type(): string {
    return "unknown";
  }

  /** Selects the resolve options under `resolve.byDependency`. */
  get category(): string {
    return "unknown";
  }

  get loc(): DependencyLocation {
    if (this.explicitLoc) return this.explicitLoc;
    return this.range && this.lines ? this.lines.locate(this.range) : { name: "" };
  }

  set loc(loc: DependencyLocation) {
    this.explicitLoc = loc;
  }

  setLoc(startLine: number, startColumn: number, endLine: number, endColumn: number): void {
    this.loc = { start: { line: startLine, column: startColumn }, end: { line: endLine, column: endColumn } };
  }

  getContext(): string | undefined {
    return undefined;
  }

  /** Dependencies of one module with the same identifier lead to the same module; `null` leads to none. */
  getResourceIdentifier(): string | null {
    return null;
  }

  getReferencedExports(_moduleGraph: ModuleGraph, _runtime: RuntimeSpec): (ExportPath | ReferencedExport)[] {
    return Dependency.EXPORTS_OBJECT_REFERENCED;
  }

  /** `null` for a connection that is always active, `false` for one that never is. */
  getCondition(_moduleGraph: ModuleGraph): ConnectionCondition | false | null {
    return null;
  }

  /** The exports that this dependency gives to the module that holds it. */
  getExports(_moduleGraph: ModuleGraph): ExportsSpec | undefined {
    return undefined;
  }

  /** Whether its code still reaches the module when both are in one ConcatenatedModule, where that has no id. */
  canConcatenate(): boolean {
    return false;
  }

  getWarnings(_moduleGraph: ModuleGraph): WebpackError[] | null | undefined {
    return null;
  }

  getErrors(_moduleGraph: ModuleGraph): WebpackError[] | null | undefined {
    return null;
  }

  /** Whether holding this dependency is, by itself, a reason to keep a module whose exports are unused. */
  getModuleEvaluationSideEffectsState(_moduleGraph: ModuleGraph): boolean | symbol {
    return true;
  }

  updateHash(_hash: Hash, _context: UpdateHashContext): void {}

  // Subclasses in plugins call these through `super`. The cache stores the members of this class itself.
  serialize(_context: unknown): void {}
  deserialize(_context: unknown): void {}
}
