// Tree shaking. Starting from the entries, each dependency marks the exports that it reads. A module whose usage
// grows is visited again, since more of its code, and so more of its own imports, may have come alive.
import type { Compilation } from "../../compiler/Compilation";
import type { DependenciesBlock } from "../../graph/DependenciesBlock";
import type { Dependency, ExportPath } from "../../graph/Dependency";
import { UsageState, type ExportInfo } from "../../graph/ExportInfo";
import { ExportsInfo } from "../../graph/ExportsInfo";
import type { Module } from "../../graph/Module";
import { getEntryRuntime, getRuntimeKey, runtimeNames, type RuntimeSpec } from "../../graph/runtime";
import { followExport, pathOnExports } from "../../languages/javascript/link/imports";

/** With `global`, or with one runtime, usage is not kept apart by runtime. */
export function flagUsedExports(compilation: Compilation, global: boolean): void {
  const { modules, moduleGraph, entries, globalEntry } = compilation;
  for (const module of modules) moduleGraph.getExportsInfo(module).setHasUseInfo();
  const runtimes = new Map([...entries.keys()].map((name) => [name, getEntryRuntime(compilation, name)]));
  const hasOneRuntime =
    new Set([...runtimes.values()].flatMap(runtimeNames)).size <= 1 && ![...modules].some(startsRuntime);
  moduleGraph.usageVariesByRuntime = !global && !hasOneRuntime;
  const markers = new UsageMarkers(compilation);
  for (const [name, entry] of entries) {
    const marker = markers.of(runtimes.get(name));
    for (const { dependencies, includeDependencies } of [globalEntry, entry]) {
      for (const dependency of [...dependencies, ...includeDependencies]) {
        marker.markEvaluated(moduleGraph.getModule(dependency));
      }
    }
  }
  markers.drain();
}

function startsRuntime(block: DependenciesBlock): boolean {
  return block.blocks.some((inner) => inner.groupOptions.entryOptions !== undefined || startsRuntime(inner));
}

function unknownObject(): ExportsInfo {
  const exportsInfo = new ExportsInfo();
  exportsInfo.setUnknownExportsProvided();
  exportsInfo.setHasUseInfo();
  return exportsInfo;
}

/** One UsageMarker for each runtime. */
class UsageMarkers {
  private readonly byRuntime = new Map<string, UsageMarker>();

  constructor(readonly compilation: Compilation) {}

  of(wanted: RuntimeSpec): UsageMarker {
    const runtime = this.compilation.moduleGraph.usageVariesByRuntime ? wanted : undefined;
    const key = getRuntimeKey(runtime);
    if (!this.byRuntime.has(key)) this.byRuntime.set(key, new UsageMarker(this, runtime));
    return this.byRuntime.get(key)!;
  }

  /** One runtime can start another, as a worker's, so this repeats until none has work left. */
  drain(): void {
    for (let hadWork = true; hadWork;) {
      hadWork = false;
      for (const marker of Array.from(this.byRuntime.values())) hadWork = marker.drain() || hadWork;
    }
  }
}

/** Marks the exports that one runtime uses. */
class UsageMarker {
  private readonly reached = new Set<Module>();
  private readonly pending = new Set<Module>();
  /** Each is followed once, which bounds the work on long chains and ends circles. */
  private readonly followedPaths = new Set<string>();
  private readonly compilation: Compilation;

  constructor(
    private readonly markers: UsageMarkers,
    private readonly runtime: RuntimeSpec,
  ) {
    this.compilation = markers.compilation;
  }

  markEvaluated(module: Module | null): void {
    if (!module || this.reached.has(module)) return;
    this.reached.add(module);
    this.pending.add(module);
    this.compilation.moduleGraph.getExportsInfo(module).setUsedForSideEffectsOnly(this.runtime);
  }

  /** Returns whether there was anything to do. */
  drain(): boolean {
    const hadWork = this.pending.size > 0;
    for (const module of this.pending) {
      this.pending.delete(module);
      this.visit(module);
    }
    return hadWork;
  }

  private visit(block: DependenciesBlock): void {
    for (const dependency of block.dependencies) this.follow(dependency);
    for (const inner of block.blocks) {
      const { entryOptions } = inner.groupOptions;
      const marker = entryOptions ? this.markers.of(entryOptions.runtime || entryOptions.name) : this;
      marker.visit(inner);
    }
  }

  private follow(dependency: Dependency): void {
    const connection = this.compilation.moduleGraph.getConnection(dependency);
    if (!connection?.isActive(this.runtime)) return;
    this.markEvaluated(connection.module);
    for (const reference of this.compilation.getDependencyReferencedExports(dependency, this.runtime)) {
      if ("name" in reference) this.mark(connection.module, reference.name, reference.canMangle !== false);
      else this.mark(connection.module, reference, true);
    }
  }

  /** A path that goes on past a re-export is followed into the module that it comes from. */
  private mark(firstModule: Module, firstPath: ExportPath, canMangle: boolean): void {
    const { moduleGraph } = this.compilation;
    let module = firstModule;
    for (let path: ExportPath | undefined = firstPath; path;) {
      const exportsInfo = moduleGraph.getExportsInfo(module);
      const info = path.length > 1 ? exportsInfo.getReadOnlyExportInfo(path[0]) : undefined;
      const next = info?.forwardedBy && followExport(moduleGraph, { module, ids: path, strict: false });
      if (!next) return this.markWithin(module, exportsInfo, path, canMangle);
      const key = `${module.debugId} ${canMangle} ${path.join("\0")}`;
      if (this.followedPaths.has(key)) return;
      this.followedPaths.add(key);
      this.raise(module, info, UsageState.OnlyPropertiesUsed, canMangle);
      module = next.module;
      path = pathOnExports(moduleGraph, next);
    }
  }

  private markWithin(module: Module, root: ExportsInfo, path: ExportPath, canMangle: boolean): void {
    if (path.length === 0 && root.setUsedInUnknownWay(this.runtime)) this.pending.add(module);
    let exportsInfo: ExportsInfo | undefined = root;
    for (let index = 0; exportsInfo && index < path.length; index++) {
      const info: ExportInfo = exportsInfo.getExportInfo(path[index]);
      if (index < path.length - 1 && module.buildMeta?.passesExportsOn) info.exportsInfo ??= unknownObject();
      exportsInfo = index < path.length - 1 ? info.exportsInfo : undefined;
      this.raise(module, info, exportsInfo ? UsageState.OnlyPropertiesUsed : UsageState.Used, canMangle);
    }
  }

  private raise(module: Module, info: ExportInfo, state: UsageState, canMangle: boolean): void {
    if (!canMangle) info.canMangleUse = false;
    if (info.setUsed(state, this.runtime)) this.pending.add(module);
  }
}
