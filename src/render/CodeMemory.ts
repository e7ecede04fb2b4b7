/**
 * Lets a rebuild keep the generated code of the modules that an edit cannot have affected.
 *
 * Without tree shaking, a module's code depends on its own build and on the modules below it: their ids, their
 * exports, whether they await. So a change spreads up through the importers, and all the rest is kept.
 */
import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import type { ModuleId } from "../graph/ChunkGraph";
import type { BuildInfo, CodeGenerationResult, Module } from "../graph/Module";
import { JavascriptGenerator } from "../languages/javascript/JavascriptGenerator";
import type { NormalModule } from "../make/NormalModule";

/** What the code of a module's importers may depend on, besides the modules further down. */
interface Memo {
  build: BuildInfo | undefined;
  id: ModuleId | null;
  isAsync: boolean;
  isSideEffectFree: boolean;
  /** A checksum of where its dependencies lead. */
  targets: number;
  result?: CodeGenerationResult;
}

const memosByCompiler = new WeakMap<Compiler, Map<Module, Memo>>();
const keptResults = new WeakSet<CodeGenerationResult>();

/** Whether meeting this result again means that nothing about its module has changed. */
export function isKeptWhileUnaffected(result: CodeGenerationResult): boolean {
  return keptResults.has(result);
}

export class CodeMemory {
  private readonly memos = new Map<Module, Memo>();

  /** `undefined` where code also depends on the modules above, as it does with tree shaking. */
  static of(compilation: Compilation): CodeMemory | undefined {
    const { compiler, options } = compilation;
    const { usedExports, inlineExports, mangleExports, concatenateModules } = options.optimization;
    const looksUpward = usedExports || inlineExports || mangleExports || concatenateModules;
    return options.cache && !looksUpward && !compiler.isChild() ? new CodeMemory(compilation) : undefined;
  }

  private constructor(private readonly compilation: Compilation) {
    const { compiler, modules, moduleGraph } = compilation;
    const last = memosByCompiler.get(compiler);
    const affected = new Set<Module>();
    for (const module of modules) {
      const memo = this.describe(module);
      const earlier = last?.get(module);
      if (earlier && isSame(earlier, memo)) memo.result = earlier.result;
      else if (last) affected.add(module);
      this.memos.set(module, memo);
    }
    for (const module of affected) {
      const memo = this.memos.get(module);
      if (memo) memo.result = undefined;
      for (const { originModule } of moduleGraph.getIncomingConnections(module)) {
        if (originModule) affected.add(originModule);
      }
    }
    memosByCompiler.set(compiler, this.memos);
  }

  recall(module: Module): CodeGenerationResult | undefined {
    return this.compilation.chunkGraph.isEntryModule(module) ? undefined : this.memos.get(module)?.result;
  }

  remember(module: Module, result: CodeGenerationResult): void {
    const memo = this.memos.get(module);
    if (!memo || this.compilation.chunkGraph.isEntryModule(module) || !isSelfContained(module)) return;
    memo.result = result;
    keptResults.add(result);
  }

  private describe(module: Module): Memo {
    const { moduleGraph, chunkGraph } = this.compilation;
    let targets = 0;
    for (const { module: target } of moduleGraph.getOutgoingConnections(module)) {
      // A sum, since the edges of a barrel come in no fixed order.
      targets += Math.imul(target.debugId, target.debugId ^ 0x5bd1e995) >>> 0;
    }
    return {
      build: module.buildInfo,
      id: chunkGraph.getModuleId(module),
      isAsync: moduleGraph.isAsync(module),
      isSideEffectFree: moduleGraph.isSideEffectFree(module),
      targets,
    };
  }
}

function isSame(a: Memo, b: Memo): boolean {
  return (
    a.build === b.build &&
    a.id === b.id &&
    a.isAsync === b.isAsync &&
    a.isSideEffectFree === b.isSideEffectFree &&
    a.targets === b.targets
  );
}

/** Split points name chunks, and a plugin's generator or template may read anything. */
function isSelfContained(module: Module): boolean {
  return (
    (module as NormalModule).generator?.constructor === JavascriptGenerator &&
    module.blocks.length === 0 &&
    !module.presentationalDependencies &&
    !module.codeGenerationDependencies &&
    module.dependencies.every((dependency) => "render" in dependency)
  );
}
