import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import type { Module } from "../graph/Module";
import { KeptBuild, type KeptGraph } from "./KeptBuild";
import { RequestReuse } from "./KeptRequests";
import type { Layout } from "./Layout";
import { ModuleRecords, noteOutline } from "./ModuleRecords";
import type { Patch } from "./Patch";

/** Decides what a compilation may take from the build before it, and leaves the same to the next. */
export class Reuse {
  readonly kept: KeptBuild;
  readonly requests: RequestReuse;
  /** Set when a watcher vouches that no other path changed since the last compilation. */
  readonly changedPaths?: ReadonlySet<string>;
  /** Set while this compilation stands on the graphs of an earlier one. */
  patch?: Patch;
  private last?: KeptGraph;
  private moduleRecords?: ModuleRecords | null;

  constructor(private readonly compilation: Compilation) {
    const { compiler } = compilation;
    this.kept = keptBuildOf(compiler);
    const last = this.kept.graph;
    this.kept.graph = undefined;
    const { modifiedFiles = new Set(), removedFiles = new Set() } = compiler;
    // A child need not run in every build, so it may have missed a change.
    const isWatched = compiler.watchMode && !compiler.isChild();
    const knowsChanges =
      isWatched && compiler.watching?.knowsEveryChange && modifiedFiles.size + removedFiles.size > 0;
    if (last && knowsChanges) this.changedPaths = new Set([...modifiedFiles, ...removedFiles]);
    const spoiling = last?.requests.findSpoilingPath(modifiedFiles, removedFiles, last.modules.values());
    const resolvesAsBefore = last && knowsChanges && !spoiling;
    this.last = last;
    if (last?.layout && !resolvesAsBefore) {
      last.layout = undefined;
      const reason = spoiling ? `resolving depends on ${spoiling}` : "it is not known which files changed";
      this.log(`Full rebuild: ${reason}`);
    }
    this.requests = new RequestReuse(compilation, resolvesAsBefore ? last.requests : undefined);
  }

  /** The graphs of the last full build, if this one may try to patch them. */
  get layout(): Layout | undefined {
    return this.last?.layout;
  }

  /** Null with tree shaking, where a module also depends on its importers, and where no build will follow. */
  get records(): ModuleRecords | null {
    if (this.patch) return null;
    if (this.moduleRecords === undefined) {
      this.moduleRecords = this.keepsRecords ? new ModuleRecords(this.compilation, this.kept) : null;
    }
    return this.moduleRecords;
  }

  private get keepsRecords(): boolean {
    const { compiler, options } = this.compilation;
    const { usedExports, inlineExports, mangleExports, concatenateModules } = options.optimization;
    const shakes = usedExports || inlineExports || mangleExports || concatenateModules;
    return Boolean(options.cache) && !compiler.runsOnce && !compiler.isChild() && !shakes;
  }

  earlierModule(identifier: string): Module | undefined {
    return this.last?.modules.get(identifier);
  }

  /** Called just before a module is built, while it still shows what it was. */
  beforeBuild(module: Module): void {
    const record = this.kept.records.get(module);
    if (record) noteOutline(record, module);
  }

  /** Called when the module graph is whole. `modules` is of no account in a patch, which adds none. */
  leaveGraph(modules: Map<string, Module>): void {
    if (this.patch) this.kept.graph = this.last;
    else if (this.compilation.options.cache) this.kept.graph = { modules, requests: this.requests.leave() };
    // Holding on to it would chain every build to the one before.
    if (!this.patch) this.last = undefined;
  }

  /** Begins to record what the next build needs to patch this one. Undefined if it could not. */
  startLayout(): Layout | undefined {
    if (!this.compilation.compiler.watchMode || !this.records) return undefined;
    const { Layout } = require("./Layout") as typeof import("./Layout");
    return new Layout(this.compilation, this.records);
  }

  leaveLayout(layout: Layout): void {
    if (layout.obstacle) this.log(`The next rebuild will be a full one: ${layout.obstacle}`);
    else if (this.kept.graph) this.kept.graph.layout = layout;
  }

  log(message: string): void {
    this.compilation.getLogger("mypack.incremental").log(message);
  }
}

/** Child compilers are made anew for each build, so the root holds theirs too. */
function keptBuildOf({ root, compilerPath }: Compiler): KeptBuild {
  let kept = root.keptBuilds.get(compilerPath);
  if (!kept) root.keptBuilds.set(compilerPath, (kept = new KeptBuild()));
  return kept;
}
