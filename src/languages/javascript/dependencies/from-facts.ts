// The table from each kind of fact to its dependency class.
import type { JavascriptParserOptions } from "../../../config/types";
import type { LineIndex } from "../../../diagnostics/location";
import { AsyncDependenciesBlock } from "../../../graph/AsyncDependenciesBlock";
import type { DependenciesBlock } from "../../../graph/DependenciesBlock";
import type { Dependency } from "../../../graph/Dependency";
import type { Module } from "../../../graph/Module";
import type { BlockFacts, ModuleFacts } from "../analyze/facts";
import { DynamicImportDependency, type DynamicImportFact } from "./DynamicImportDependency";
import { CommonJsExportsDependency, type CommonJsExportsFact } from "./CommonJsExportsDependency";
import { CommonJsReexportDependency, type CommonJsReexportFact } from "./CommonJsReexportDependency";
import { ExportsInfoDependency, type ExportsInfoFact } from "./ExportsInfoDependency";
import { severityOf } from "./EsmDependency";
import { HotDependency, type HotFact } from "./HotDependency";
import { ImportBindingDependency, type ImportBindingFact } from "./ImportBindingDependency";
import { ImportStatementDependency, type ImportStatementFact } from "./ImportStatementDependency";
import { LocalExportsDependency, type LocalExportsFact } from "./LocalExportsDependency";
import { ProvidedDependency, type ProvidedFact } from "./ProvidedDependency";
import { ReexportDependency, type ReexportFact } from "./ReexportDependency";
import { RequireDependency, type RequireFact } from "./RequireDependency";
import { StarExportDependency, type StarExportFact } from "./StarExportDependency";
import { UrlDependency, type UrlFact } from "./UrlDependency";

export type DependencyFact =
  | DynamicImportFact
  | CommonJsExportsFact
  | CommonJsReexportFact
  | ExportsInfoFact
  | HotFact
  | ImportBindingFact
  | ImportStatementFact
  | LocalExportsFact
  | ProvidedFact
  | ReexportFact
  | RequireFact
  | StarExportFact
  | UrlFact;

export interface FactContext {
  module: Module;
  facts: ModuleFacts;
  options: JavascriptParserOptions;
  lines: LineIndex;
}

function createDependency(fact: DependencyFact, { module, facts, options }: FactContext): Dependency {
  const strict = module.buildMeta!.strictHarmonyModule === true;
  switch (fact.kind) {
    case "import-statement":
      return new ImportStatementDependency(fact.source);
    case "import-binding":
      return new ImportBindingDependency(fact, severityOf(options, "import", strict));
    case "reexport":
      return new ReexportDependency(fact, severityOf(options, "reexport", strict));
    case "star-export":
      return new StarExportDependency(fact.source, severityOf(options, "reexport", strict));
    case "commonjs-exports":
      return new CommonJsExportsDependency(fact);
    case "commonjs-reexport":
      return new CommonJsReexportDependency(fact);
    case "exports-info":
      return new ExportsInfoDependency(fact);
    case "local-exports":
      return new LocalExportsDependency(fact, facts.bindings);
    case "dynamic-import":
      return new DynamicImportDependency(fact);
    case "require":
      return new RequireDependency(fact);
    case "hot":
      return new HotDependency(fact);
    case "provided":
      return new ProvidedDependency(fact);
    case "url":
      return new UrlDependency(fact);
  }
}

export function addDependencies(block: DependenciesBlock, found: BlockFacts, context: FactContext): void {
  for (const fact of found.dependencies) {
    const dependency = createDependency(fact, context);
    dependency.lines = context.lines;
    block.addDependency(dependency);
  }
  for (const inner of found.blocks) {
    const splitPoint = new AsyncDependenciesBlock(
      inner.options,
      context.lines.locate(inner.range),
      inner.request,
    );
    block.addBlock(splitPoint);
    addDependencies(splitPoint, inner, context);
  }
}
