// The top level of an ES module: imports, exports, and the declarations that tree shaking can cut.
import type { ImportSource } from "../dependencies/EsmDependency";
import type { DefaultExportFact, LocalExportsFact } from "../dependencies/LocalExportsDependency";
import { isFunction, rangeOf, staticKey, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { holdsPureFunction, isListedAsPure, placeholderFor } from "./annotations";
import { NO_OWNER, type Removal } from "./facts";
import { readPhase } from "./import-phase";
import { collectNames, declarePattern } from "./hoisting";
import { holdsPrimitive, looksLikeObject } from "./known-values";
import { isPureExpression } from "./purity";
import { ThisUses } from "./ThisUses";
import {
  addBinding,
  findConstantVars,
  mayBeCut,
  noteIfMovable,
  walkOwned,
  walkTopLevelStatement,
} from "./top-level-bindings";
import { walkClass, walkFunction } from "./walk-declarations";
import { walkExpression } from "./walk-expressions";
import { endsWithSemicolon, walkStatements } from "./walk-statements";

type RequestNode = NodeOf<"ImportDeclaration" | "ExportNamedDeclaration" | "ExportAllDeclaration">;

const DEFAULT_EXPORT_NAME = "__WEBPACK_DEFAULT_EXPORT__";

/** The names of the top level must already be declared. */
export function walkModule(analysis: Analysis, statements: readonly Node[]): void {
  const exported: LocalExportsFact = { kind: "local-exports", exports: [] };
  analysis.addDependency(exported);
  for (const binding of analysis.scopes.bindings) addBinding(analysis, binding);
  // Imports are hoisted: a name may be used above the statement that imports it.
  statements.forEach((statement, order) => {
    if (analysis.hooks?.takesImport(statement)) return;
    if ("source" in statement && statement.source) addRequest(analysis, statement as RequestNode, order);
  });
  let walkLast: (() => void) | undefined;
  walkStatements(analysis, statements, (_, statement) => {
    if (statement.type !== "ExportDefaultDeclaration" || statement.declaration.type !== "Identifier") {
      return walkModuleStatement(analysis, statement, exported);
    }
    // How `export default name` is written depends on whether any code changes the name.
    const { unguardedStart } = analysis;
    walkLast = () => walkDefaultExport(Object.assign(analysis, { unguardedStart }), statement, exported);
  });
  walkLast?.();
  for (const { index, settledAt } of analysis.scopes.bindings) {
    if (index !== -1 && settledAt === Infinity) analysis.facts.bindings[index].isWritten = true;
  }
  const constantVars = findConstantVars(analysis, statements);
  if (constantVars.length > 0) analysis.facts.constantVars = constantVars;
  const unnamed = statements.find((each) => each.type === "ExportDefaultDeclaration")?.declaration;
  describeExports(analysis, exported, unnamed);
  // A name that the module exports itself wins over the same name from `export *`, so stars come last.
  const isStar = ({ kind }: { kind: string }) => Number(kind === "star-export");
  analysis.facts.dependencies.sort((a, b) => isStar(a) - isStar(b));
}

/** What importers may want to know of each export. */
function describeExports(
  analysis: Analysis,
  { exports, defaultExport }: LocalExportsFact,
  unnamed?: Node,
): void {
  const thisUses = analysis.stateOf(ThisUses);
  const bindings = new Map(analysis.scopes.bindings.map((each) => [each.renamedTo ?? each.name, each]));
  for (const each of exports) {
    const binding = bindings.get(each.local)!;
    const kind = binding.declaration?.kind;
    const isDefault = each.name === "default";
    const isHoisted = kind
      ? kind === "var" || kind === "function"
      : defaultExport?.functionNameAt !== undefined;
    if (!isHoisted) each.lexical = true;
    const isPureDefault =
      isDefault && (analysis.pureFunctions.has("default") || isListedAsPure(analysis, "default"));
    if (isPureDefault || holdsPureFunction(analysis, binding)) each.pure = true;
    if (kind ? thisUses.ofVariable(binding) : thisUses.ofValue(unnamed)) each.usesThis = true;
    if (binding.writes) each.writes = binding.writes;
    if (!analysis.settings.innerGraph) continue;
    if (holdsPrimitive(analysis, binding)) each.valueType = "primitive";
    else if (looksLikeObject(binding.declaration?.node ?? unnamed)) each.valueType = "object";
  }
}

function nameOf(node: Node): string {
  return staticKey(node, false)!;
}

function addRequest(analysis: Analysis, node: RequestNode, order: number): void {
  const source: ImportSource = { request: node.source!.value, order, range: rangeOf(node) };
  const phase = readPhase(analysis, node);
  if (phase) source.phase = phase;
  if (node.attributes?.length) {
    source.attributes = Object.fromEntries(
      node.attributes.map(({ key, value }) => [nameOf(key), value.value]),
    );
  }
  analysis.addDependency({ kind: "import-statement", source });
  if (node.type === "ExportAllDeclaration") {
    if (node.exported) {
      analysis.addDependency({ kind: "reexport", source, name: nameOf(node.exported), ids: [] });
    } else analysis.addDependency({ kind: "star-export", source });
    return;
  }
  for (const specifier of node.specifiers) {
    if (specifier.type === "ExportSpecifier") {
      analysis.addDependency({
        kind: "reexport",
        source,
        name: nameOf(specifier.exported),
        ids: [nameOf(specifier.local)],
      });
    } else {
      const local = specifier.local.name;
      const binding = analysis.scopes.declare(local);
      const ids = importedIds(specifier);
      binding.imported = { local, source, ids };
      binding.table =
        analysis.names.findImported(source.request, ids, local) ?? analysis.names.moduleVariables?.get(local);
    }
  }
}

function importedIds(specifier: Node): string[] {
  if (specifier.type === "ImportSpecifier") return [nameOf(specifier.imported)];
  return specifier.type === "ImportDefaultSpecifier" ? ["default"] : [];
}

function walkModuleStatement(analysis: Analysis, node: Node, exported: LocalExportsFact): void {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
      return removeStatement(analysis, node);
    case "ExportDefaultDeclaration":
      return walkDefaultExport(analysis, node, exported);
    case "ExportNamedDeclaration":
      if (node.declaration) return walkExportedDeclaration(analysis, node, node.declaration, exported);
      if (!node.source) {
        for (const { local, exported: name } of node.specifiers) {
          addExport(analysis, exported, nameOf(name), nameOf(local));
        }
      }
      return removeStatement(analysis, node);
    default:
      return walkTopLevelStatement(analysis, node, node);
  }
}

function removeStatement(analysis: Analysis, node: Node): void {
  analysis.edit(node.start, node.end, placeholderFor(analysis, node));
}

function addExport(analysis: Analysis, exported: LocalExportsFact, name: string, local: string): void {
  const { imported, index, renamedTo } = analysis.scopes.lookUp(local)!;
  if (imported) {
    analysis.addDependency({ kind: "reexport", source: imported.source, name, ids: imported.ids });
  } else exported.exports.push({ name, local: renamedTo ?? local, binding: index });
}

function walkExportedDeclaration(
  analysis: Analysis,
  statement: Node,
  declaration: Node,
  exported: LocalExportsFact,
): void {
  const patterns = declaration.type === "VariableDeclaration" ? declaration.declarations : [declaration];
  const names = collectNames((sink) => {
    for (const each of patterns) if ("id" in each) declarePattern(sink, each.id);
  });
  for (const name of names) addExport(analysis, exported, name, name);
  analysis.edit(statement.start, declaration.start, "");
  walkTopLevelStatement(analysis, declaration, statement);
}

function walkDefaultExport(
  analysis: Analysis,
  node: NodeOf<"ExportDefaultDeclaration">,
  exported: LocalExportsFact,
): void {
  const { declaration } = node;
  if (declaration.type === "Identifier" && holdsOneValue(analysis, declaration)) {
    addExport(analysis, exported, "default", declaration.name);
    return removeStatement(analysis, node);
  }
  const keywordsEnd = analysis.comments.findToken("default", node.start + "export".length) + "default".length;
  if (
    (declaration.type === "FunctionDeclaration" || declaration.type === "ClassDeclaration") &&
    declaration.id
  ) {
    addExport(analysis, exported, "default", declaration.id.name);
    analysis.edit(node.start, keywordsEnd, "");
    return walkTopLevelStatement(analysis, declaration, node);
  }
  let local = DEFAULT_EXPORT_NAME;
  // Source that was bundled before may use the name already.
  while (analysis.source.includes(local)) local = `_${local}`;
  const binding = analysis.scopes.declare(local);
  addBinding(analysis, binding, declaration);
  addExport(analysis, exported, "default", local);
  exported.defaultExport = describeDefaultExport(analysis, node, keywordsEnd);
  const { start, end } = declaration;
  const removal: Removal =
    declaration.type === "FunctionDeclaration" ? [start, end, ";", "function"] : [start, end, "0", "value"];
  const owner = mayBeCut(analysis, binding, () => isPureExpression(analysis, declaration))
    ? binding.index
    : NO_OWNER;
  if (owner !== NO_OWNER) noteIfMovable(analysis, binding, node, declaration);
  walkOwned(analysis, owner, removal, () => {
    if (declaration.type === "FunctionDeclaration") walkFunction(analysis, declaration);
    else if (declaration.type === "ClassDeclaration") walkClass(analysis, declaration);
    else walkExpression(analysis, declaration);
  });
}

/** Whether `export default name` can export the variable itself, because it never changes afterwards. That saves a variable. */
function holdsOneValue({ scopes, usesEval }: Analysis, { name, start }: NodeOf<"Identifier">): boolean {
  const binding = scopes.lookUp(name);
  if (!binding) return false;
  return binding.imported ? binding.imported.ids.length === 0 : binding.settledAt < start && !usesEval;
}

function describeDefaultExport(
  analysis: Analysis,
  node: NodeOf<"ExportDefaultDeclaration">,
  keywordsEnd: number,
): DefaultExportFact {
  const { declaration } = node;
  const isClass = declaration.type === "ClassDeclaration" || declaration.type === "ClassExpression";
  const isAnonymous = (isFunction(declaration) || isClass) && !declaration.id;
  const terminated = endsWithSemicolon(analysis, node);
  const fact: DefaultExportFact = {
    keywords: [node.start, keywordsEnd],
    end: terminated ? node.end - 1 : node.end,
    terminated,
    takesName: isAnonymous && analysis.settings.options.anonymousDefaultExportName !== false,
  };
  if (declaration.type === "FunctionDeclaration") {
    fact.functionNameAt = analysis.comments.findToken("(", declaration.start);
  }
  return fact;
}
