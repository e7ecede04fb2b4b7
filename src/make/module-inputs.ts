import type { Module } from "../graph/Module";
import { LazySet } from "../support/LazySet";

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
