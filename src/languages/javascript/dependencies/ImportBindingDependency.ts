import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { ConnectionCondition, ReferencedExport } from "../../../graph/Dependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../graph/runtime";
import { propertyAccess, shorthandKey } from "../../../support/quote";
import { NO_OWNER, type Owner } from "../analyze/facts";
import type { Access, RenderContext } from "../generate/RenderContext";
import { checkImport } from "../link/check-import";
import { finalImport } from "../link/follow-exports";
import { pathOnExports, type Ids, type Import } from "../link/imports";
import { isLive, liveBindings, whileOwnerLives } from "../link/liveness";
import { dependsOnReceiver } from "../link/module-facts";
import { EsmDependency, type ImportSource, type Severity } from "./EsmDependency";

export interface ImportUse {
  /** Pairs of offsets: the name alone, then the name with one more member each time. */
  spans: number[];
  owner: Owner;
  role?: "call" | "write";
  shorthand?: boolean;
  /** It starts a statement that follows one without a semicolon. */
  guarded?: boolean;
  /** Only these paths into the value are taken, by destructuring or by `in`. */
  paths?: string[][];
  /** It is evaluated whenever the module is. */
  certain?: boolean;
}

export interface ImportBindingFact {
  kind: "import-binding";
  source: ImportSource;
  local: string;
  /** What the import clause names, then the members that the uses add. */
  ids: string[];
  memberCount: number;
  uses: ImportUse[];
  /** The module tests for the export with `in`, so a missing one is no mistake. */
  isTested?: boolean;
}

/** All the uses of one imported name that follow the same members. */
export class ImportBindingDependency extends EsmDependency {
  // Worked out once, since every rebuild asks each dependency.
  readonly ids: Ids;
  readonly hasCertainUse: boolean;
  private readonly isAlwaysLive: boolean;

  constructor(
    readonly fact: ImportBindingFact,
    severity: Severity,
  ) {
    super(fact.source, severity);
    this.ids = fact.ids;
    this.isAlwaysLive = fact.uses.some(({ owner }) => owner === NO_OWNER);
    this.hasCertainUse = fact.uses.some(({ certain }) => certain);
    this.range = fact.uses[0].spans.slice(-2) as Range;
  }

  override get type(): string {
    return "harmony import specifier";
  }

  get name(): string {
    return this.fact.local;
  }

  getIds(moduleGraph: ModuleGraph): Ids {
    return this.importOf(moduleGraph, this.ids)?.ids ?? this.ids;
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return this.isAlwaysLive ? null : whileOwnerLives(moduleGraph, this.fact.uses);
  }

  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ReferencedExport[] {
    const imported = this.importOf(moduleGraph, this.ids)!;
    const live = liveBindings(moduleGraph, moduleGraph.getResolvedOrigin(this)!, runtime);
    const referenced: ReferencedExport[] = [];
    const add = (ids: Ids, canMangle: boolean): void => {
      const name = pathOnExports(moduleGraph, { ...imported, ids });
      if (name) referenced.push({ name, canMangle });
    };
    let readsValue = false;
    let callsMember = false;
    for (const { owner, paths, role } of this.fact.uses) {
      if (!isLive(live, owner)) continue;
      if (paths?.length) for (const path of paths) add([...imported.ids, ...path], false);
      else if (role === "call" && this.fact.memberCount > 0) callsMember = true;
      else readsValue = true;
    }
    if (callsMember) add(receiverOf(moduleGraph, imported), true);
    if (readsValue) add(imported.ids, true);
    return referenced;
  }

  protected override findProblem(moduleGraph: ModuleGraph): Diagnostic | undefined {
    const imported = this.importOf(moduleGraph, this.ids);
    return imported && !this.fact.isTested ? checkImport(moduleGraph, imported, this.userRequest) : undefined;
  }

  render(source: ReplaceSource, { linker, live }: RenderContext): void {
    const { uses, memberCount, ids, local } = this.fact;
    if (!uses.some(({ owner }) => isLive(live, owner))) return;
    const access = linker.access(this, ids);
    const kept = countKeptMembers(access, ids, memberCount);
    const value = access.head + propertyAccess(access.path.slice(0, access.path.length - kept));
    // A function that is called by its bare name gets no `this`.
    const callee = memberCount === 0 && access.path.length > 0 ? `(0,${value})` : value;
    const span = 2 * (memberCount - kept);
    if (span === 0 && value === local) return;
    for (const { spans, role, shorthand, guarded } of uses) {
      let code = role === "call" ? callee : value;
      if (shorthand) code = shorthandKey(local) + code;
      else if (guarded && code[0] === "(") code = `;${code}`;
      source.replace(spans[span], spans[span + 1] - 1, code);
    }
  }
}

/** A method can reach all of its object through `this`. */
function receiverOf(moduleGraph: ModuleGraph, imported: Import): Ids {
  const final = finalImport(moduleGraph, imported);
  const isExport = pathOnExports(moduleGraph, final)?.length === 1 && !dependsOnReceiver(final.module);
  return isExport ? imported.ids : imported.ids.slice(0, -1);
}

/** Members that keep their spelling keep their source text, and so their places in the source map. */
function countKeptMembers({ path }: Access, ids: Ids, memberCount: number): number {
  let kept = 0;
  while (kept < memberCount && kept < path.length && path.at(-1 - kept) === ids.at(-1 - kept)) kept++;
  return kept;
}
