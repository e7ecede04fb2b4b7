// Gathering the errors and warnings of modules into their compilation.
import { hasOnlyOwnDependencies } from "../incremental/ModuleRecords";
import { moduleNamesDifferInCase } from "../diagnostics/catalogue/compiler";
import { compareLocations } from "../diagnostics/location";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import type { DependenciesBlock } from "../graph/DependenciesBlock";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import { compareStrings } from "../support/compare";
import type { Compilation } from "./Compilation";

export function collectModuleProblems(compilation: Compilation): void {
  const { errors, warnings } = compilation;
  const { records } = compilation.reuse;
  for (const module of compilation.reuse.patch?.modulesToCheck ?? compilation.modules) {
    const results = records?.resultsOf(module);
    if (!results?.hasSoundImports) {
      const count = errors.length + warnings.length;
      reportProblemsOf(compilation, module, module);
      if (results) {
        results.hasSoundImports = count === errors.length + warnings.length && hasOnlyOwnDependencies(module);
      }
    }
    add(errors, module.getErrors() ?? [], module);
    add(warnings, module.getWarnings() ?? [], module);
  }
}

/** Reports the errors and warnings of the dependencies in `block`, which is `module` or a part of it. */
export function reportProblemsOf(compilation: Compilation, module: Module, block: DependenciesBlock): void {
  for (const dependency of block.getAllDependencies()) {
    const errors = dependency.getErrors(compilation.moduleGraph);
    const warnings = dependency.getWarnings(compilation.moduleGraph);
    if (errors) add(compilation.errors, errors, module, dependency);
    if (warnings) add(compilation.warnings, warnings, module, dependency);
  }
}

function add(
  list: WebpackError[],
  found: Iterable<WebpackError>,
  module: Module,
  dependency?: Dependency,
): void {
  for (const problem of found) {
    problem.module ??= module;
    if (dependency) problem.loc ??= dependency.loc;
    list.push(problem);
  }
}

/** Problems are found in an order that depends on timing. */
export function sortProblems(compilation: Compilation): void {
  const compare = (a: WebpackError, b: WebpackError): number =>
    compareStrings(a.module?.identifier() ?? "", b.module?.identifier() ?? "") ||
    compareLocations(a.loc, b.loc) ||
    compareStrings(`${a.message}`, `${b.message}`);
  compilation.errors.sort(compare);
  compilation.warnings.sort(compare);
  compilation.children.sort((a, b) => compareStrings(a.name ?? "", b.name ?? ""));
}

export function warnOfCaseClashes(compilation: Compilation): void {
  const byFoldedName = new Map<string, Module>();
  for (const module of compilation.modules) {
    const identifier = module.identifier();
    // The letter case of inline content is data, not a path.
    if (identifier.includes("data:")) continue;
    const folded = identifier.toLowerCase();
    const twin = byFoldedName.get(folded);
    if (!twin) byFoldedName.set(folded, module);
    if (!twin || twin.identifier() === identifier) continue;
    const names = [twin, module].map((each) => each.readableIdentifier(compilation.requestShortener)).sort();
    compilation.warnings.push(toError(moduleNamesDifferInCase(names)));
  }
}

export function withoutIgnoredWarnings(compilation: Compilation, warnings: WebpackError[]): WebpackError[] {
  const filters = compilation.options.ignoreWarnings;
  if (!filters) return warnings;
  return warnings.filter((warning) => !filters.some((ignores) => ignores(warning, compilation)));
}
