// Which members of a required or imported value the code goes on to use.
import type { MemberUse, NameLocation } from "../../../dependencies/requests/member-uses";
import { localExportsOf } from "../../../link/module-facts";
import { pathsOfPattern, staticKey, type Node, type NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import type { Chain } from "../../chains";
import type { Reference, Role } from "../../NameTable";
import type { Binding } from "../../Scopes";

/** The variables whose uses are being gathered. */
class WatchedVariables {
  readonly bindings: Binding[] = [];
  readonly afterwards: (() => void)[] = [];

  constructor(private readonly analysis: Analysis) {}

  finish(): void {
    const { facts, usesEval, usesWith } = this.analysis;
    const exported = new Set(localExportsOf(facts).map(({ local }) => local));
    for (const { name, isTopLevel, memberUses } of this.bindings) {
      if (usesEval || usesWith || (isTopLevel && exported.has(name))) memberUses!.push({ ids: [] });
    }
    for (const step of this.afterwards) step();
  }
}

/** What is used of the value of `node`, if that can be told. The list may grow until the walk ends. */
export function memberUsesOf(analysis: Analysis, node: Node): MemberUse[] | undefined {
  const { destination } = analysis;
  if (destination?.node === node) return memberUsesByPattern(analysis, destination.pattern);
  return analysis.keysPickedFrom(node)?.map((key) => ({ ids: [key] }));
}

/** Whether the value of `node` is the only one that its pattern, or its variable, is ever given. */
export function isOnlyValueOfDestination({ destination, scopes, hooks }: Analysis, node: Node): boolean {
  if (destination?.node !== node || destination.isDefault || hooks) return false;
  if (destination.pattern.type !== "Identifier") return true;
  // An assignment to the variable counts as a use of the whole value, but a second `var` does not.
  const { declaration, isTopLevel, isRedeclared } = scopes.lookUp(destination.pattern.name) ?? {};
  if (declaration?.node.type !== "VariableDeclarator" || declaration.node.init !== node) return false;
  return declaration.kind !== "var" || (isTopLevel! && !isRedeclared);
}

export function memberUsesByPattern(analysis: Analysis, pattern: Node): MemberUse[] | undefined {
  if (pattern.type !== "Identifier") return usesOfPattern(analysis, pattern);
  const binding = analysis.scopes.lookUp(pattern.name);
  // Code above the declaration may have used it already, unwatched.
  if (!binding || (binding.isUsed && !binding.memberUses)) return undefined;
  if (!binding.memberUses) analysis.stateOf(WatchedVariables).bindings.push(binding);
  return (binding.memberUses ??= []);
}

/** Functions above `const a = require("a")` may use `a`, so top-level variables are watched from the start. */
export function watchRequiredVariables(analysis: Analysis, statements: readonly Node[]): void {
  for (const statement of statements) {
    if (statement.type !== "VariableDeclaration") continue;
    for (const { id, init } of statement.declarations) {
      const isRequired =
        init?.type === "CallExpression" &&
        init.callee.type === "Identifier" &&
        init.callee.name === "require";
      if (isRequired && id.type === "Identifier") memberUsesByPattern(analysis, id);
    }
  }
}

/** Records a use of a watched variable. `node` is the variable with the members of `chain`. */
export function recordMemberUse(
  analysis: Analysis,
  binding: Binding,
  node: Node,
  chain: Chain,
  role: Role,
): void {
  const { destination } = analysis;
  const { members, nodes } = chain;
  // A handler of the variable's name may replace the whole chain.
  const keepsText = binding.alias === undefined && !binding.table;
  const memberNodes = keepsText ? nodes.slice(1) : [];
  let uses: MemberUse[];
  if (destination?.node !== node || destination.pattern.type !== "ObjectPattern") {
    uses = [memberUseOfChain({ members, memberNodes, role })];
  } else if (members.length > 0) {
    const location = locationOfMember(memberNodes[0]);
    uses = pathsReadBy(destination.pattern, members).map((ids) => ({ ids, location }));
  } else {
    uses = usesOfPattern(analysis, destination.pattern);
    if (destination.isDefault || !keepsText) for (const use of uses) use.location = undefined;
  }
  for (const use of uses) {
    use.offset = node.start;
    binding.memberUses!.push(use);
  }
}

/** The exports that a comment lists. If the code shows what it uses after all, that is added, and `onNeedless` is called. */
export function memberUsesByList(
  analysis: Analysis,
  listed: string[][],
  found: MemberUse[] | undefined,
  onNeedless: () => void,
): MemberUse[] {
  const memberUses = listed.map((ids): MemberUse => ({ ids }));
  analysis.stateOf(WatchedVariables).afterwards.push(() => {
    if (!found || found.some(({ ids }) => ids.length === 0)) return;
    for (const use of found) memberUses.push(use);
    onNeedless();
  });
  return memberUses;
}

export function memberUseOfChain({
  members,
  memberNodes,
  role,
}: Pick<Reference, "members" | "memberNodes" | "role">): MemberUse {
  let ids = members;
  // A member such as `hasOwnProperty` looks at the whole object.
  const inherited = members.findIndex((member) => member in Object.prototype);
  if (inherited !== -1) ids = members.slice(0, inherited);
  // What is written to may be read through the object that holds it.
  else if (role === "write") ids = members.slice(0, -1);
  const use: MemberUse = { ids };
  if (ids.length > 0) use.location = locationOfMember(memberNodes[0]);
  if (role === "call" && ids === members) use.called = true;
  return use;
}

/** Where `a.name` or `a["name"]` spells the name. */
export function locationOfMember(member: Node | undefined): NameLocation | undefined {
  if (member?.type !== "MemberExpression") return undefined;
  return [member.property.start, member.property.end, member.computed ? "string" : "identifier"];
}

/** Where a property of an object literal or of a pattern spells its name, if that can be changed. */
export function locationOfKey(
  { facts, scopes }: Analysis,
  { key, computed, shorthand }: NodeOf<"Property">,
): NameLocation | undefined {
  if (!shorthand) return [key.start, key.end, computed ? "string" : "identifier"];
  // Renaming a variable, or replacing a free name, rewrites `{ name }` too.
  const binding = scopes.lookUp(staticKey(key, false)!);
  const isRewritten = facts.isEsm || !binding || binding.renamedTo || binding.alias || binding.table;
  return isRewritten ? undefined : [key.start, key.end, "shorthand"];
}

function usesOfPattern(analysis: Analysis, pattern: Node): MemberUse[] {
  if (pattern.type !== "ObjectPattern" || !pathsOfPattern(pattern)) {
    return pathsReadBy(pattern, []).map((ids) => ({ ids }));
  }
  return (pattern.properties as NodeOf<"Property">[]).flatMap((property) => {
    const location = locationOfKey(analysis, property);
    const name = staticKey(property.key, property.computed)!;
    return pathsReadBy(property.value, [name]).map((ids) => ({ ids, location }));
  });
}

function pathsReadBy(pattern: Node, path: string[]): string[][] {
  const inner = pathsOfPattern(pattern);
  if (!inner || (inner.length === 0 && path.length > 0)) return [path];
  return inner.map((ids) => [...path, ...ids]);
}
