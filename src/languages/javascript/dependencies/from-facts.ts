// The table from each kind of fact to its dependency class.
import type { Compilation } from "../../../compiler/Compilation";
import type { JavascriptParserOptions } from "../../../config/types";
import type { LineIndex } from "../../../diagnostics/location";
import { AsyncDependenciesBlock } from "../../../graph/AsyncDependenciesBlock";
import type { DependenciesBlock } from "../../../graph/DependenciesBlock";
import type { Dependency } from "../../../graph/Dependency";
import type { Module } from "../../../graph/Module";
import type { BlockFacts, ModuleFacts } from "../analyze/facts";
import type { PlacedBranchFact } from "../analyze/syntax/requests/placed-branches";
import { CommonJsExportsDependency, type CommonJsExportsFact } from "./CommonJsExportsDependency";
import { CommonJsReexportDependency, type CommonJsReexportFact } from "./CommonJsReexportDependency";
import { severityOf } from "./EsmDependency";
import { ExportsInfoDependency, type ExportsInfoFact } from "./ExportsInfoDependency";
import { HotDependency, type HotFact } from "./HotDependency";
import { ImportBindingDependency, type ImportBindingFact } from "./ImportBindingDependency";
import { ImportStatementDependency, type ImportStatementFact } from "./ImportStatementDependency";
import { LocalExportsDependency, type LocalExportsFact } from "./LocalExportsDependency";
import { FilledCodeDependency, type FilledCodeFact } from "./place/FilledCodeDependency";
import { compute } from "./place/formula";
import { ProvidedDependency, type ProvidedFact } from "./ProvidedDependency";
import { ReexportDependency, type ReexportFact } from "./ReexportDependency";
import { completeEntryOptions, createRequestDependency, type ExpressionFact } from "./requests/index";
import { StarExportDependency, type StarExportFact } from "./StarExportDependency";
import { classOfType } from "./syntax-classes";

export type DependencyFact =
  | CommonJsExportsFact
  | CommonJsReexportFact
  | ExportsInfoFact
  | ExpressionFact
  | FilledCodeFact
  | HotFact
  | ImportBindingFact
  | ImportStatementFact
  | LocalExportsFact
  | PlacedBranchFact
  | ProvidedFact
  | ReexportFact
  | StarExportFact;

export interface FactContext {
  module: Module;
  compilation: Compilation;
  facts: ModuleFacts;
  options: JavascriptParserOptions;
  lines: LineIndex;
}

function createDependency(fact: Exclude<DependencyFact, PlacedBranchFact>, context: FactContext): Dependency {
  const { module, facts, options } = context;
  const strict = module.buildMeta!.strictHarmonyModule === true;
  switch (fact.kind) {
    case "import-statement": {
      const statement = new ImportStatementDependency(fact.source);
      if (fact.unusedNames && severityOf(options, "import", strict)) statement.unusedNames = fact.unusedNames;
      return statement;
    }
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
    case "filled-code":
      return new FilledCodeDependency(fact);
    case "hot":
      return new (classOfType(HotDependency, `${fact.name}.${fact.method}`))(fact);
    case "provided":
      return new ProvidedDependency(fact);
    default:
      return createRequestDependency(fact, context);
  }
}

export function addDependencies(block: DependenciesBlock, found: BlockFacts, context: FactContext): void {
  const { module, compilation, lines } = context;
  for (const fact of found.dependencies) {
    // Plugins read a module's format from its dependencies, and drop its script if those are all stylesheets.
    const listsExports = fact.kind === "local-exports" || fact.kind === "commonjs-exports";
    if (listsExports && fact.exports.length === 0) continue;
    if (fact.kind !== "placed-branch") {
      const dependency = createDependency(fact, context);
      dependency.lines = lines;
      block.addDependency(dependency);
    } else if (Boolean(compute(fact.test, module)) === fact.when) addDependencies(block, fact, context);
    else addUnreachable(fact, context);
  }
  for (const inner of found.blocks) {
    const splitPoint = new AsyncDependenciesBlock(inner.options, lines.locate(inner.range), inner.request);
    if (inner.options.entryOptions) {
      splitPoint.groupOptions.entryOptions = completeEntryOptions(inner, module, compilation);
    }
    block.addBlock(splitPoint);
    addDependencies(splitPoint, inner, context);
  }
}

/** Code that never runs must still be rewritten, but its requests are not followed. */
function addUnreachable(found: BlockFacts, context: FactContext): void {
  const holder = new AsyncDependenciesBlock();
  addDependencies(holder, found, context);
  for (const dependency of holder.getAllDependencies()) {
    context.module.addPresentationalDependency(dependency);
  }
}
