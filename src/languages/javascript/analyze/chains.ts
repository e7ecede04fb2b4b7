// Chains of static property accesses, `a.b["c"]`, and the handlers of the free names that they start with.
import { staticKey, type Node } from "../parse/ast";
import type { Analysis } from "./Analysis";
import type { NameHandler, NameTable } from "./NameTable";

export interface Chain {
  members: string[];
  /** `nodes[n]` is the expression made of the root and its first `n` members. */
  nodes: Node[];
}

export interface NameMatch {
  handler: NameHandler;
  /** How many of the chain's members belong to the handler's name. */
  depth: number;
}

/** The expression that a chain starts with. This allocates nothing: most chains turn out to be of no interest. */
export function rootOf(node: Node): Node {
  let root = node;
  while (root.type === "MemberExpression" && staticKey(root.property, root.computed) !== undefined) {
    root = root.object;
  }
  return root;
}

export function chainOf(node: Node, root: Node): Chain {
  const chain: Chain = { members: [], nodes: [node] };
  for (let link = node; link !== root && link.type === "MemberExpression"; link = link.object) {
    chain.members.push(staticKey(link.property, link.computed)!);
    chain.nodes.push(link.object);
  }
  chain.members.reverse();
  chain.nodes.reverse();
  return chain;
}

/** The handlers under the free name that `root` spells or stands for. */
export function tableOf(analysis: Analysis, root: Node): NameTable | undefined {
  const { names } = analysis;
  if (root.type === "Identifier") {
    const binding = analysis.scopes.lookUp(root.name);
    if (binding === undefined) return names.get(root.name);
    return binding.alias === undefined
      ? (binding.table ?? names.variables?.get(root.name))
      : names.find(binding.alias);
  }
  if (root.type === "ThisExpression") {
    return analysis.thisName === undefined ? undefined : names.find(analysis.thisName);
  }
  if (root.type === "MetaProperty") return names.get(root.meta.name)?.get(root.property.name);
  if (root.type === "CallExpression" && rootOf(root.callee).type === "Identifier") {
    return handlersOf(analysis, root.callee)[0]?.result?.(analysis, root);
  }
  return undefined;
}

/** The handlers of every prefix of the chain, the longest name first. */
export function matchNames(rootTable: NameTable, members: readonly string[]): NameMatch[] {
  const matches: NameMatch[] = [];
  let table: NameTable | undefined = rootTable;
  for (let depth = 0; table; table = depth < members.length ? table.get(members[depth++]) : undefined) {
    matches.unshift(...table.handlers.map((handler) => ({ handler, depth })));
  }
  return matches;
}

/** The handlers of exactly the name that `node` spells. */
export function handlersOf(analysis: Analysis, node: Node): readonly NameHandler[] {
  const root = rootOf(node);
  let table = tableOf(analysis, root);
  if (table && root !== node) for (const member of chainOf(node, root).members) table = table?.get(member);
  return table?.handlers ?? NO_HANDLERS;
}

const NO_HANDLERS: readonly NameHandler[] = [];

/** The dotted free name that `node` spells or stands for, such as "module.exports". */
export function freeNameOf(analysis: Analysis, node: Node): string | undefined {
  const root = rootOf(node);
  let rootName: string | undefined;
  if (root.type === "Identifier") {
    const binding = analysis.scopes.lookUp(root.name);
    rootName = binding ? binding.alias : root.name;
  } else if (root.type === "ThisExpression") rootName = analysis.thisName;
  else if (root.type === "MetaProperty") rootName = `${root.meta.name}.${root.property.name}`;
  return rootName === undefined || root === node
    ? rootName
    : [rootName, ...chainOf(node, root).members].join(".");
}
