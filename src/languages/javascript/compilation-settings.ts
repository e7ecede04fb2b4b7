// What plugins add to the analysis of every module in a compilation.
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { fingerprint } from "../../support/hash";
import type { AnalysisSettings } from "./analyze/settings";

export interface CompilationSettings {
  /** Merged into each parser's settings, so it must be complete before the first module is parsed. */
  shared: Pick<AnalysisSettings, "definitions" | "provisions" | "hot">;
  /** The definitions whose code is computed for each module. */
  computedDefinitions: Map<string, (module: Module) => string>;
}

const byCompilation = new WeakMap<object, CompilationSettings>();

export function settingsOf(compilation: Compilation): CompilationSettings {
  // Some plugins hand others a Proxy of the compilation; its maps are the same through both.
  let settings = byCompilation.get(compilation.dependencyFactories);
  if (!settings) {
    settings = {
      shared: { definitions: Object.create(null), provisions: Object.create(null) },
      computedDefinitions: new Map(),
    };
    byCompilation.set(compilation.dependencyFactories, settings);
  }
  return settings;
}

/** The key in `compilation.valueCacheVersions` whose change makes every JavaScript module be analysed again. */
export const SETTINGS_VERSION = "javascript/settings";

/** To be called after changing the shared settings. */
export function settingsChanged(compilation: Compilation): void {
  compilation.valueCacheVersions.set(
    SETTINGS_VERSION,
    fingerprint(JSON.stringify(settingsOf(compilation).shared)),
  );
}
