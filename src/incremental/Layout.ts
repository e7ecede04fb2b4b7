import type { Compilation } from "../compiler/Compilation";
import type { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { JavascriptGenerator } from "../languages/javascript/JavascriptGenerator";
import { inputsOf, dependsOnFilesAlone } from "../make/staleness";
import { BuiltEntryDependency, EntryDependency } from "../make/EntryDependency";
import { NormalModule } from "../make/NormalModule";
import { findGraphChangingTap } from "./plugin-taps";
import { isOwn, type ModuleRecords } from "./ModuleRecords";

/** What a module was in the full build, noted before its first edit. */
export interface OriginalModule {
  /** Undefined if no edit of it can be patched in. */
  outline?: string;
  /** By request key. */
  targets: Map<string, Module>;
  placement: string;
  blocks: AsyncDependenciesBlock[];
}

/** The lists that let a patch pass over most modules. */
export interface LayoutIndex {
  /** The modules that are fresh for as long as none of their files changes, by each such file. */
  byFile: Map<string, Module[]>;
  /** The others, which are asked in each build whether they need one. */
  alwaysAsked: Module[];
  /** Those whose code a plugin's class or template writes, or that depends on more than the graphs. */
  alwaysGenerated: Module[];
  /** Those whose dependencies may report a problem. */
  alwaysChecked: Module[];
  inputs: ReturnType<typeof inputsOf>;
}

/** A full build, with its module graph, chunks, ids and code. Later builds patch it, and never change it. */
export class Layout {
  /** Without the runtime modules, which each build makes anew. */
  modules: Module[] = [];
  /** The modules whose size chunks were cut by. */
  readonly measuredSizes = new Map<Module, number>();
  /** The modules that have been rebuilt since. */
  readonly edited = new Map<Module, OriginalModule>();
  /** Why no build can patch this one, if none can. */
  obstacle?: string;
  private readonly problemCount: number;
  private knownIndex?: LayoutIndex;

  /** Made when sealing begins. */
  constructor(
    readonly compilation: Compilation,
    private readonly records: ModuleRecords,
  ) {
    this.problemCount = countProblems(compilation);
    for (const module of compilation.modules) if (module instanceof NormalModule) module.wasMeasured = false;
  }

  /** Called when modules and chunks have their ids. */
  complete(): void {
    const { compilation } = this;
    this.modules = [...compilation.modules];
    for (const module of this.modules) {
      // Under hot replacement, chunks that stay put are worth more than chunks that are cut as a cold build would.
      if (!(module instanceof NormalModule) || !module.wasMeasured || module.hot) continue;
      this.measuredSizes.set(module, module.size());
    }
    this.obstacle = this.findObstacle();
  }

  private findObstacle(): string | undefined {
    const { compilation } = this;
    if (!compilation.reuse.requests.areAllKept) return "some requests must be resolved again";
    // A patch skips the stages that found these, and so could not report them again.
    if (countProblems(compilation) > this.problemCount) return "linking or chunking reported a problem";
    return compilation.graphBuilder.whyNotPatchable ?? findGraphChangingTap(compilation);
  }

  get moduleGraph(): ModuleGraph {
    return this.compilation.moduleGraph;
  }

  /** The module that the same request led to in the same entry. */
  entryModuleFor(context: string, dependency: Dependency, name: string | undefined): Module | undefined {
    const { entries, globalEntry, graphBuilder } = this.compilation;
    if (dependency instanceof BuiltEntryDependency) return dependency.target;
    const isPlain = (each: Dependency): boolean => each.constructor === EntryDependency;
    if (!isPlain(dependency)) return undefined;
    const entry = name === undefined ? globalEntry : entries.get(name);
    const twin = [...(entry?.dependencies ?? []), ...(entry?.includeDependencies ?? [])].find(
      (each) =>
        isPlain(each) &&
        each.getResourceIdentifier() === dependency.getResourceIdentifier() &&
        graphBuilder.entryContexts.get(each) === context,
    );
    return (twin && this.moduleGraph.getModule(twin)) ?? undefined;
  }

  /** Must first be read before any module is rebuilt. */
  get index(): LayoutIndex {
    return (this.knownIndex ??= this.createIndex());
  }

  /** A full build generates entries and split points anew, since their chunks may differ. In a patch they cannot. */
  private hasLastingCode(module: Module): boolean {
    const { blocks, presentationalDependencies, codeGenerationDependencies } = module;
    // The code of an ES module build, and the code that starts a worker, may name a chunk's file.
    const namesFiles =
      this.compilation.outputOptions.module || blocks.some(({ groupOptions }) => groupOptions.entryOptions);
    return (
      (module as NormalModule).generator?.constructor === JavascriptGenerator &&
      !(namesFiles || presentationalDependencies || codeGenerationDependencies) &&
      !this.compilation.errors.some((error) => error.module === module) &&
      module.getAllDependencies().every(isOwn)
    );
  }

  private createIndex(): LayoutIndex {
    const inputs = inputsOf(this.modules);
    const index: LayoutIndex = {
      byFile: new Map(),
      alwaysAsked: [],
      alwaysGenerated: [],
      alwaysChecked: [],
      inputs,
    };
    for (const module of this.modules) {
      const results = this.records.resultsOf(module);
      const isInChunk = this.compilation.chunkGraph.getNumberOfModuleChunks(module) > 0;
      if (isInChunk && !results?.code && !this.hasLastingCode(module)) index.alwaysGenerated.push(module);
      if (!results?.hasSoundImports) index.alwaysChecked.push(module);
      if (module.needBuild !== NormalModule.prototype.needBuild || !dependsOnFilesAlone(module)) {
        index.alwaysAsked.push(module);
        continue;
      }
      for (const file of module.buildInfo!.fileDependencies as Set<string>) {
        const readers = index.byFile.get(file);
        if (readers) readers.push(module);
        else index.byFile.set(file, [module]);
      }
    }
    return index;
  }
}

function countProblems({ errors, warnings }: Compilation): number {
  return errors.length + warnings.length;
}
