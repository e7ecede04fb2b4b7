// The `require` that an ES module makes for itself, with `createRequire` from Node's "module".
import { fileURLToPath } from "node:url";
import { isAbsolutePath } from "../../../../../support/paths";
import { localExportsOf } from "../../../link/module-facts";
import { rangeOf, type CallNode, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { freeNameOf } from "../../chains";
import { evaluateString } from "../../evaluate";
import { NameTable, type NameHandler } from "../../NameTable";
import type { Binding } from "../../Scopes";
import { isUrlClass } from "../esm/url";
import type { SyntaxFeature } from "../index";
import { nativeRequire, unsupported } from "../replacements";
import { addRequireFunction } from "./require";

const NODE_REQUESTS = ["module", "node:module"];

export const addCreateRequire: SyntaxFeature = (names, { options }, isEsm) => {
  const { createRequire } = options;
  if (!createRequire || !isEsm) return;
  const handler: NameHandler = {
    result: tableOfResult,
    call: rewriteCall,
    isPure: (analysis, node) => Boolean(tableOfResult(analysis, node as CallNode)),
  };
  if (typeof createRequire === "string") return names.addImported(createRequire, handler);
  for (const request of NODE_REQUESTS) {
    names.addImported(`createRequire from ${request}`, handler);
    names.addImported(`default.createRequire from ${request}`, handler);
  }
};

/** A variable that holds a created `require` needs a value only where code that analysis cannot see uses it. */
class CreatedRequires {
  readonly variables: { node: Node; binding: Binding; wasUsed: boolean }[] = [];

  constructor(private readonly analysis: Analysis) {}

  finish(): void {
    const { analysis } = this;
    const exported = new Set(localExportsOf(analysis.facts).map(({ local }) => local));
    for (const { node, binding, wasUsed } of this.variables) {
      const escapes = wasUsed || analysis.usesEval || (binding.isTopLevel && exported.has(binding.name));
      if (!escapes) analysis.edit(node.start, node.end, "undefined");
      else useNativeRequire(analysis, node, { ...nativeRequire(analysis), hidden: true });
    }
    this.dropUnusedImports();
  }

  /** Then the bundle can also run where there is no "module". */
  private dropUnusedImports(): void {
    const { facts } = this.analysis;
    const used = new Set(
      facts.dependencies.map((fact) => fact.kind !== "import-statement" && "source" in fact && fact.source),
    );
    facts.dependencies = facts.dependencies.filter(
      (fact) =>
        fact.kind !== "import-statement" ||
        !NODE_REQUESTS.includes(fact.source.request) ||
        used.has(fact.source),
    );
  }
}

function useNativeRequire(analysis: Analysis, node: Node, placeholder = nativeRequire(analysis)): void {
  analysis.facts.dependencies.push({ kind: "filled-code", code: [placeholder], range: rangeOf(node) });
}

function rewriteCall(analysis: Analysis, node: CallNode): boolean {
  const table = tableOfResult(analysis, node);
  if (table && !holdInVariable(analysis, node, table)) useNativeRequire(analysis, node);
  return table !== undefined;
}

/** If a variable is being given the `require` that `node` is, the variable stands for it from now on. */
function holdInVariable(analysis: Analysis, node: Node, table: NameTable): boolean {
  const { destination } = analysis;
  const pattern = destination?.node === node ? destination.pattern : undefined;
  const binding = pattern?.type === "Identifier" ? analysis.scopes.lookUp(pattern.name) : undefined;
  if (!binding) return false;
  analysis.stateOf(CreatedRequires).variables.push({ node, binding, wasUsed: binding.isUsed });
  binding.table = table;
  return true;
}

function tableOfResult(analysis: Analysis, { arguments: operands }: CallNode): NameTable | undefined {
  const file = operands.length === 1 ? fileOf(analysis, operands[0]) : undefined;
  if (file === undefined) return undefined;
  const table = new NameTable();
  analysis.stateOf(CreatedRequires);
  table.handlers.push({
    use: (_analysis, { node, members }) => members.length === 0 && holdInVariable(analysis, node, table),
  });
  const folder = file.replace(/[^/\\]*$/, "");
  addRequireFunction(table, folder === "" || folder === "./" ? undefined : folder);
  for (const member of ["main", "extensions", "resolve.paths"]) {
    table.add(member, unsupported(`createRequire().${member}`));
  }
  return table;
}

/** The path, absolute or from the module's folder, that an argument of `createRequire` names. */
function fileOf(analysis: Analysis, node: Node): string | undefined {
  if (/^(import\.meta\.(url|filename)|__filename)$/.test(freeNameOf(analysis, node) ?? "")) return "";
  const isUrl = node.type === "NewExpression" && isUrlClass(analysis, node.callee);
  const [path, base] = isUrl ? node.arguments : [node];
  const text = evaluateString(analysis, path);
  if (text === undefined) return undefined;
  if (/^file:\/\/\//.test(text) && URL.canParse(text)) return fileURLToPath(text);
  const isRelative = base !== undefined && freeNameOf(analysis, base) === "import.meta.url";
  return isRelative || isAbsolutePath(text) ? text : undefined;
}
