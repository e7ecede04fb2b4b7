import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type { Diagnostic } from "../../../diagnostics/WebpackError";
import type { ConnectionCondition, ReferencedExport } from "../../../graph/Dependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import type { RuntimeSpec } from "../../../graph/runtime";
import { propertyAccess, shorthandKey } from "../../../support/quote";
import { KEY_CONVERSION } from "../analyze/computed-keys";
import { NO_OWNER, type Guard, type Owner } from "../analyze/facts";
import type { Access, RenderContext } from "../generate/RenderContext";
import { checkImport } from "../link/check-import";
import { finalImport } from "../link/follow-exports";
import { pathOnExports, type Ids, type Import } from "../link/imports";
import { isLive, liveBindings, whileOwnerLives } from "../link/liveness";
import { factsOf, localExportsOf, rootModuleOf } from "../link/module-facts";
import { mayUseReceiver, readsNamespace } from "../link/receivers";
import { EsmDependency, type ImportSource, type Severity } from "./EsmDependency";

export interface ImportUse {
  /** Pairs of offsets: the name alone, then the name with one more member each time. */
  spans: number[];
  owner: Owner;
  role?: "call" | "write";
  shorthand?: boolean;
  /** The name alone is a computed key, `{ [name]: value }`. */
  isKey?: boolean;
  /** It starts a statement that follows one without a semicolon. */
  guarded?: boolean;
  /** Only these paths into the value are taken, by destructuring or by `in`. */
  paths?: string[][];
  /** It is evaluated whenever the module is. */
  certain?: boolean;
  guards?: Guard[];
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
  /** Some use stands in a top-level function, which an import cycle can call before the module starts. */
  isHoisted?: boolean;
}

/** All the uses of one imported name that follow the same members. */
export class ImportBindingDependency extends EsmDependency {
  // Worked out once, since every rebuild asks each dependency.
  readonly ids: Ids;
  readonly hasCertainUse: boolean;
  private readonly isAlwaysLive: boolean;
  /** For a member that is called: the ids of the object that holds it. */
  private readonly receiverIds: Ids | undefined;

  constructor(
    readonly fact: ImportBindingFact,
    severity: Severity,
  ) {
    super(fact.source, severity);
    this.ids = fact.ids;
    this.isAlwaysLive = fact.uses.some(({ owner }) => owner === NO_OWNER);
    this.hasCertainUse = fact.uses.some(({ certain }) => certain);
    const isMethod = fact.memberCount > 0 && fact.uses.some(({ role }) => role === "call");
    this.receiverIds = isMethod ? fact.ids.slice(0, -1) : undefined;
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

  /** The ids that linking follows. They stop at a namespace that the function called on it needs as `this`. */
  linkedIds(moduleGraph: ModuleGraph): Ids {
    const { ids, receiverIds } = this;
    const module = receiverIds && moduleGraph.getResolvedModule(this);
    return module && readsNamespace(moduleGraph, { module, ids, strict: false }) ? receiverIds : ids;
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return this.isAlwaysLive ? null : whileOwnerLives(moduleGraph, this.fact.uses);
  }

  override getReferencedExports(moduleGraph: ModuleGraph, runtime: RuntimeSpec): ReferencedExport[] {
    const ids = this.linkedIds(moduleGraph);
    const imported = this.importOf(moduleGraph, ids)!;
    const live = liveBindings(moduleGraph, moduleGraph.getResolvedOrigin(this)!, runtime);
    const referenced: ReferencedExport[] = [];
    const add = (path: Ids, canMangle: boolean): void => {
      const name = pathOnExports(moduleGraph, { ...imported, ids: path });
      if (name) referenced.push({ name, canMangle });
    };
    let readsValue = false;
    let callsMember = false;
    let writesMember = false;
    for (const { owner, paths, role } of this.fact.uses) {
      if (!isLive(live, owner)) continue;
      if (ids !== this.ids) readsValue = true;
      else if (paths?.length) for (const path of paths) add([...imported.ids, ...path], false);
      else if (role === "call" && this.fact.memberCount > 0) callsMember = true;
      else if (role === "write" && this.fact.memberCount > 0) writesMember = true;
      else readsValue = true;
    }
    const needsHolder =
      (callsMember && mayUseReceiver(moduleGraph, imported)) ||
      (writesMember && isWritable(moduleGraph, imported));
    if (needsHolder) add(imported.ids.slice(0, -1), true);
    else if (readsValue || callsMember || writesMember) add(imported.ids, true);
    return referenced;
  }

  protected override findProblem(moduleGraph: ModuleGraph): Diagnostic | undefined {
    const imported = this.importOf(moduleGraph, this.ids);
    return imported && !this.fact.isTested ? checkImport(moduleGraph, imported, this.userRequest) : undefined;
  }

  render(source: ReplaceSource, { linker, live, moduleGraph }: RenderContext): void {
    const { uses, local, isHoisted } = this.fact;
    if (!uses.some(({ owner }) => isLive(live, owner))) return;
    const ids = this.linkedIds(moduleGraph);
    const memberCount = this.fact.memberCount - (this.ids.length - ids.length);
    const access = linker.access(this, ids, isHoisted);
    const kept = countKeptMembers(access, ids, memberCount);
    const value = access.head + propertyAccess(access.path.slice(0, access.path.length - kept));
    // A function that is called by its bare name gets no `this`.
    const callee = this.fact.memberCount === 0 && access.path.length > 0 ? `(0,${value})` : value;
    const span = 2 * (memberCount - kept);
    const convertsKeys =
      uses.some(({ isKey }) => isKey) && isObject(moduleGraph, this.importOf(moduleGraph, ids));
    if (span === 0 && value === local && !convertsKeys) return;
    for (const { spans, role, shorthand, guarded, isKey } of uses) {
      let code = role === "call" ? callee : value;
      if (shorthand) code = shorthandKey(local) + code;
      else if (isKey && convertsKeys) code = KEY_CONVERSION.join(code);
      else if (guarded && code[0] === "(") code = `;${code}`;
      source.replace(spans[span], spans[span + 1] - 1, code);
    }
  }
}

/** A property that is set from outside may be a method, which reaches the others. A namespace cannot be written to. */
function isWritable(moduleGraph: ModuleGraph, imported: Import): boolean {
  return finalImport(moduleGraph, imported).module.buildMeta?.exportsType !== "namespace";
}

function isObject(moduleGraph: ModuleGraph, imported: Import | undefined): boolean {
  const final = imported && finalImport(moduleGraph, imported);
  const facts = final && factsOf(rootModuleOf(final.module));
  return (
    facts !== undefined &&
    localExportsOf(facts).some(({ name, valueType }) => valueType === "object" && name === final!.ids[0])
  );
}

/** Members that keep their spelling keep their source text, and so their places in the source map. */
function countKeptMembers({ path }: Access, ids: Ids, memberCount: number): number {
  let kept = 0;
  while (kept < memberCount && kept < path.length && path.at(-1 - kept) === ids.at(-1 - kept)) kept++;
  return kept;
}
