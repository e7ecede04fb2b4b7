import type { BuiltInStep } from "../../compiler/built-in-steps";
import type { Compilation } from "../../compiler/Compilation";
import { splitChunks } from "./split/split-chunks";
import { OptimizationStages } from "./stages";
import {
  ensureChunkConditions,
  mergeDuplicateChunks,
  removeAvailableModules,
  removeEmptyChunks,
} from "./tidy-chunks";

const { STAGE_BASIC, STAGE_ADVANCED } = OptimizationStages;

/** The steps that `optimization` asks for. They run again whenever a plugin reports that it changed the chunks. */
export function chunkOptimizations(compilation: Compilation): BuiltInStep[] {
  const { optimization } = compilation.options;
  // What a child compiler makes is run or named by its plugin, which expects one file.
  let pendingSplit = !compilation.compiler.isChild() && optimization.splitChunks;
  const splitOnce = () => {
    if (pendingSplit) splitChunks(compilation, pendingSplit);
    pendingSplit = false;
  };
  const steps: [wanted: unknown, stage: number, step: (compilation: Compilation) => void][] = [
    [true, STAGE_BASIC, ensureChunkConditions],
    [optimization.removeAvailableModules, STAGE_BASIC, removeAvailableModules],
    [optimization.removeEmptyChunks, STAGE_BASIC, removeEmptyChunks],
    [optimization.mergeDuplicateChunks, STAGE_BASIC, mergeDuplicateChunks],
    [optimization.splitChunks, STAGE_ADVANCED, splitOnce],
    [optimization.removeEmptyChunks, STAGE_ADVANCED, removeEmptyChunks],
  ];
  return steps
    .filter(([wanted]) => wanted)
    .map(([, stage, step]) => ({ stage, run: () => step(compilation) }));
}
