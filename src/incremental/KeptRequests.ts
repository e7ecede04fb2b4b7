/** Where requests led, so that a rebuild need not ask the module factories again. */
import type { Compilation } from "../compiler/Compilation";
import type { WebpackError } from "../diagnostics/WebpackError";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleFactoryResult } from "../make/ModuleFactory";
import type { NormalModule } from "../make/NormalModule";
import type { LazySet } from "../support/LazySet";
import { type KeepingRule, chooseKeepingRule, hasUserRule } from "./plugin-taps";

/** Dependencies that make one request, and the module that it gave. */
export interface Link {
  dependencies: Dependency[];
  target: Module;
}

interface KeptLinks {
  dependencies: readonly Dependency[];
  links: Link[];
  /** The last full build that followed them. A build that did not has stopped watching their targets. */
  build: number;
}

/** The links of each module, and the paths whose change could make a request lead elsewhere. */
export class KeptRequests {
  readonly links = new WeakMap<object, KeptLinks>();
  /** The number of full builds that have finished with these. */
  builds = 0;
  readonly files = new Set<string>();
  readonly contexts = new Set<string>();
  readonly missing = new Set<string>();

  /** A changed path that may send a request elsewhere, and so drops every link. An edited source file is none. */
  findSpoilingPath(
    modified: ReadonlySet<string>,
    removed: ReadonlySet<string>,
    modules: Iterable<Module>,
  ): string | undefined {
    const wasSeen = (path: string) =>
      this.files.has(path) || this.missing.has(path) || this.contexts.has(path);
    const seen = [...modified].find(wasSeen) ?? [...removed].find((path) => !this.missing.has(path));
    if (seen || removed.size === 0) return seen;
    // A path that was missing may have come and gone between two reports, and been resolved to meanwhile.
    const paths = Array.from(modules, (module) => (module as NormalModule).resourceResolveData?.path || "");
    return paths.find((path) => removed.has(path));
  }
}

/** One compilation's reading and writing of the kept requests. */
export class RequestReuse {
  /** Whether nothing that resolving looked at has changed since the last compilation. */
  readonly resolvesAsBefore: boolean;
  /** False once some request must be made again in the next build. */
  areAllKept: boolean;
  /** The warnings of optional requests that led nowhere. They hold for as long as the links do. */
  readonly warnings: WebpackError[] = [];
  private readonly isKeeping: boolean;
  private readonly kept: KeptRequests;
  private readonly hasUserRule: boolean;
  private readonly refusedTargets = new Set<Module>();
  private chosenRule?: KeepingRule;

  constructor(
    private readonly compilation: Compilation,
    surviving: KeptRequests | undefined,
  ) {
    const { compiler, options } = compilation;
    const isWatched = compiler.watchMode && !compiler.isChild();
    this.isKeeping = isWatched && Boolean(options.cache) && options.module.unsafeCache !== false;
    this.areAllKept = this.isKeeping;
    this.hasUserRule = hasUserRule(options);
    this.kept = surviving ?? new KeptRequests();
    this.resolvesAsBefore = this.isKeeping && surviving !== undefined;
    if (!surviving) return;
    compilation.fileDependencies.addAll(surviving.files);
    compilation.contextDependencies.addAll(surviving.contexts);
    compilation.missingDependencies.addAll(surviving.missing);
  }

  /** The links of dependencies that are the very objects that were linked before. */
  recall(key: object, dependencies: readonly Dependency[]): Link[] | undefined {
    const known = this.resolvesAsBefore ? this.kept.links.get(key) : undefined;
    if (known?.dependencies.length !== dependencies.length) return undefined;
    if (known.build < this.kept.builds - 1) return undefined;
    if (dependencies.some((dependency, index) => dependency !== known.dependencies[index])) return undefined;
    known.build = this.kept.builds;
    return known.links;
  }

  /** `answers` are what the factories said. If one is an error, the next full build asks again, to report it. */
  remember(
    key: object,
    dependencies: readonly Dependency[],
    links: Link[],
    answers: { error?: Error; cacheable?: boolean }[],
  ): void {
    if (!this.isKeeping) return;
    const isKept =
      answers.every(({ cacheable }) => cacheable !== false) &&
      links.every(({ target }) => !this.refusedTargets.has(target));
    if (!isKept) this.areAllKept = false;
    if (isKept && answers.every(({ error }) => !error)) {
      this.kept.links.set(key, { dependencies: [...dependencies], links, build: this.kept.builds });
    } else this.kept.links.delete(key);
  }

  /** The advice for a missing module comes from paths that nobody watches, so an error is never kept. */
  noteFailure(problem: WebpackError, isWarning: boolean): void {
    if (isWarning) this.warnings.push(problem);
    else this.areAllKept = false;
  }

  get keepsEveryTarget(): boolean {
    return this.keepingRule === true;
  }

  /** Asks `module.unsafeCache` about the module that a request led to. A user's function hears of it in any build. */
  noteTarget(target: Module): void {
    if (!this.isKeeping && !this.hasUserRule) return;
    const rule = this.keepingRule;
    if (rule !== true && !rule(target)) this.refusedTargets.add(target);
  }

  /** Chosen on first use, when plugins have tapped the factory. */
  private get keepingRule(): KeepingRule {
    return (this.chosenRule ??= chooseKeepingRule(this.compilation));
  }

  /** Hands the paths that a factory looked at to the watcher. */
  notePaths(result: ModuleFactoryResult): void {
    const { compilation, kept } = this;
    const note = (paths: Iterable<string> | undefined, all: LazySet<string>, known: Set<string>) => {
      if (!paths || (paths as LazySet<string>).size === 0) return;
      all.addAll(paths);
      if (!this.isKeeping) return;
      // The content of the file that was found has no bearing on finding it.
      const found = (result.module as NormalModule | undefined)?.resourceResolveData?.path;
      for (const path of paths) if (path !== found || path.endsWith("package.json")) known.add(path);
    };
    note(result.fileDependencies, compilation.fileDependencies, kept.files);
    note(result.contextDependencies, compilation.contextDependencies, kept.contexts);
    note(result.missingDependencies, compilation.missingDependencies, kept.missing);
  }

  leave(): KeptRequests {
    this.kept.builds++;
    return this.kept;
  }
}
