/**
 * The early cut-off of a rebuild. If every edited module keeps its outline, then the module graph, the chunks and the
 * ids are those of the last full build. The new compilation lays its own graphs over that build's, and holds only what
 * differs: the edges and the code of the edited modules, and the hashes of their chunks.
 */
import { isDeepStrictEqual } from "node:util";
import type { Compilation } from "../compiler/Compilation";
import type { EntryData } from "../compiler/CompilationState";
import type { AsyncDependenciesBlock } from "../graph/AsyncDependenciesBlock";
import { type DependenciesBlock, blocksIn } from "../graph/DependenciesBlock";
import type { Dependency } from "../graph/Dependency";
import type { Module } from "../graph/Module";
import type { ModuleGraph } from "../graph/ModuleGraph";
import { StarExportDependency } from "../languages/javascript/dependencies/StarExportDependency";
import { nameWantedBy } from "../make/Barrel";
import type { ModuleStore } from "../make/ModuleStore";
import { NormalModule } from "../make/NormalModule";
import { ModuleWalker } from "../optimize/chunks/ModuleWalker";
import { redirectImportsOf } from "../optimize/exports/side-effects";
import { importedName } from "../optimize/exports/StarConflicts";
import { hashModule } from "../render/hashes";
import { copyChunks } from "./copy-chunks";
import { findGraphChangingTap } from "./plugin-taps";
import type { Layout, OriginalModule } from "./Layout";
import { outlineOf, requestKeyOf } from "./outline";

/** Every patch links all the edited modules again. Past this many, a full build is the cheaper way on. */
const MAX_EDITED_MODULES = 200;

/** Each check gives the reason why the build must be a full one, or nothing. */
type Obstacle = string | undefined;

export class Patch {
  /** The modules that may have errors or warnings to report. */
  readonly modulesToCheck = new Set<Module>();
  private readonly modulesToGenerate = new Set<Module>();

  constructor(
    private readonly compilation: Compilation,
    readonly layout: Layout,
  ) {}

  /** Builds what has changed. A full build can go on from there, and will not build it again. */
  async rebuildChanged(store: ModuleStore): Promise<Obstacle> {
    const { compilation, layout } = this;
    const { reuse, params, valueCacheVersions } = compilation;
    const tap = findGraphChangingTap(compilation);
    if (tap) return tap;
    if (!reuse.requests.keepsEveryTarget) return "a plugin may send requests elsewhere";
    if (!isDeepStrictEqual(valueCacheVersions, layout.compilation.valueCacheVersions)) {
      return "a defined value changed";
    }
    const { byFile, alwaysAsked, alwaysGenerated } = layout.index;
    const changed = new Set([...reuse.changedPaths!].flatMap((path) => byFile.get(path) ?? []));
    for (const module of layout.modules) {
      if ((module as NormalModule).isInvalidated) changed.add(module);
      if (module.getNumberOfErrors() + module.getNumberOfWarnings() > 0) this.modulesToCheck.add(module);
    }
    if (changed.size + layout.edited.size > MAX_EDITED_MODULES) return "many modules changed";
    const asked = new Set([...changed, ...layout.edited.keys(), ...alwaysAsked]);
    for (const module of [...asked, ...alwaysGenerated]) {
      if (module instanceof NormalModule) params.normalModuleFactory.adopt(module);
    }
    store.beforeBuild = (module) => this.noteOriginal(module);
    // A full build reports a failure, when it comes to the module.
    const outcomes = await Promise.allSettled(Array.from(asked, (module) => store.build(module)));
    store.beforeBuild = undefined;
    if (outcomes.some(({ status }) => status === "rejected")) return "a module failed to build";
    return this.findChangedOutline();
  }

  private noteOriginal(module: Module): void {
    const { edited, moduleGraph } = this.layout;
    if (edited.has(module)) return;
    const original: OriginalModule = { targets: new Map(), placement: "", blocks: blocksIn(module) };
    edited.set(module, original);
    original.outline = outlineOf(module);
    if (original.outline === undefined) return;
    original.placement = describePlacement(moduleGraph, module);
    for (const dependency of module.getAllDependencies()) {
      const target = moduleGraph.getResolvedModule(dependency);
      if (target) original.targets.set(requestKeyOf(dependency)!, target);
    }
  }

  private findChangedOutline(): Obstacle {
    for (const [module, { outline, targets }] of this.layout.edited) {
      if (outline === undefined) return `${this.nameOf(module)} has no outline to compare`;
      if (outline !== outlineOf(module)) {
        return `the requests, exports or side effects of ${this.nameOf(module)} changed`;
      }
      const keys = module.getAllDependencies().map(requestKeyOf);
      if (keys.some((key) => key && !targets.has(key))) return `a request of ${this.nameOf(module)} failed`;
      const size = this.layout.measuredSizes.get(module);
      if (size !== undefined && size !== module.size()) {
        return `chunks were split by the size of ${this.nameOf(module)}`;
      }
    }
    return undefined;
  }

  /** Gives the compilation the modules and edges of the layout, with the edited modules' new dependencies. */
  layOverModuleGraph(): Obstacle {
    const { moduleGraph, modules, options } = this.compilation;
    moduleGraph.layOver(this.layout.moduleGraph);
    for (const [module, { targets }] of this.layout.edited) {
      moduleGraph.dropOutgoingConnections(module);
      for (const block of [module, ...blocksIn(module)]) {
        for (const dependency of block.dependencies) {
          if (block !== module) moduleGraph.setParents(dependency, block, module);
          const key = requestKeyOf(dependency);
          if (key) moduleGraph.setResolvedModule(module, dependency, targets.get(key)!);
        }
      }
    }
    for (const [module, { placement }] of this.layout.edited) {
      if (options.optimization.sideEffects !== false) redirectImportsOf(moduleGraph, module);
      if (placement !== describePlacement(moduleGraph, module)) {
        return `${this.nameOf(module)} needs other modules or files than before`;
      }
    }
    for (const module of this.layout.modules) modules.add(module);
    return undefined;
  }

  /** The last check, when plugins have added all their entries and taps. */
  confirm(): Obstacle {
    const { compilation, layout } = this;
    const tap = findGraphChangingTap(compilation);
    if (tap) return tap;
    if (!isDeepStrictEqual(describeEntries(compilation), describeEntries(layout.compilation))) {
      return "the entries changed";
    }
    const { hooks, builtModules, warnings } = compilation;
    warnings.push(...layout.compilation.reuse.requests.warnings);
    for (const module of [...layout.index.alwaysChecked, ...layout.edited.keys()]) {
      this.modulesToCheck.add(module);
    }
    if (hooks.stillValidModule.isUsed()) {
      const asked = new Set([...layout.index.alwaysAsked, ...layout.edited.keys()]);
      for (const module of layout.modules) {
        if (!asked.has(module) && !builtModules.has(module)) hooks.stillValidModule.call(module);
      }
    }
    return undefined;
  }

  /** Gives the compilation chunks of its own, with the modules and ids that those of the layout have. */
  layOverChunkGraph(): void {
    const replacedBlocks = new Map<AsyncDependenciesBlock, AsyncDependenciesBlock>();
    for (const [module, { blocks }] of this.layout.edited) {
      blocksIn(module).forEach((block, index) => replacedBlocks.set(blocks[index], block));
    }
    copyChunks(this.layout.compilation, this.compilation, replacedBlocks);
  }

  /** Takes over the code and the hashes of the layout, and gives the modules that need theirs anew. */
  layOverCode(): Set<Module> {
    const { compilation, layout, modulesToGenerate } = this;
    for (const module of [...layout.index.alwaysGenerated, ...layout.edited.keys()]) {
      modulesToGenerate.add(module);
    }
    compilation.codeGenerationResults.layOver(layout.compilation.codeGenerationResults);
    compilation.chunkGraph.hashModule = (module, runtime) =>
      modulesToGenerate.has(module)
        ? hashModule(compilation, module, runtime)
        : layout.compilation.chunkGraph.getModuleHash(module, runtime);
    return modulesToGenerate;
  }

  /** What was summed up over a chunk's modules holds unless one of them has other code now. */
  forgetChangedChunks(): void {
    const { chunkGraph } = this.compilation;
    const before = this.layout.compilation.chunkGraph;
    for (const module of this.modulesToGenerate) {
      const hasChanged =
        this.layout.edited.has(module) ||
        chunkGraph
          .listModuleRuntimes(module)
          .some(
            (runtime) => chunkGraph.getModuleHash(module, runtime) !== before.getModuleHash(module, runtime),
          );
      if (hasChanged) chunkGraph.forgetSummariesWith(module);
    }
  }

  private nameOf(module: Module): string {
    return module.readableIdentifier(this.compilation.requestShortener);
  }
}

/**
 * What a linked module does to the graphs beyond its outline. The same `import { a, b } from "lodash-es"` brings other
 * modules into the chunk once the code stops using `b`.
 */
function describePlacement(moduleGraph: ModuleGraph, module: Module): string {
  const walker = new ModuleWalker(moduleGraph);
  const neededBy = (block: DependenciesBlock) =>
    walker.targetsOf(block, undefined).map((target) => target.module.debugId);
  const askedOfBarrels = new Set<string>();
  const takenFromStars = new Set<string>();
  const targets = new Set<number | undefined>();
  let isPure = true;
  for (const dependency of module.getAllDependencies()) {
    const target = moduleGraph.getResolvedModule(dependency);
    targets.add(moduleGraph.getModule(dependency)?.debugId);
    if (target?.factoryMeta?.sideEffectFree) {
      askedOfBarrels.add(`${target.debugId} ${String(nameWantedBy(dependency, false))}`);
    }
    const starName = target && nameTakenFromStar(moduleGraph, dependency, target);
    if (starName) takenFromStars.add(`${target.debugId} ${starName}`);
    isPure &&= dependency.getModuleEvaluationSideEffectsState(moduleGraph) === false;
  }
  const { fileDependencies, contextDependencies, missingDependencies, buildDependencies } = module.buildInfo!;
  const sets = [fileDependencies, contextDependencies, missingDependencies, buildDependencies];
  return JSON.stringify([
    [module, ...blocksIn(module)].map(neededBy),
    [askedOfBarrels, takenFromStars, targets, ...sets].map((set) => [...(set ?? [])].sort()),
    isPure,
  ]);
}

/** A name that two `export *` offer is exported only if some module imports it by name. */
function nameTakenFromStar(
  moduleGraph: ModuleGraph,
  dependency: Dependency,
  target: Module,
): string | undefined {
  const name = importedName(dependency);
  if (name === undefined) return undefined;
  const { isAmbiguous, forwardedBy } = moduleGraph.getReadOnlyExportInfo(target, name);
  return isAmbiguous || forwardedBy instanceof StarExportDependency ? name : undefined;
}

function describeEntries({ entries, globalEntry, moduleGraph }: Compilation): unknown[] {
  return [globalEntry, ...entries.values()].map(({ dependencies, options }: EntryData) => [
    dependencies.map((dependency) => moduleGraph.getModule(dependency)?.debugId),
    options,
  ]);
}
