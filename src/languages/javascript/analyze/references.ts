// Every use of a name passes through here, and is recorded according to what the name is bound to.
import { shorthandKey } from "../../../support/quote";
import { rangeOf, type Node, type NodeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { chainOf, handlersOf, matchNames, rootOf, tableOf, type Chain } from "./chains";
import { NO_OWNER } from "./facts";
import { ImportUses } from "./ImportUses";
import type { NameTable, Reference, Role } from "./NameTable";
import type { Binding } from "./Scopes";
import { walkDynamicImport } from "./syntax/esm/dynamic-import";
import { recordMemberUse, memberUseOfChain } from "./syntax/requests/find-member-uses";
import { ThisUses } from "./ThisUses";
import { TopLevelAwaits } from "./TopLevelAwaits";
import { walkExpression } from "./walk-expressions";

/** Walks any expression, telling the name that it starts with, if any, what `role` it plays in `parent`. */
export function walkReference(
  analysis: Analysis,
  node: Node,
  role: Role,
  parent?: Node,
  shorthand = false,
): void {
  // Parentheses end an optional chain, but `(a?.b)()` still calls `b` on `a`.
  if (node.type === "ChainExpression" && role === "call")
    return walkReference(analysis, node.expression, role, parent);
  if (analysis.hooks?.takesReference(node, shorthand)) return;
  const root = rootOf(node);
  if (root.type === "Identifier") {
    const binding = analysis.scopes.lookUp(root.name);
    if (binding && role === "write" && root === node) binding.settledAt = Infinity;
    if (binding === undefined) analysis.freeNames.add(root.name);
    else if (binding.imported) {
      const chain = chainOf(node, root);
      const defined = binding.table && analysis.names.moduleVariables?.get(root.name);
      if (defined && useFreeName(analysis, defined, chain, role, parent, shorthand)) return;
      return analysis.stateOf(ImportUses).add(binding.imported, chain, role, shorthand);
    } else {
      // A variable that is assigned again no longer stands for what it did.
      if (role === "write" && root === node) binding.alias = binding.table = undefined;
      binding.isUsed = true;
      binding.useOffsets?.push(root.start);
      if (binding.memberUses) recordMemberUse(analysis, binding, node, chainOf(node, root), role);
      if (binding.alias === undefined && !binding.table) {
        return recordRead(analysis, binding, root, shorthand);
      }
    }
    const table = tableOf(analysis, root);
    const handled =
      table !== undefined && useFreeName(analysis, table, chainOf(node, root), role, parent, shorthand);
    if (binding && !handled) recordRead(analysis, binding, root, shorthand);
  } else if (root.type === "ThisExpression" || root.type === "MetaProperty") {
    if (root.type === "ThisExpression") analysis.stateOf(ThisUses).note(root);
    const isImportMeta = root.type === "MetaProperty" && root.meta.name === "import";
    if (isImportMeta && analysis.settings.options.importMeta !== false) {
      // Loaders for Fast Refresh append `import.meta.webpackHot` to CommonJS too, which must stay CommonJS.
      const isHotApi = analysis.settings.hot && chainOf(node, root).members[0] === "webpackHot";
      if (!isHotApi) analysis.facts.usesImportMeta = true;
    }
    const table = tableOf(analysis, root);
    if (table) useFreeName(analysis, table, chainOf(node, root), role, parent, false);
  } else if (root.type === "MemberExpression") {
    walkExpression(analysis, root.object);
    walkExpression(analysis, root.property);
  } else if (root === node || !useResult(analysis, node, root, role, parent)) {
    walkExpression(analysis, root);
  }
}

function referenceAt(
  { nodes, members }: Chain,
  depth: number,
  role: Role,
  parent: Node | undefined,
  shorthand: boolean,
): Reference {
  return {
    node: nodes[depth],
    members: members.slice(depth),
    memberNodes: nodes.slice(depth + 1),
    role,
    parent,
    shorthand,
  };
}

function useFreeName(
  analysis: Analysis,
  table: NameTable,
  chain: Chain,
  role: Role,
  parent: Node | undefined,
  shorthand: boolean,
): boolean {
  return matchNames(table, chain.members).some(({ handler, depth }) =>
    handler.use?.(analysis, referenceAt(chain, depth, role, parent, shorthand)),
  );
}

/** Members of what a call or an `await` gives. Returns true when a handler has dealt with `root`. */
function useResult(
  analysis: Analysis,
  node: Node,
  root: Node,
  role: Role,
  parent: Node | undefined,
): boolean {
  if (root.type === "AwaitExpression" && root.argument.type === "ImportExpression") {
    TopLevelAwaits.note(analysis, root);
    walkDynamicImport(analysis, root.argument, [
      memberUseOfChain({ members: chainOf(node, root).members, memberNodes: [], role }),
    ]);
    return true;
  }
  if (root.type !== "CallExpression") return false;
  if (analysis.hooks?.takesExpression(root)) return true;
  const table = tableOf(analysis, root);
  if (table) return useFreeName(analysis, table, chainOf(node, root), role, parent, false);
  for (const handler of handlersOf(analysis, root.callee)) {
    if (handler.useResult?.(analysis, referenceAt(chainOf(node, root), 0, role, parent, false))) return true;
  }
  return false;
}

function recordRead(analysis: Analysis, binding: Binding, identifier: Node, shorthand: boolean): void {
  recordOccurrence(analysis, binding, identifier, shorthand);
  if (binding.index !== -1) markRead(analysis, binding);
}

/** Keeps a top-level binding for as long as the code being walked is kept. */
function markRead({ facts, owner }: Analysis, { index }: Binding): void {
  if (owner === NO_OWNER) facts.bindings[index].alwaysRead = true;
  else if (owner !== index && !facts.bindings[owner].reads.includes(index)) {
    facts.bindings[owner].reads.push(index);
  }
}

/** Notes where a top-level variable of an ES module changes. `at` is the whole assignment, or a loop. */
export function recordWrite(analysis: Analysis, target: Node, at: Node): void {
  if (target.type !== "Identifier" || !analysis.facts.isEsm) return;
  const binding = analysis.scopes.lookUp(target.name);
  if (!binding?.isTopLevel) return;
  const { owner } = analysis;
  const isLoop = at.type === "ForInStatement" || at.type === "ForOfStatement";
  (binding.writes ??= []).push(
    isLoop ? { range: rangeOf(at.body), owner, isLoopBody: true } : { range: rangeOf(at), owner },
  );
}

/** Records the name in a declaration, which does not count as reading it. */
export function recordDeclaration(
  analysis: Analysis,
  identifier: NodeOf<"Identifier">,
  shorthand = false,
): void {
  const binding = analysis.scopes.lookUp(identifier.name)!;
  if (binding.isTopLevel) binding.settledAt = Math.max(binding.settledAt, identifier.end);
  recordOccurrence(analysis, binding, identifier, shorthand);
}

function recordOccurrence(
  analysis: Analysis,
  binding: Binding,
  { start, end }: Node,
  shorthand: boolean,
): void {
  if (binding.index !== -1) {
    analysis.facts.bindings[binding.index].occurrences.push(start, shorthand ? -end : end);
  } else if (binding.renamedTo) {
    analysis.edit(start, end, shorthand ? `${binding.name}: ${binding.renamedTo}` : binding.renamedTo);
  }
}

/** Replaces the name that a reference spells, leaving its members. Returns true, for a handler to return. */
export function replaceReference(
  analysis: Analysis,
  reference: Reference,
  code: string,
  ...helpers: string[]
): true {
  const { node, shorthand } = reference;
  const key = shorthand ? shorthandKey(analysis.source.slice(node.start, node.end)) : "";
  analysis.replace(node, key + analysis.unhideUndefined(code), ...helpers);
  return true;
}

/** Whether the name itself is written to, rather than a property of its value. */
export function isOverwritten({ role, members }: Reference): boolean {
  return role === "write" && members.length === 0;
}

/** For names that an edit writes into the code: a top-level binding among them can be neither cut nor renamed. */
export function pinNames(analysis: Analysis, names: Iterable<string>): void {
  for (const name of names) {
    const binding = analysis.scopes.lookUp(name);
    if (binding === undefined) analysis.freeNames.add(name);
    binding?.useOffsets?.push(-1);
    if (binding === undefined || binding.index === -1) continue;
    markRead(analysis, binding);
    analysis.preventHoisting(`the variable ${name} in generated code`);
  }
}
