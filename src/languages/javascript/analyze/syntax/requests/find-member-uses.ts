// Which members of a required or imported value the code goes on to use.
import type { MemberUse } from "../../../dependencies/requests/member-uses";
import { localExportsOf } from "../../../link/module-facts";
import { pathsOfPattern, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import type { Reference } from "../../NameTable";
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

export function memberUsesByPattern(analysis: Analysis, pattern: Node): MemberUse[] | undefined {
  if (pattern.type !== "Identifier") return pathsReadBy(pattern, []).map((ids) => ({ ids }));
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

/** Records a use of a watched variable. `node` is the variable with its `members`. */
export function recordMemberUse(
  analysis: Analysis,
  memberUses: MemberUse[],
  node: Node,
  use: Pick<Reference, "members" | "role">,
): void {
  const { destination } = analysis;
  if (destination?.node !== node || destination.pattern.type !== "ObjectPattern") {
    memberUses.push(memberUseOfChain(use));
  } else for (const ids of pathsReadBy(destination.pattern, use.members)) memberUses.push({ ids });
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

export function memberUseOfChain({ members, role }: Pick<Reference, "members" | "role">): MemberUse {
  // A member such as `hasOwnProperty` looks at the whole object.
  const inherited = members.findIndex((member) => member in Object.prototype);
  if (inherited !== -1) return { ids: members.slice(0, inherited) };
  // What is written to may be read through the object that holds it.
  if (role === "write") return { ids: members.slice(0, -1) };
  return role === "call" ? { ids: members, called: true } : { ids: members };
}

function pathsReadBy(pattern: Node, path: string[]): string[][] {
  const inner = pathsOfPattern(pattern);
  if (!inner || (inner.length === 0 && path.length > 0)) return [path];
  return inner.map((ids) => [...path, ...ids]);
}
