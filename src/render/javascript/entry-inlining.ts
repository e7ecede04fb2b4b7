/**
 * Decides whether an entry module's code can be written straight into its chunk, with no call of
 * `__webpack_require__`.
 */
import type { Source } from "webpack-sources";
import type { Module } from "../../graph/Module";
import { intersectRuntime } from "../../graph/runtime";
import { factsOf } from "../../languages/javascript/link/module-facts";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { type BootstrapContext, type RenderContext, javascriptHooks } from "./hooks";
import { entryModulesOf } from "./startup";

/** Runtime features that can look up any module by id. With one of them, the entry must stay in the module table. */
const SEES_EVERY_MODULE: string[] = [
  RuntimeGlobals.moduleFactories,
  RuntimeGlobals.moduleCache,
  RuntimeGlobals.interceptModuleExecution,
  RuntimeGlobals.entryModuleId,
];

/** The globals that generators write into modules, which no analysis of the modules' sources has seen. */
const GENERATED_GLOBALS = ["Object", "Promise", "Error", "Symbol", "JSON", "URL", "Array", "undefined"];

/** In runtime code, what can be a global or a variable of the runtime: a name with a capital, or one of these. */
const RUNTIME_GLOBAL =
  /(?<![\w$.])([A-Z]\w*|document|window|self|globalThis|global|process|undefined|location|fetch|console|require|module|importScripts|trustedTypes|(set|clear)Timeout|__(dir|file)name|__webpack_\w+)\b/g;

type ScopeFact = "topLevelDeclarations" | "freeNames" | "inlineBailout";

/** A concatenated module knows these only once its code is generated. */
function scopeFact(module: Module, fact: ScopeFact, context: BootstrapContext) {
  return (
    context.codeGenerationResults.find(module, context.chunk.runtime)?.data?.get(fact) ??
    module.buildInfo?.[fact]
  );
}

/** Undefined if they are not known. */
export function topLevelDeclarations(module: Module, context: BootstrapContext): string[] | undefined {
  const names: Iterable<string> | undefined = scopeFact(module, "topLevelDeclarations", context);
  return names && [...names, ...(factsOf(module)?.providedNames ?? [])];
}

export function canInlineEntries(context: BootstrapContext): boolean {
  const { chunk, chunkGraph } = context;
  const needs = chunkGraph.getTreeRuntimeRequirements(chunk);
  if (SEES_EVERY_MODULE.some((requirement) => needs.has(requirement))) return false;
  return entryModulesOf(chunk, chunkGraph).every((module) => canInline(module, context));
}

function canInline(module: Module, context: BootstrapContext): boolean {
  const { chunk, chunkGraph, runtimeTemplate } = context;
  const needs = chunkGraph.getModuleRuntimeRequirements(module, chunk.runtime);
  return (
    chunkGraph.isModuleInChunk(module, chunk) &&
    !needs.has(RuntimeGlobals.module) &&
    !needs.has(RuntimeGlobals.thisAsExports) &&
    !scopeFact(module, "inlineBailout", context) &&
    !isRequired(module, context) &&
    !javascriptHooks(runtimeTemplate.compilation).inlineInRuntimeBailout.call(module, context)
  );
}

/** Whether any code of this runtime asks for the module by its id. */
function isRequired(module: Module, { chunk, chunkGraph, moduleGraph }: BootstrapContext): boolean {
  for (const connection of moduleGraph.getIncomingConnections(module)) {
    const origin = connection.originModule;
    if (!origin || !connection.isTargetActive(chunk.runtime)) continue;
    for (const runtime of chunkGraph.getModuleRuntimes(origin)) {
      const callsRequire = chunkGraph
        .getModuleRuntimeRequirements(origin, runtime)
        .has(RuntimeGlobals.require);
      if (callsRequire && intersectRuntime(runtime, chunk.runtime) !== undefined) return true;
    }
  }
  return false;
}

/** The code that shares a scope with an inlined entry. */
export interface Neighbours {
  modules: Module[];
  runtime: Source;
}

/**
 * Whether an inlined entry must be wrapped in a function, because its top-level names would shadow globals that
 * other code uses.
 */
export function needsOwnScope(module: Module, neighbours: Neighbours, context: RenderContext): boolean {
  const declared = topLevelDeclarations(module, context);
  if (!declared || module.exportsArgument !== RuntimeGlobals.exports) return true;
  if (javascriptHooks(context.runtimeTemplate.compilation).embedInRuntimeBailout.call(module, context)) {
    return true;
  }
  if (declared.length === 0) return false;

  const { avoidEntryIife } = context.runtimeTemplate.compilation.options.optimization;
  if (!avoidEntryIife && neighbours.modules.length > 0 && !module.buildMeta?.exportsAreBindings) return true;

  const names = new Set(declared);
  const usesOne = (used: Iterable<string> | null) => [...(used ?? [])].some((name) => names.has(name));
  if (neighbours.modules.length > 0 && usesOne(GENERATED_GLOBALS)) return true;
  if (usesOne(String(neighbours.runtime.source()).match(RUNTIME_GLOBAL))) return true;
  return neighbours.modules.some((other) =>
    usesOne(scopeFact(other, "freeNames", context) ?? wordsOf(other, context)),
  );
}

/** For modules that were not analysed, such as externals. */
function wordsOf(module: Module, { codeGenerationResults, chunk }: RenderContext): string[] | null {
  const code = String(codeGenerationResults.getSource(module, chunk.runtime, "javascript")?.source() ?? "");
  return code.match(/(?<![\w$."'])[A-Za-z_$][\w$]*/g);
}
