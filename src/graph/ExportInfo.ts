import type { Dependency } from "./Dependency";
import type { ExportsInfo } from "./ExportsInfo";
import type { Module } from "./Module";
import type { RuntimeSpec } from "./runtime";

/** Ordered: usage only ever grows. `NoInfo` means that usage was not analysed, and counts as used. */
export const UsageState = { Unused: 0, OnlyPropertiesUsed: 1, NoInfo: 2, Unknown: 3, Used: 4 } as const;
export type UsageState = (typeof UsageState)[keyof typeof UsageState];

/** One property of a module's exports object: whether it exists, who reads it, and its name in the output. */
export class ExportInfo {
  /** `null` when only the run time can tell, and `undefined` before exports are analysed. */
  provided: boolean | null | undefined;
  canMangleProvide: boolean | undefined;
  canMangleUse = true;
  /** The value's own properties, where they are known, as for JSON. */
  exportsInfo?: ExportsInfo;
  /** The re-export that this name comes from. */
  forwardedBy?: Dependency;
  /** Two `export *` give the name different variables, so the module does not export it. */
  isAmbiguous?: boolean;
  /** The source text of the value, where that is a short constant that readers may use in its place. */
  constant?: string;
  /** Calling the value is declared to have no side effects. */
  isPureFunction = false;
  /** The value is certainly no object. */
  isPrimitive = false;
  /** Whether calling the value uses its `this`, where that is known. */
  usesThis?: boolean;
  /** The imports that got the constant in place of the export. */
  inlinedBy?: Dependency[];
  /** The part of the module, in a lazy chunk, that holds the export now. */
  movedTo?: Module;
  /** Only one lazy chunk uses the export, but it could not move there. */
  whyNotMoved?: string;
  private usedEverywhere: UsageState = UsageState.NoInfo;
  private usedByRuntime?: Map<string, UsageState>;
  private mangledName?: string;

  /** A name that is asked about late starts from `like`, the state of the names that nobody has listed. */
  constructor(
    readonly name: string,
    private readonly owner: ExportsInfo,
    like?: ExportInfo,
  ) {
    this.provided = like?.provided;
    this.canMangleProvide = like?.canMangleProvide;
    if (!like) return;
    this.canMangleUse = like.canMangleUse;
    this.usedEverywhere = like.usedEverywhere;
    this.usedByRuntime = like.usedByRuntime && new Map(like.usedByRuntime);
  }

  get canMangle(): boolean {
    return this.canMangleProvide === true && this.canMangleUse && this.usedEverywhere !== UsageState.NoInfo;
  }

  /** Starts the analysis of usage from "unused". What was marked before stays. */
  setHasUseInfo(): void {
    if (this.usedEverywhere === UsageState.NoInfo) this.usedEverywhere = UsageState.Unused;
    this.exportsInfo?.setHasUseInfo();
  }

  /** The greatest usage in any of the runtimes. */
  getUsed(runtime: RuntimeSpec): UsageState {
    let state = this.usedEverywhere;
    if (this.usedByRuntime === undefined) return state;
    if (typeof runtime === "string") {
      return Math.max(state, this.usedByRuntime.get(runtime) ?? 0) as UsageState;
    }
    for (const [name, used] of this.usedByRuntime) {
      if (used > state && (runtime === undefined || runtime.has(name))) state = used;
    }
    return state;
  }

  /** Raises the usage to `state`, and tells whether that changed it. */
  setUsed(state: UsageState, runtime: RuntimeSpec): boolean {
    let changed = false;
    if (runtime === undefined) {
      changed = state > this.usedEverywhere;
      if (changed) this.usedEverywhere = state;
    } else {
      for (const name of typeof runtime === "string" ? [runtime] : runtime) {
        if (state <= (this.usedByRuntime?.get(name) ?? UsageState.Unused)) continue;
        (this.usedByRuntime ??= new Map()).set(name, state);
        changed = true;
      }
    }
    if (changed) this.owner.revision++;
    return changed;
  }

  /** Its importers have been sent to `part`, so the module itself no longer has to hold it. */
  moveTo(part: Module): void {
    this.movedTo = part;
    this.usedEverywhere = UsageState.Unused;
    this.usedByRuntime = undefined;
    this.owner.revision++;
  }

  setUsedConditionally(
    applies: (current: UsageState) => boolean,
    state: UsageState,
    runtime: RuntimeSpec,
  ): boolean {
    return applies(this.getUsed(runtime)) && this.setUsed(state, runtime);
  }

  /** For a reader that the bundler cannot see or rewrite. */
  setUsedInUnknownWay(runtime: RuntimeSpec): boolean {
    const changed = this.setUsed(UsageState.Unknown, runtime) || this.canMangleUse;
    this.canMangleUse = false;
    return changed;
  }

  /** The name in the output, or false if the export is left out. `fallback` is for the unlisted names. */
  getUsedName(fallback?: string, runtime?: RuntimeSpec): string | false {
    if (this.getUsed(runtime) === UsageState.Unused) return false;
    return this.mangledName ?? (this === this.owner.otherExportsInfo ? (fallback ?? this.name) : this.name);
  }

  hasUsedName(): boolean {
    return this.mangledName !== undefined;
  }

  setUsedName(name: string): void {
    this.mangledName = name;
  }

  isReexport(): boolean {
    return this.forwardedBy !== undefined;
  }
}
