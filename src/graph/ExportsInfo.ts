import { compareStrings } from "../support/compare";
import { ExportInfo, UsageState } from "./ExportInfo";
import type { RuntimeSpec } from "./runtime";

/** What is known about the properties of one exports object, that is of `module.exports` at run time. */
export class ExportsInfo {
  /** Stands for every name that is not listed. */
  readonly otherExportsInfo: ExportInfo = new ExportInfo("", this);
  /** Grows whenever usage does, so that what was derived from usage can be checked for age. */
  revision = 0;
  /** Which declarations of the module that usage keeps. Belongs to `liveBindings`, which every import asks. */
  liveBindings?: { runtimeKey: string; revision: number; live: Uint8Array }[];
  /** It re-exports an empty script, such as a compiled file of types, so a missing name is no mistake. */
  excusesMissingNames = false;
  /** The module is known to be in no cycle, so no other module can call into it before it has run. */
  finishesBeforeUse = false;
  /** Top-level variables that the source does not export, but that the module's parts in lazy chunks read. */
  sharedVariables?: { name: string; local: string; binding: number }[];
  private readonly byName = new Map<string, ExportInfo>();
  /** Tracks whether the module is evaluated at all. */
  private readonly evaluation: ExportInfo = new ExportInfo("", this);
  private sorted?: ExportInfo[];

  get exports(): IterableIterator<ExportInfo> {
    return this.byName.values();
  }

  get orderedExports(): readonly ExportInfo[] {
    return (this.sorted ??= [...this.byName.values()].sort((a, b) => compareStrings(a.name, b.name)));
  }

  get ownedExports(): IterableIterator<ExportInfo> {
    return this.exports;
  }

  /** Lists the name if it was not listed. */
  getExportInfo(name: string): ExportInfo {
    let info = this.byName.get(name);
    if (info === undefined) {
      this.byName.set(name, (info = new ExportInfo(name, this, this.otherExportsInfo)));
      this.sorted = undefined;
    }
    return info;
  }

  getReadOnlyExportInfo(name: string): ExportInfo {
    return this.byName.get(name) ?? this.otherExportsInfo;
  }

  getNestedExportsInfo(path?: readonly string[]): ExportsInfo | undefined {
    if (!path?.length) return this;
    return this.getReadOnlyExportInfo(path[0]).exportsInfo?.getNestedExportsInfo(path.slice(1));
  }

  /** Starts the analysis of what is provided from "nothing". */
  setHasProvideInfo(): void {
    for (const info of this.withOther()) {
      if (info.provided === undefined) info.provided = false;
      info.canMangleProvide ??= true;
    }
  }

  setHasUseInfo(): void {
    for (const info of this.withOther()) info.setHasUseInfo();
    this.evaluation.setHasUseInfo();
    this.revision++;
  }

  /** Any name may turn out to exist at run time. Returns whether that changed anything. */
  setUnknownExportsProvided(): boolean {
    if (this.otherExportsInfo.provided === null) return false;
    for (const info of this.withOther()) {
      if (info.provided) continue;
      info.provided = null;
      info.canMangleProvide = false;
    }
    return true;
  }

  /** The object escapes: every name must stay, spelled as it is. */
  setUsedInUnknownWay(runtime: RuntimeSpec): boolean {
    let changed = false;
    for (const info of this.withOther()) changed = info.setUsedInUnknownWay(runtime) || changed;
    return changed;
  }

  setUsedWithoutInfo(runtime: RuntimeSpec): boolean {
    return this.setUsedInUnknownWay(runtime);
  }

  setAllKnownExportsUsed(runtime: RuntimeSpec): boolean {
    let changed = false;
    for (const info of this.byName.values()) {
      if (info.provided) changed = info.setUsed(UsageState.Used, runtime) || changed;
    }
    return changed;
  }

  setUsedForSideEffectsOnly(runtime: RuntimeSpec): boolean {
    return this.evaluation.setUsed(UsageState.Used, runtime);
  }

  /** Whether any export is used. */
  isUsed(runtime: RuntimeSpec): boolean {
    if (this.otherExportsInfo.getUsed(runtime) !== UsageState.Unused) return true;
    for (const info of this.byName.values()) if (info.getUsed(runtime) !== UsageState.Unused) return true;
    return false;
  }

  isModuleUsed(runtime: RuntimeSpec): boolean {
    return this.evaluation.getUsed(runtime) !== UsageState.Unused || this.isUsed(runtime);
  }

  /** `null`: not analysed. `true`: unknown which. `false`: the module itself is unused. */
  getUsedExports(runtime: RuntimeSpec): Set<string> | boolean | null {
    const other = this.otherExportsInfo.getUsed(runtime);
    if (other !== UsageState.Unused) return other === UsageState.NoInfo ? null : true;
    if (!this.isModuleUsed(runtime)) return false;
    const used = this.orderedExports.filter((info) => info.getUsed(runtime) !== UsageState.Unused);
    return new Set(used.map((info) => info.name));
  }

  /** `null`: not analysed. `true`: known only at run time. */
  getProvidedExports(): string[] | true | null {
    const other = this.otherExportsInfo.provided;
    if (other !== false) return other === undefined ? null : true;
    return this.orderedExports.filter((info) => info.provided).map((info) => info.name);
  }

  isExportProvided(name: string | readonly string[]): boolean | null | undefined {
    const [first, ...rest] = typeof name === "string" ? [name] : name;
    const info = this.getReadOnlyExportInfo(first);
    if (rest.length === 0 || !info.provided) return info.provided;
    return info.exportsInfo?.isExportProvided(rest);
  }

  getUsed(name: string | readonly string[], runtime: RuntimeSpec): UsageState {
    if (typeof name === "string") return this.getReadOnlyExportInfo(name).getUsed(runtime);
    const [first, ...rest] = name;
    if (first === undefined) return this.otherExportsInfo.getUsed(runtime);
    const info = this.getReadOnlyExportInfo(first);
    const used = info.getUsed(runtime);
    const descends = rest.length > 0 && used === UsageState.OnlyPropertiesUsed;
    return descends && info.exportsInfo ? info.exportsInfo.getUsed(rest, runtime) : used;
  }

  /** The spelling of a name or a path in the output, or false if it is left out. */
  getUsedName(name: string, runtime: RuntimeSpec): string | false;
  getUsedName(path: readonly string[], runtime: RuntimeSpec): string[] | false;
  getUsedName(name: string | readonly string[], runtime: RuntimeSpec): string | string[] | false {
    if (typeof name === "string") return this.getReadOnlyExportInfo(name).getUsedName(name, runtime);
    if (name.length === 0) return this.isUsed(runtime) && [];
    const [first, ...rest] = name;
    const info = this.getReadOnlyExportInfo(first);
    const head = info.getUsedName(first, runtime);
    const descends = rest.length > 0 && info.getUsed(runtime) === UsageState.OnlyPropertiesUsed;
    const tail = descends && info.exportsInfo ? info.exportsInfo.getUsedName(rest, runtime) : rest;
    return head !== false && tail !== false && [head, ...tail];
  }

  /** Equal for two runtimes when they use the same exports. */
  getUsageKey(runtime: RuntimeSpec): string {
    const keyOf = (info: ExportInfo): string =>
      `${info.getUsed(runtime)}${info.exportsInfo?.getUsageKey(runtime) ?? ""}`;
    return `(${[this.evaluation, this.otherExportsInfo, ...this.orderedExports].map(keyOf).join("")})`;
  }

  isEquallyUsed(a: RuntimeSpec, b: RuntimeSpec): boolean {
    return this.getUsageKey(a) === this.getUsageKey(b);
  }

  private withOther(): ExportInfo[] {
    return [this.otherExportsInfo, ...this.byName.values()];
  }
}
