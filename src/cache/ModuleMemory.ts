/**
 * Lets a rebuild keep what the stages worked out about the modules that an edit cannot have affected.
 *
 * Without tree shaking, all that is known of a module follows from its own build and from the modules below it:
 * their exports, their side effects, their ids. So a change spreads up through the importers, and the rest is kept.
 */
import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import type { Dependency } from "../graph/Dependency";
import type { ExportsInfo } from "../graph/ExportsInfo";
import type { BuildInfo, CodeGenerationResult, Module } from "../graph/Module";
import { perCompilation } from "../support/per-compilation";

/** An import that was routed around side-effect-free modules. */
export interface Redirect {
  dependency: Dependency;
  module: Module;
  ids: readonly string[];
}

/** Each member belongs to one stage, which fills it in when it finds it empty. */
export class Memo {
  exportsInfo?: ExportsInfo;
  hasSoundImports?: boolean;
  redirects?: Redirect[];
  lexicalDeclarers?: Module[];
  neededModules?: Module[];
  code?: CodeGenerationResult;
}

/** What importers may depend on, in the order in which a compilation settles it. */
type Aspect = "resolvedTargets" | "ambiguousExports" | "sideEffects" | "mirroredExports" | "targets" | "id";

class Entry implements Record<Aspect, unknown> {
  memo = new Memo();
  build?: BuildInfo;
  resolvedTargets: unknown;
  ambiguousExports: unknown;
  sideEffects: unknown;
  mirroredExports: unknown;
  targets: unknown;
  id: unknown;
}

const entriesByCompiler = new WeakMap<Compiler, Map<Module, Entry>>();

export class ModuleMemory {
  private readonly entries = new Map<Module, Entry>();

  /** Null where a module also depends on those above it, as it does with tree shaking, or no build will follow. */
  static readonly of = perCompilation((compilation): ModuleMemory | null => {
    const { compiler, options } = compilation;
    const { usedExports, inlineExports, mangleExports, concatenateModules } = options.optimization;
    const looksUpward = usedExports || inlineExports || mangleExports || concatenateModules;
    const isUseful = options.cache && !compiler.runsOnce && !compiler.isChild();
    return isUseful && !looksUpward ? new ModuleMemory(compilation) : null;
  });

  private constructor(private readonly compilation: Compilation) {
    const last = entriesByCompiler.get(compilation.compiler);
    for (const module of compilation.modules) this.entries.set(module, last?.get(module) ?? new Entry());
    entriesByCompiler.set(compilation.compiler, this.entries);
    this.review("resolvedTargets", (module) => this.checksumOfTargets(module));
  }

  /** Nothing for a module that a plugin has added or rebuilt since the last review. */
  memoOf(module: Module): Memo | undefined {
    const entry = this.entries.get(module);
    return entry?.build === module.buildInfo ? entry?.memo : undefined;
  }

  /** Forgets the modules of which `describe` says something new, and all that import them. */
  review(aspect: Aspect, describe: (module: Module) => unknown): void {
    const { moduleGraph } = this.compilation;
    const affected = new Set<Module>();
    this.entries.forEach((entry, module) => {
      const state = describe(module);
      const isNews = entry[aspect] !== state && entry[aspect] !== undefined;
      if (isNews || entry.build !== module.buildInfo) affected.add(module);
      entry[aspect] = state;
      entry.build = module.buildInfo;
    });
    for (const module of affected) {
      const entry = this.entries.get(module);
      if (entry) entry.memo = new Memo();
      for (const { originModule } of moduleGraph.getIncomingConnections(module)) {
        if (originModule) affected.add(originModule);
      }
    }
  }

  /** Plugins may move edges at any time. */
  reviewTargets(): void {
    this.review("targets", (module) => this.checksumOfTargets(module));
  }

  /** A sum, since the edges of a barrel come in no fixed order. */
  private checksumOfTargets(module: Module): number {
    let sum = 0;
    for (const { module: target } of this.compilation.moduleGraph.getOutgoingConnections(module)) {
      sum += Math.imul(target.debugId, target.debugId ^ 0x5bd1e995) >>> 0;
    }
    return sum;
  }
}

/** A plugin's dependency or template may read anything, so what comes of it is never kept. */
export function hasOnlyOwnDependencies(module: Module): boolean {
  return (
    module.blocks.length === 0 &&
    !module.presentationalDependencies &&
    module.dependencies.every((dependency) => "render" in dependency)
  );
}
