import type { Module } from "../graph/Module";
import type { ModuleDependency } from "../graph/ModuleDependency";
import { RawModule } from "./RawModule";

/** What a request aliased to `false` gives: an empty module, or an empty URL where a URL is wanted. */
export function createIgnoredModule(dependency: ModuleDependency, context: string): Module {
  const { request, category } = dependency;
  const module =
    category === "url"
      ? new RawModule('module.exports = "data:,";', "ignored-asset", "(ignored asset)", new Set(["module"]))
      : new RawModule("/* (ignored) */", `ignored|${context}|${request}`, `${request} (ignored)`);
  module.factoryMeta = { sideEffectFree: true };
  return module;
}
