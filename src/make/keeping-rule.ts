/** Which requests a watcher may answer from memory, without asking the module factory again. */
import type { Compilation } from "../compiler/Compilation";
import { isInPackage } from "../config/defaults/module";
import type { Module } from "../graph/Module";

/** The plugins that are known to treat a request in the same way in every build. */
const STEADY_PLUGINS = new Set([
  "CaseSensitivePathsPlugin",
  "ConsumeSharedPlugin",
  "ContainerReferencePlugin",
  "DelegatedPlugin",
  "IgnorePlugin",
  "ReactRefreshPlugin",
  "ShortLoaderNames",
]);

/** `true` keeps every request. A function is given the module that a request led to. */
export type KeepingRule = true | ((target: Module) => boolean);

export function hasUserRule({ module }: Compilation["options"]): boolean {
  return typeof module.unsafeCache === "function" && module.unsafeCache !== isInPackage;
}

/**
 * A `module.unsafeCache` of the user's decides. By default all requests are remembered, unless a plugin could send
 * one elsewhere for reasons of its own: it is then asked about the project's files in each build, as in webpack.
 */
export function chooseKeepingRule({ options, params }: Compilation): KeepingRule {
  const { unsafeCache } = options.module;
  if (typeof unsafeCache !== "function") return unsafeCache ? true : () => false;
  if (unsafeCache !== isInPackage) return unsafeCache;
  const { beforeResolve, factorize, resolve, afterResolve, createModule, module } =
    params.normalModuleFactory.hooks;
  const hooks = [beforeResolve, factorize, resolve, afterResolve, createModule, module];
  const isSteady = hooks.every(({ taps }) =>
    taps.every((tap) => "goesByRequestAlone" in tap || STEADY_PLUGINS.has(tap.name)),
  );
  return isSteady || isInPackage;
}
