import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleGraphConnection } from "../graph/ModuleGraphConnection";
import type { LazySet } from "../support/LazySet";
import { type KeepingRule, chooseKeepingRule, hasUserRule } from "./keeping-rule";
import type { ModuleFactoryResult } from "./ModuleFactory";
import type { NormalModule } from "./NormalModule";

/** Dependencies that make one request, and the module that it gave. */
export interface Link {
  dependencies: Dependency[];
  target: Module;
  /** Their edges in the last graph, if the link is to be remembered. */
  connections?: ModuleGraphConnection[];
}

interface KnownLinks {
  dependencies: readonly Dependency[];
  links: Link[];
  /** The last build that followed them. One that did not has stopped watching their targets. */
  build: number;
}

/** Where each dependency led, and the paths whose change could make one lead elsewhere. */
class KnownTargets {
  readonly links = new WeakMap<object, KnownLinks>();
  /** Counts the builds that have taken these over. */
  build = 0;
  readonly files = new Set<string>();
  readonly contexts = new Set<string>();
  readonly missing = new Set<string>();

  /** An edit of a source file keeps every target. Anything else that resolving saw drops them all. */
  survive(modified: ReadonlySet<string>, removed: ReadonlySet<string>): boolean {
    const wasSeen = (path: string) =>
      this.files.has(path) || this.missing.has(path) || this.contexts.has(path);
    return ![...modified].some(wasSeen) && [...removed].every((path) => this.missing.has(path));
  }
}

interface Kept {
  modules: Map<string, Module>;
  targets: KnownTargets;
}

/** By root compiler and then by `compilerPath`, since child compilers are made anew for each build. */
const kept = new WeakMap<Compiler, Map<string, Kept>>();

/** What a compilation takes over from the one before it, and leaves to the next. */
export class BuildMemory {
  /** Set when a watcher vouches that no other path changed since the last compilation. */
  readonly changedPaths?: ReadonlySet<string>;
  private readonly earlierModules?: Map<string, Module>;
  private readonly targets: KnownTargets;
  private readonly hasUserRule: boolean;
  private readonly unkept = new Set<Module>();
  private chosenRule?: KeepingRule;
  readonly keepsTargets: boolean;
  /** Whether nothing that resolving looked at has changed since the last compilation. */
  readonly resolvesAsBefore: boolean = false;

  constructor(private readonly compilation: Compilation) {
    const { compiler, options } = compilation;
    const { modifiedFiles = new Set(), removedFiles = new Set() } = compiler;
    const last = kept.get(compiler.root)?.get(compiler.compilerPath);
    // A child need not run in every build, so it may have missed a change.
    const isWatched = compiler.watchMode && !compiler.isChild();
    this.keepsTargets = isWatched && Boolean(options.cache) && options.module.unsafeCache !== false;
    this.hasUserRule = hasUserRule(options);
    this.earlierModules = last?.modules;
    this.targets = new KnownTargets();
    if (!last) return;

    // If this compilation ends early, the next must not take its own changes for all there were.
    kept.get(compiler.root)!.delete(compiler.compilerPath);
    if (!isWatched || !compiler.watching?.knowsEveryChange || modifiedFiles.size + removedFiles.size === 0) {
      return;
    }
    this.changedPaths = new Set([...modifiedFiles, ...removedFiles]);
    if (!last.targets.survive(modifiedFiles, removedFiles) || losesModule(last, removedFiles)) return;
    this.targets = last.targets;
    this.targets.build++;
    this.resolvesAsBefore = this.keepsTargets;
    compilation.fileDependencies.addAll(this.targets.files);
    compilation.contextDependencies.addAll(this.targets.contexts);
    compilation.missingDependencies.addAll(this.targets.missing);
  }

  recallModule(identifier: string): Module | undefined {
    return this.earlierModules?.get(identifier);
  }

  /** The links of dependencies that are the very ones that were linked before. */
  recallLinks(key: object, dependencies: readonly Dependency[]): Link[] | undefined {
    const known = this.changedPaths && this.targets.links.get(key);
    if (known?.dependencies.length !== dependencies.length) return undefined;
    if (known.build < this.targets.build - 1) return undefined;
    if (dependencies.some((dependency, index) => dependency !== known.dependencies[index])) return undefined;
    known.build = this.targets.build;
    return known.links;
  }

  /** Without `links`, the requests are made again in the next build. */
  rememberLinks(key: object, dependencies: readonly Dependency[], links: Link[] | undefined): void {
    const { targets } = this;
    if (this.keepsTargets && links?.every(({ target }) => !this.unkept.has(target))) {
      targets.links.set(key, { dependencies: [...dependencies], links, build: targets.build });
    } else targets.links.delete(key);
  }

  get keepsAllTargets(): boolean {
    return this.keepingRule === true;
  }

  /** Puts the module that a request led to before the rule. A user's function is asked in a single build too. */
  noteTarget(target: Module): void {
    if (!this.keepsTargets && !this.hasUserRule) return;
    const rule = this.keepingRule;
    if (rule !== true && !rule(target)) this.unkept.add(target);
  }

  /** Chosen on first use, when plugins have tapped the factory. */
  private get keepingRule(): KeepingRule {
    return (this.chosenRule ??= chooseKeepingRule(this.compilation));
  }

  /** Hands the paths that a factory looked at to the watcher. */
  notePaths({
    module,
    fileDependencies,
    contextDependencies,
    missingDependencies,
  }: ModuleFactoryResult): void {
    const { compilation, targets } = this;
    const note = (paths: Iterable<string> | undefined, all: LazySet<string>, known: Set<string>) => {
      if (!paths || (paths as LazySet<string>).size === 0) return;
      all.addAll(paths);
      if (!this.keepsTargets) return;
      // The content of the file that was found has no bearing on finding it.
      const found = (module as NormalModule | undefined)?.resourceResolveData?.path;
      for (const path of paths) if (path !== found || path.endsWith("package.json")) known.add(path);
    };
    note(fileDependencies, compilation.fileDependencies, targets.files);
    note(contextDependencies, compilation.contextDependencies, targets.contexts);
    note(missingDependencies, compilation.missingDependencies, targets.missing);
  }

  leave(modules: Map<string, Module>): void {
    const { compiler, options } = this.compilation;
    if (!options.cache) return;
    if (!kept.has(compiler.root)) {
      kept.set(compiler.root, new Map());
      compiler.root.hooks.shutdown.tap("BuildMemory", () => kept.get(compiler.root)!.clear());
    }
    kept.get(compiler.root)!.set(compiler.compilerPath, { modules, targets: this.targets });
  }
}

/** A path that was missing may have come and gone between two reports, and been resolved to meanwhile. */
function losesModule({ modules }: Kept, removed: ReadonlySet<string>): boolean {
  const isLost = (module: Module) => removed.has((module as NormalModule).resourceResolveData?.path || "");
  return removed.size > 0 && [...modules.values()].some(isLost);
}
