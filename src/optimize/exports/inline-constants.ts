import type { Compilation } from "../../compiler/Compilation";
import type { ExportInfo } from "../../graph/ExportInfo";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { importKey, type Guard, type GuardTest } from "../../languages/javascript/analyze/facts";
import { ImportBindingDependency } from "../../languages/javascript/dependencies/ImportBindingDependency";
import { RequestDependency } from "../../languages/javascript/dependencies/requests/RequestDependency";
import { inlineConstant } from "../../languages/javascript/generate/inlined-constants";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import type { Import } from "../../languages/javascript/link/imports";
import { factsOf } from "../../languages/javascript/link/module-facts";
import { findCycles } from "./import-order";

/** A value that is known. It is boxed, since it may be `undefined`. */
type Known = { value: unknown };

/** The constants that one module imports, by `importKey`. */
type Constants = Map<string, Known>;

interface ConstantRead {
  dependency: ImportBindingDependency;
  final: Import;
  info: ExportInfo;
}

/** Writes short constants in place of the imports that read them, and drops what the branches that they rule out ask for. */
export function inlineConstants({ modules, moduleGraph }: Compilation): void {
  const reads = findConstantReads(modules, moduleGraph);
  const importsOf = (module: Module) =>
    module.dependencies.flatMap((each) => moduleGraph.getResolvedModule(each) ?? []);
  // In a cycle the constant may be read before it is set, which must still throw.
  const declarers = new Set(reads.map(({ final }) => final.module));
  const withConstantVars = [...modules].filter((module) => factsOf(module)?.constantVars);
  const cyclic = new Set(findCycles([...declarers, ...withConstantVars], importsOf).flat());
  for (const module of withConstantVars)
    moduleGraph.getExportsInfo(module).finishesBeforeUse = !cyclic.has(module);
  const constantsByReader = new Map<Module, Constants>();
  for (const { dependency, final, info } of reads) {
    if (cyclic.has(final.module)) continue;
    inlineConstant(moduleGraph, dependency, info.constant!, final.ids.slice(1));
    (info.inlinedBy ??= []).push(dependency);
    if (final.ids.length > 1) continue;
    const reader = moduleGraph.getResolvedOrigin(dependency)!;
    if (!constantsByReader.has(reader)) constantsByReader.set(reader, new Map());
    const value = info.constant === "void 0" ? undefined : JSON.parse(info.constant!);
    constantsByReader.get(reader)!.set(importKey(dependency.name, dependency.ids), { value });
  }
  for (const [module, constants] of constantsByReader)
    dropRuledOutDependencies(moduleGraph, module, constants);
}

function findConstantReads(modules: Set<Module>, moduleGraph: ModuleGraph): ConstantRead[] {
  const reads: ConstantRead[] = [];
  for (const module of modules) {
    for (const dependency of module.dependencies) {
      if (!(dependency instanceof ImportBindingDependency)) continue;
      const imported = dependency.importOf(moduleGraph, dependency.ids);
      const final = imported && finalImport(moduleGraph, imported);
      if (!final?.ids.length) continue;
      const info = moduleGraph.getReadOnlyExportInfo(final.module, final.ids[0]);
      if (info.constant === undefined || dependency.fact.uses.some(({ role }) => role === "write")) continue;
      reads.push({ dependency, final, info });
    }
  }
  return reads;
}

function dropRuledOutDependencies(moduleGraph: ModuleGraph, module: Module, constants: Constants): void {
  const isRuledOut = ({ guards }: { guards?: Guard[] }) =>
    guards?.some((guard) => cannotHold(guard, constants));
  for (const dependency of module.getAllDependencies()) {
    const connection = moduleGraph.getConnection(dependency);
    if (!connection) continue;
    if (dependency instanceof RequestDependency && isRuledOut(dependency)) connection.setActive(false);
    if (!(dependency instanceof ImportBindingDependency)) continue;
    // A literal cannot be assigned to, even in code that never runs.
    if (dependency.fact.uses.every((use) => use.role !== "write" && isRuledOut(use))) {
      inlineConstant(moduleGraph, dependency, "void 0", []);
    }
  }
}

function cannotHold({ test, when }: Guard, constants: Constants): boolean {
  if (when === "nullish") return valueOf(test, constants)?.value != null;
  return truthinessOf(test, constants) === (when === "falsy");
}

/** `unknown && false` has no known value, but is certainly falsy. */
function truthinessOf(test: GuardTest | undefined, constants: Constants): boolean | undefined {
  if (test && "operator" in test && (test.operator === "&&" || test.operator === "||")) {
    const decisive = test.operator === "||";
    const operands = [truthinessOf(test.left, constants), truthinessOf(test.right, constants)];
    if (operands.includes(decisive)) return decisive;
    return operands.includes(undefined) ? undefined : !decisive;
  }
  const known = valueOf(test, constants);
  return known && Boolean(known.value);
}

function valueOf(test: GuardTest | undefined, constants: Constants): Known | undefined {
  if (!test) return undefined;
  if ("import" in test) return constants.get(test.import);
  if ("literal" in test) return { value: test.literal };
  if ("not" in test) {
    const isTruthy = truthinessOf(test.not, constants);
    return isTruthy === undefined ? undefined : { value: !isTruthy };
  }
  const left = valueOf(test.left, constants);
  if (!left) return undefined;
  const right = valueOf(test.right, constants);
  switch (test.operator) {
    case "&&":
      return left.value ? right : left;
    case "||":
      return left.value ? left : right;
    case "??":
      return left.value == null ? right : left;
    default:
      return right && { value: (left.value === right.value) === (test.operator === "===") };
  }
}
