import type { ImportBindingFact, ImportUse } from "../dependencies/ImportBindingDependency";
import type { ImportSource } from "../dependencies/EsmDependency";
import type { ImportStatementFact } from "../dependencies/ImportStatementDependency";
import { rangeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { findCertainReads } from "./certain-reads";
import type { Chain } from "./chains";
import type { Role } from "./NameTable";

/** What a name in an `import` clause is bound to. */
export interface ImportedName {
  local: string;
  source: ImportSource;
  /** `["a"]` for `{ a }`, `["default"]` for a default import, and `[]` for a namespace. */
  ids: string[];
}

/** Gathers the uses of imported names. Those that follow the same path into a module share one dependency. */
export class ImportUses {
  private readonly byPath = new Map<string, ImportBindingFact>();

  private readonly certainReads: Set<number>;
  private readonly testedPaths: string[] = [];

  constructor(private readonly analysis: Analysis) {
    this.certainReads = findCertainReads(analysis.tree.program.body);
  }

  /** `"key" in name`. */
  noteTest(imported: ImportedName, members: string[], key: string): void {
    this.testedPaths.push(keyOf(imported.local, [...members, key]));
  }

  finish(): void {
    for (const tested of this.testedPaths) {
      for (const [key, fact] of this.byPath) if (`${key}\0`.startsWith(`${tested}\0`)) fact.isTested = true;
    }
  }

  add(imported: ImportedName, chain: Chain, role: Role, shorthand: boolean): void {
    const { analysis } = this;
    // With this option the object of a method call is used whole, so the method's name stays outside the path.
    const keepsReceiver =
      role === "call" && chain.members.length > 0 && analysis.settings.options.strictThisContextOnImports;
    const length = Math.min(
      trustedLength(imported, chain),
      chain.members.length - Number(keepsReceiver === true),
    );
    const nodes = length === chain.members.length ? chain.nodes : chain.nodes.slice(0, length + 1);
    const use: ImportUse = { spans: nodes.flatMap(rangeOf), owner: analysis.owner };
    const members = chain.members.slice(0, length);
    if (length === chain.members.length) {
      if (role === "call" || role === "write") use.role = role;
      const paths = analysis.pathsPickedFrom(nodes[length]);
      if (paths) use.paths = paths;
    }
    if (this.certainReads.has(nodes[0].start)) use.certain = true;
    if (analysis.guards) use.guards = analysis.guards;
    if (shorthand) use.shorthand = true;
    if (analysis.computedKey === nodes[0]) use.isKey = true;
    if (analysis.needsGuard(nodes[0])) use.guarded = true;
    if (use.role === "write" && imported.ids.length + length <= 1) {
      analysis.preventHoisting("an assignment to an import");
    }
    const fact = this.factFor(imported, members);
    fact.uses.push(use);
    if (analysis.inHoistedFunction) fact.isHoisted = true;
  }

  private factFor({ local, source, ids }: ImportedName, members: string[]): ImportBindingFact {
    const key = keyOf(local, members);
    let fact = this.byPath.get(key);
    if (fact === undefined) {
      fact = {
        kind: "import-binding",
        source,
        local,
        ids: ids.concat(members),
        memberCount: members.length,
        uses: [],
      };
      this.byPath.set(key, fact);
      // An import belongs to the module, even when it is used behind a split point.
      this.analysis.facts.dependencies.push(fact);
    }
    return fact;
  }
}

/** A name that is imported and never used gets no dependency, so its statement checks that it exists. */
export function noteUnusedImports({ facts, scopes }: Analysis): void {
  const unused = new Map<string, ImportedName>();
  for (const { imported } of scopes.bindings) if (imported?.ids.length) unused.set(imported.local, imported);
  for (const fact of facts.dependencies) if (fact.kind === "import-binding") unused.delete(fact.local);
  if (unused.size === 0) return;
  const statements = new Map<number, ImportStatementFact>();
  const passedOn = new Set<string>();
  for (const fact of facts.dependencies) {
    if (fact.kind === "import-statement") statements.set(fact.source.order, fact);
    if (fact.kind === "reexport") passedOn.add(`${fact.source.order} ${fact.ids[0]}`);
  }
  for (const { source, ids } of unused.values()) {
    const statement = statements.get(source.order);
    if (statement && !passedOn.has(`${source.order} ${ids[0]}`)) (statement.unusedNames ??= []).push(ids[0]);
  }
}

/** The members before the first `?.` that might cut the chain short. A namespace is never nullish. */
function trustedLength({ ids }: ImportedName, { members, nodes }: Chain): number {
  for (let index = ids.length === 0 ? 1 : 0; index < members.length; index++) {
    const link = nodes[index + 1];
    if (link.type === "MemberExpression" && link.optional) return index;
  }
  return members.length;
}

function keyOf(local: string, members: string[]): string {
  return members.length === 0 ? local : `${local}\0${members.join("\0")}`;
}
