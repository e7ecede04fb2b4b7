import type { ReplaceSource } from "webpack-sources";
import { filterRuntime } from "../../../graph/runtime";
import type { ModuleFacts } from "../analyze/facts";
import { isLive, liveBindings } from "../link/liveness";
import type { RenderContext } from "./RenderContext";

/**
 * In a chunk that several runtimes share, a declaration may be needed by only some of them. What it imports
 * is missing from the others, so there it must not be evaluated.
 */
export function guardDeclarations(source: ReplaceSource, facts: ModuleFacts, context: RenderContext): void {
  const { moduleGraph, module, runtime, runtimeTemplate, concatenationScope } = context;
  if (typeof runtime !== "object" || !moduleGraph.usageVariesByRuntime) return;
  facts.bindings.forEach((binding, index) => {
    const evaluated = binding.removals.filter(([, , , form]) => form !== "function");
    if (evaluated.length === 0) return;
    const runtimeCondition = filterRuntime(runtime, (each) =>
      isLive(liveBindings(moduleGraph, module, each), index),
    );
    if (typeof runtimeCondition === "boolean") return;
    const test = runtimeTemplate.runtimeConditionExpression({ ...context, runtimeCondition });
    const name = concatenationScope?.bindingNames[index] ?? binding.name;
    for (const [start, end, text, form] of evaluated) {
      source.insert(start, form === "class" ? `${text}let ${name} = ${test} ? (` : `${test} ? (`);
      source.insert(end, form === "class" || text.endsWith(";") ? ") : null;" : ") : null");
    }
  });
}
