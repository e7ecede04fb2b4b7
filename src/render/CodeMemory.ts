import { hasOnlyOwnDependencies, ModuleMemory } from "../cache/ModuleMemory";
import type { Compilation } from "../compiler/Compilation";
import type { CodeGenerationResult, Module } from "../graph/Module";
import { JavascriptGenerator } from "../languages/javascript/JavascriptGenerator";
import type { NormalModule } from "../make/NormalModule";

const keptResults = new WeakSet<CodeGenerationResult>();

/** Whether meeting this result again means that nothing about its module has changed. */
export function isKeptWhileUnaffected(result: CodeGenerationResult): boolean {
  return keptResults.has(result);
}

/** The generated code of the modules that an edit cannot have affected. */
export class CodeMemory {
  static of(compilation: Compilation): CodeMemory | undefined {
    const memory = ModuleMemory.of(compilation);
    return memory ? new CodeMemory(compilation, memory) : undefined;
  }

  private constructor(
    private readonly compilation: Compilation,
    private readonly memory: ModuleMemory,
  ) {
    memory.reviewTargets();
    memory.review("id", (module) => compilation.chunkGraph.getModuleId(module));
  }

  recall(module: Module): CodeGenerationResult | undefined {
    return this.compilation.chunkGraph.isEntryModule(module) ? undefined : this.memory.memoOf(module)?.code;
  }

  remember(module: Module, result: CodeGenerationResult): void {
    const memo = this.memory.memoOf(module);
    if (!memo || this.compilation.chunkGraph.isEntryModule(module) || !isSelfContained(module)) return;
    memo.code = result;
    keptResults.add(result);
  }
}

function isSelfContained(module: Module): boolean {
  const hasOwnGenerator = (module as NormalModule).generator?.constructor === JavascriptGenerator;
  return hasOwnGenerator && !module.codeGenerationDependencies && hasOnlyOwnDependencies(module);
}
