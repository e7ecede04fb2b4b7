import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface IncludeFact extends RequestFact {
  kind: "include";
}

/** Puts a module in the chunk without running it. */
export class IncludeDependency extends RequestDependency<IncludeFact> {
  override getReferencedExports(): ExportPath[] {
    return Dependency.NO_EXPORTS_REFERENCED;
  }
}
