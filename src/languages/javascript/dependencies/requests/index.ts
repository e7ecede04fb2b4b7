// The dependencies of requests in expressions.
import type { Dependency } from "../../../../graph/Dependency";
import type { FactContext } from "../from-facts";
import { classOfType } from "../syntax-classes";
import { DynamicImportDependency, type DynamicImportFact } from "./DynamicImportDependency";
import { FolderDependency, type FolderFact } from "./FolderDependency";
import { GlobDependency, type GlobFact } from "./GlobDependency";
import { IncludeDependency, type IncludeFact } from "./IncludeDependency";
import { IsIncludedDependency, type IsIncludedFact } from "./IsIncludedDependency";
import { ModuleIdDependency, type ModuleIdFact } from "./ModuleIdDependency";
import { RequireDependency, type RequireFact } from "./RequireDependency";
import { SplitPointDependency, type SplitPointFact } from "./SplitPointDependency";
import { UrlDependency, type UrlFact } from "./UrlDependency";
import { WorkerDependency, type WorkerFact } from "./WorkerDependency";

export { completeEntryOptions } from "./WorkerDependency";

export type ExpressionFact =
  | DynamicImportFact
  | FolderFact
  | GlobFact
  | IncludeFact
  | IsIncludedFact
  | ModuleIdFact
  | RequireFact
  | SplitPointFact
  | UrlFact
  | WorkerFact;

export function createRequestDependency(
  fact: ExpressionFact,
  { module: issuer, compilation, options }: FactContext,
): Dependency {
  switch (fact.kind) {
    case "require":
      return new (classOfType(RequireDependency, fact.type))(fact, issuer);
    case "dynamic-import":
      return new (classOfType(DynamicImportDependency, fact.type))(fact, issuer);
    case "folder":
      return new (classOfType(FolderDependency, fact.type))(fact, issuer);
    case "glob":
      return new GlobDependency(fact, issuer, compilation.options.context);
    case "module-id":
      return new ModuleIdDependency(fact, issuer);
    case "include":
      return new (classOfType(IncludeDependency, fact.type))(fact, issuer);
    case "is-included":
      return new IsIncludedDependency(fact, issuer);
    case "split-point":
      return new (classOfType(SplitPointDependency, fact.type))(fact);
    case "url":
      return new UrlDependency(fact, issuer, options.urlHints);
    case "worker":
      return new WorkerDependency(fact, issuer);
  }
}
