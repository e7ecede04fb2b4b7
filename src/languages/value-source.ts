import { RawSource, type Source } from "webpack-sources";
import type { Module } from "../graph/Module";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import type { GenerateContext } from "./Generator";

const lastSources = new WeakMap<Module, Source>();

/** The code of a module that is one value. Unchanged code comes as the same Source, which later stages rely on. */
export function valueSource(module: Module, context: GenerateContext, expression: string): Source {
  const { concatenationScope, runtimeRequirements } = context;
  if (!concatenationScope) runtimeRequirements.add(RuntimeGlobals.module);
  const code =
    concatenationScope?.declareValue(expression) ?? `${module.moduleArgument}.exports = ${expression};`;
  if (lastSources.get(module)?.source() !== code) lastSources.set(module, new RawSource(code));
  return lastSources.get(module)!;
}
