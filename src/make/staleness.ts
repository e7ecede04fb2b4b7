/** The files and values that a module was built from, and whether any of them has changed. */
import type { Module, NeedBuildContext } from "../graph/Module";
import { type Eventually, andThen } from "../support/callbacks";
import { LazySet } from "../support/LazySet";

export interface StalenessContext extends NeedBuildContext {
  /** The paths that changed since the last compilation. Unset unless the watcher is sure that no others did. */
  changedPaths?: ReadonlySet<string>;
}

export function isStale(module: Module, context: StalenessContext): Eventually<boolean> {
  const hasChanged = hasChangedInputs(module, context);
  const requests = module.buildInfo?.nestedRequests;
  if (!requests) return hasChanged;
  const { graphBuilder } = context.compilation;
  return andThen(
    hasChanged,
    (changed) => changed || andThen(graphBuilder.leadAsBefore(requests), (same) => !same),
  );
}

/** Whether the module stays fresh for as long as the watcher names none of its files, and no defined value changes. */
export function dependsOnFilesAlone(module: Module): boolean {
  const { cacheable, snapshot, contextDependencies, missingDependencies, valueDependencies } =
    module.buildInfo!;
  const hasValuesOfItsOwn = [...(valueDependencies?.values() ?? [])].includes(undefined);
  const hasOtherInputs = contextDependencies || missingDependencies || hasValuesOfItsOwn;
  return Boolean(cacheable && snapshot) && !snapshot.isTorn && !hasOtherInputs;
}

function hasChangedInputs({ buildInfo }: Module, context: StalenessContext): Eventually<boolean> {
  if (!buildInfo?.cacheable || !buildInfo.snapshot) return true;
  for (const [name, version] of buildInfo.valueDependencies ?? []) {
    if (!isSameVersion(version, context.valueCacheVersions.get(name))) return true;
  }
  const { changedPaths } = context;
  const { fileDependencies, contextDependencies, missingDependencies } = buildInfo;
  if (changedPaths && !contextDependencies && !missingDependencies && !buildInfo.snapshot.isTorn) {
    if (!intersects(fileDependencies, changedPaths)) return false;
  }
  const isValid = context.fileSystemInfo.isSnapshotValid(buildInfo.snapshot);
  return isValid instanceof Promise ? isValid.then((valid) => !valid) : !isValid;
}

function intersects(paths: Iterable<string> = [], others: ReadonlySet<string>): boolean {
  for (const path of paths) if (others.has(path)) return true;
  return false;
}

function isSameVersion(before: unknown, now: unknown): boolean {
  if (!(before instanceof Set && now instanceof Set)) return before !== undefined && before === now;
  return before.size === now.size && [...before].every((item) => now.has(item));
}

export function addInputsTo(
  { buildInfo = {} }: Module,
  files: LazySet<string>,
  contexts: LazySet<string>,
  missing: LazySet<string>,
  build: LazySet<string>,
): void {
  if (buildInfo.fileDependencies) files.addAll(buildInfo.fileDependencies);
  if (buildInfo.contextDependencies) contexts.addAll(buildInfo.contextDependencies);
  if (buildInfo.missingDependencies) missing.addAll(buildInfo.missingDependencies);
  if (buildInfo.buildDependencies) build.addAll(buildInfo.buildDependencies);
}

/** What the builds of some modules depended on. A loader that uses those modules depends on it too. */
export interface ModuleInputs {
  cacheable: boolean;
  fileDependencies: LazySet<string>;
  contextDependencies: LazySet<string>;
  missingDependencies: LazySet<string>;
  buildDependencies: LazySet<string>;
}

export function inputsOf(modules: Module[]): ModuleInputs {
  const files = new LazySet<string>();
  const contexts = new LazySet<string>();
  const missing = new LazySet<string>();
  const build = new LazySet<string>();
  for (const module of modules) module.addCacheDependencies(files, contexts, missing, build);
  return {
    fileDependencies: files,
    contextDependencies: contexts,
    missingDependencies: missing,
    buildDependencies: build,
    cacheable: modules.every((module) => module.buildInfo?.cacheable !== false),
  };
}
