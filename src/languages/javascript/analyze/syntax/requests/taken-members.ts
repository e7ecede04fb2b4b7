// Which members of a required or imported value the code goes on to use.
import type { Taken } from "../../../dependencies/requests/taken";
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
    for (const { name, isTopLevel, taken } of this.bindings) {
      if (usesEval || usesWith || (isTopLevel && exported.has(name))) taken!.push({ ids: [] });
    }
    for (const step of this.afterwards) step();
  }
}

/** What is used of the value of `node`, if that can be told. The list may grow until the walk ends. */
export function takenFrom(analysis: Analysis, node: Node): Taken[] | undefined {
  const { destination } = analysis;
  if (destination?.node === node) return takenByPattern(analysis, destination.pattern);
  return analysis.keysPickedFrom(node)?.map((key) => ({ ids: [key] }));
}

export function takenByPattern(analysis: Analysis, pattern: Node): Taken[] | undefined {
  if (pattern.type !== "Identifier") return pathsTakenBy(pattern, []).map((ids) => ({ ids }));
  const binding = analysis.scopes.lookUp(pattern.name);
  // Code above the declaration may have used it already, unwatched.
  if (!binding || (binding.isUsed && !binding.taken)) return undefined;
  if (!binding.taken) analysis.stateOf(WatchedVariables).bindings.push(binding);
  return (binding.taken ??= []);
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
      if (isRequired && id.type === "Identifier") takenByPattern(analysis, id);
    }
  }
}

/** Records a use of a watched variable. `node` is the variable with its `members`. */
export function recordTaken(
  analysis: Analysis,
  taken: Taken[],
  node: Node,
  use: Pick<Reference, "members" | "role">,
): void {
  const { destination } = analysis;
  if (destination?.node !== node || destination.pattern.type !== "ObjectPattern") {
    taken.push(takenByChain(use));
  } else for (const ids of pathsTakenBy(destination.pattern, use.members)) taken.push({ ids });
}

/** The exports that a comment lists. If the code shows what it uses after all, that is added, and `onNeedless` is called. */
export function takenByList(
  analysis: Analysis,
  listed: string[][],
  found: Taken[] | undefined,
  onNeedless: () => void,
): Taken[] {
  const taken = listed.map((ids): Taken => ({ ids }));
  analysis.stateOf(WatchedVariables).afterwards.push(() => {
    if (!found || found.some(({ ids }) => ids.length === 0)) return;
    for (const use of found) taken.push(use);
    onNeedless();
  });
  return taken;
}

export function takenByChain({ members, role }: Pick<Reference, "members" | "role">): Taken {
  // A member such as `hasOwnProperty` looks at the whole object.
  const inherited = members.findIndex((member) => member in Object.prototype);
  if (inherited !== -1) return { ids: members.slice(0, inherited) };
  // What is written to may be read through the object that holds it.
  if (role === "write") return { ids: members.slice(0, -1) };
  return role === "call" ? { ids: members, called: true } : { ids: members };
}

function pathsTakenBy(pattern: Node, path: string[]): string[][] {
  const inner = pathsOfPattern(pattern);
  if (!inner || (inner.length === 0 && path.length > 0)) return [path];
  return inner.map((ids) => [...path, ...ids]);
}
