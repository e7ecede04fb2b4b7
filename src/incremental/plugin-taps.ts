/** What the taps of a compilation's plugins allow a rebuild to reuse. */
import type { Compilation } from "../compiler/Compilation";
import { isInPackage } from "../config/defaults/module";
import type { Module } from "../graph/Module";
import { NormalModule } from "../make/NormalModule";
import { GRAPH_READERS, STEADY_PLUGINS } from "./known-plugins";

/** The hooks whose taps may change modules, edges, chunks, ids or the code of a module. */
const GRAPH_HOOKS = [
  "stillValidModule",
  "finishModules",
  "seal",
  "unseal",
  "optimizeDependencies",
  "afterOptimizeDependencies",
  "beforeChunks",
  "afterChunks",
  "optimize",
  "optimizeModules",
  "afterOptimizeModules",
  "optimizeChunks",
  "afterOptimizeChunks",
  "optimizeTree",
  "afterOptimizeTree",
  "optimizeChunkModules",
  "afterOptimizeChunkModules",
  "reviveModules",
  "beforeModuleIds",
  "moduleIds",
  "optimizeModuleIds",
  "afterOptimizeModuleIds",
  "reviveChunks",
  "beforeChunkIds",
  "chunkIds",
  "optimizeChunkIds",
  "afterOptimizeChunkIds",
  "optimizeCodeGeneration",
  "beforeModuleHash",
  "afterModuleHash",
  "beforeCodeGeneration",
  "afterCodeGeneration",
  "beforeRuntimeRequirements",
  "additionalModuleRuntimeRequirements",
  "needAdditionalSeal",
] as const;

/** Names a tap because of which the stages must run in full. */
export function findGraphChangingTap(compilation: Compilation): string | undefined {
  type Tapped = { taps: { name: string }[] };
  const { hooks, compiler } = compilation;
  const byRequirement = (hooks.runtimeRequirementInModule as unknown as { _map: Map<string, Tapped> })._map;
  const tapped: [string, Tapped][] = [
    ["finishMake", compiler.hooks.finishMake],
    ["needBuild", NormalModule.getCompilationHooks(compilation).needBuild],
    ...GRAPH_HOOKS.map((name): [string, Tapped] => [name, hooks[name]]),
    ...Array.from(byRequirement.values(), (hook): [string, Tapped] => ["runtimeRequirementInModule", hook]),
  ];
  for (const [name, { taps }] of tapped) {
    const tap = taps.find((each) => !leavesGraphsAlone(each));
    if (tap) return `${tap.name} taps ${name}`;
  }
  return undefined;
}

/** A plugin can also say so itself: `hook.tap({ name, leavesGraphsAlone: true }, ...)`. */
function leavesGraphsAlone(tap: { name: string; leavesGraphsAlone?: boolean }): boolean {
  return tap.leavesGraphsAlone === true || GRAPH_READERS.has(tap.name.replace(/_\d+$/, ""));
}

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
