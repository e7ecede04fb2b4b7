import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";

/** A hook, and the words by which handlers know it. Progress bars match on these words. */
export type Step<Hooks> = [hook: keyof Hooks, phase: string, description: string];

export const SETUP_STEPS: Step<Compiler["hooks"]>[] = [
  ["beforeRun", "setup", "before run"],
  ["run", "setup", "run"],
  ["watchRun", "setup", "watch run"],
  ["beforeCompile", "setup", "before compile"],
  ["compile", "setup", "compile"],
];

export const SEALING_STEPS: Step<Compilation["hooks"]>[] = [
  ["finishModules", "sealing", "finish module graph"],
  ["seal", "sealing", "plugins"],
  ["optimizeDependencies", "sealing", "dependencies optimization"],
  ["beforeChunks", "sealing", "chunk graph"],
  ["optimize", "sealing", "optimizing"],
  ["optimizeModules", "sealing", "module optimization"],
  ["optimizeChunks", "sealing", "chunk optimization"],
  ["optimizeTree", "sealing", "module and chunk tree optimization"],
  ["optimizeChunkModules", "sealing", "chunk modules optimization"],
  ["moduleIds", "sealing", "module ids"],
  ["chunkIds", "sealing", "chunk ids"],
  ["beforeCodeGeneration", "sealing", "code generation"],
  ["beforeRuntimeRequirements", "sealing", "runtime requirements"],
  ["beforeHash", "sealing", "hashing"],
  ["beforeModuleAssets", "sealing", "module assets processing"],
  ["beforeChunkAssets", "sealing", "chunk assets processing"],
  ["processAssets", "sealing", "asset processing"],
  ["afterSeal", "sealing", "after seal"],
];

export const EMITTING_STEPS: Step<Compiler["hooks"]>[] = [
  ["emit", "emitting", "emit"],
  ["afterEmit", "emitting", "after emit"],
];
