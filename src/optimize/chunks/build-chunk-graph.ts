/**
 * Decides which modules go into which chunk groups.
 *
 * A group holds what its roots import, less what is *available*: loaded on every path that leads to the group.
 * The two depend on each other, since the modules in a group decide which `import()`s it is a parent of, so they
 * are solved together. A group starts with all that its first parent has loaded. Each further parent can only
 * take away from that, or add a runtime or a root; any such change queues the group to be walked again. Those
 * changes go one way, so the queue runs dry, cycles or not. It is served breadth first, which lets most groups
 * meet all their parents before their only walk. Nothing is written to the ChunkGraph until then.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { EntryOptions } from "../../config/types";
import { chunkNameTaken } from "../../diagnostics/catalogue/chunks";
import { toError } from "../../diagnostics/WebpackError";
import type { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Entrypoint } from "../../graph/Entrypoint";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { getEntryRuntime, mergeRuntime } from "../../graph/runtime";
import { BitSet } from "./BitSet";
import { createEntrypoints } from "./entrypoints";
import { ModuleWalker, type SplitPoint, type Walk, type WalkStart } from "./ModuleWalker";

type LoadingOptions = Pick<EntryOptions, "asyncChunks" | "chunkLoading">;

interface GroupPlan extends WalkStart {
  group: ChunkGroup;
  chunk: Chunk;
  loading: LoadingOptions;
  walk?: Walk;
}

export function buildChunkGraph(compilation: Compilation): void {
  const entryRoots = createEntrypoints(compilation);
  assignDepths(compilation.moduleGraph, [...entryRoots.values()].flat());
  const planner = new GroupPlanner(compilation);
  for (const [entrypoint, roots] of entryRoots) planner.addEntry(entrypoint, roots);
  planner.solve();
  applyPlans(compilation, planner.plans.values());
}

class GroupPlanner {
  readonly plans = new Map<ChunkGroup, GroupPlan>();
  private readonly workers = new Map<string, GroupPlan>();
  private readonly queue = new Set<GroupPlan>();
  private readonly walker: ModuleWalker;
  private readonly misnamedBlocks = new Set<AsyncDependenciesBlock>();

  constructor(private readonly compilation: Compilation) {
    const { records } = compilation.reuse;
    records?.reviewTargets();
    this.walker = new ModuleWalker(compilation.moduleGraph, records);
  }

  addEntry(entrypoint: Entrypoint, roots: Module[]): void {
    const plan = this.addPlan(entrypoint, entrypoint.getEntrypointChunk(), this.compilation.outputOptions);
    plan.roots = roots;
    plan.runtime = getEntryRuntime(this.compilation, entrypoint.name!, entrypoint.options);
  }

  solve(): void {
    // A Set is iterated in insertion order, additions included, which makes it a queue without duplicates.
    for (const plan of this.queue) {
      this.queue.delete(plan);
      // All the entries in `dependOn` load first, so here the parents add up.
      for (const parent of plan.group.isInitial() ? plan.group.parentsIterable : []) {
        plan.available = plan.available.union(loadedAfter(this.plans.get(parent)!));
      }
      plan.walk = this.walker.walk(plan);
      if (plan.walk.splitPoints.length === 0) continue;
      const loaded = loadedAfter(plan);
      for (const splitPoint of plan.walk.splitPoints) {
        if (splitPoint.block.groupOptions.entryOptions) this.reachWorker(plan, splitPoint);
        else this.reachLazyGroup(plan, loaded, splitPoint);
      }
    }
  }

  private addPlan(group: ChunkGroup, chunk: Chunk, inherited: LoadingOptions): GroupPlan {
    const own: LoadingOptions = group.isEntrypoint() ? group.options : {};
    const loading = {
      asyncChunks: own.asyncChunks ?? inherited.asyncChunks,
      chunkLoading: own.chunkLoading ?? inherited.chunkLoading,
    };
    const canLoad = loading.asyncChunks !== false && loading.chunkLoading !== false;
    const splitsAt = (block: AsyncDependenciesBlock) =>
      (canLoad || block.groupOptions.entryOptions !== undefined) && this.hasUsableName(block);
    const plan = { group, chunk, loading, splitsAt, roots: [], runtime: undefined, available: BitSet.EMPTY };
    group.index = this.plans.size;
    this.plans.set(group, plan);
    this.queue.add(plan);
    return plan;
  }

  private reachLazyGroup(parent: GroupPlan, loaded: BitSet, splitPoint: SplitPoint): void {
    const { block } = splitPoint;
    const plan = this.findPlan(block) ?? this.addLazyGroup(parent, loaded, block);
    this.addRoot(plan, splitPoint);
    parent.group.addChild(plan.group);
    parent.group.addChildOrderOptions(plan.group, block.groupOptions);
    plan.group.addParent(parent.group);

    const available = plan.available.intersection(loaded);
    const runtime = mergeRuntime(plan.runtime, parent.runtime);
    if (available !== plan.available || runtime !== plan.runtime) this.queue.add(plan);
    plan.available = available;
    plan.runtime = runtime;
  }

  private addLazyGroup(parent: GroupPlan, loaded: BitSet, block: AsyncDependenciesBlock): GroupPlan {
    const group = this.compilation.addChunkInGroup(block.groupOptions);
    const plan = this.addPlan(group, group.chunks[0], parent.loading);
    plan.available = loaded;
    return plan;
  }

  /** A worker has a module cache of its own, so nothing is available to it. */
  private reachWorker(parent: GroupPlan, splitPoint: SplitPoint): void {
    const plan = this.findPlan(splitPoint.block) ?? this.shareWorker(parent, splitPoint.block);
    const entrypoint = plan.group as Entrypoint;
    parent.group.addAsyncEntrypoint(entrypoint);
    if (!this.addRoot(plan, splitPoint)) return;
    for (const { module } of this.walker.targetsOf(splitPoint.block, plan.runtime)) {
      this.compilation.chunkGraph.connectChunkAndEntryModule(plan.chunk, module, entrypoint);
    }
  }

  /** Code that starts one module in the same way in several places gets one worker. */
  private shareWorker(parent: GroupPlan, block: AsyncDependenciesBlock): GroupPlan {
    const modules = block.dependencies.map(
      (dependency) => this.compilation.moduleGraph.getModule(dependency)?.debugId,
    );
    const key = JSON.stringify([modules, block.groupOptions]);
    if (!this.workers.has(key)) this.workers.set(key, this.addWorker(parent, block));
    return this.workers.get(key)!;
  }

  private addWorker(parent: GroupPlan, block: AsyncDependenciesBlock): GroupPlan {
    const options = { ...block.groupOptions.entryOptions, name: nameOf(block) };
    const entrypoint = this.compilation.addAsyncEntrypoint(options);
    const plan = this.addPlan(entrypoint, entrypoint.getEntrypointChunk(), parent.loading);
    plan.runtime = options.runtime || options.name || parent.runtime;
    return plan;
  }

  private findPlan(block: AsyncDependenciesBlock): GroupPlan | undefined {
    const name = nameOf(block);
    const { namedChunkGroups, chunkGraph } = this.compilation;
    const group = name ? namedChunkGroups.get(name) : chunkGraph.getBlockChunkGroup(block);
    return group && this.plans.get(group);
  }

  private addRoot(plan: GroupPlan, splitPoint: SplitPoint): boolean {
    const { block, module } = splitPoint;
    if (plan.group.hasBlock(block)) return false;
    this.compilation.chunkGraph.connectBlockAndChunkGroup(block, plan.group);
    const { group } = plan;
    if (group.isEntrypoint()) {
      Object.assign(group.options, { ...block.groupOptions.entryOptions, ...group.options });
    } else if (plan.roots.length > 0) group.addOptions(block.groupOptions);
    plan.group.addOrigin(module, block.loc ?? { name: "" }, block.request ?? "");
    plan.roots.push(splitPoint);
    this.queue.add(plan);
    return true;
  }

  /** A block that is named after an entry is reported once, and its modules stay with their importer. */
  private hasUsableName(block: AsyncDependenciesBlock): boolean {
    const group = this.findPlan(block)?.group;
    const isWorker = block.groupOptions.entryOptions !== undefined;
    if (!group || (!group.isInitial() && group.isEntrypoint() === isWorker)) return true;
    if (!this.misnamedBlocks.has(block)) {
      const otherKind = isWorker ? "a chunk that loads on demand" : "a worker";
      const diagnostic = chunkNameTaken(group.name!, group.isInitial() ? "an entry" : otherKind);
      this.compilation.errors.push(
        toError(diagnostic, { module: block.getRootBlock() as Module, loc: block.loc }),
      );
      this.misnamedBlocks.add(block);
    }
    return false;
  }
}

function nameOf({ groupOptions }: AsyncDependenciesBlock): string | undefined {
  return groupOptions.entryOptions?.name || groupOptions.name || undefined;
}

function loadedAfter(plan: GroupPlan): BitSet {
  return plan.available.with(plan.walk!.preOrder);
}

function applyPlans({ chunkGraph, moduleGraph }: Compilation, plans: Iterable<GroupPlan>): void {
  let nextPreOrderIndex = 0;
  let nextPostOrderIndex = 0;
  for (const { group, chunk, runtime, walk } of plans) {
    for (const member of group.chunks) member.runtime = mergeRuntime(member.runtime, runtime);
    walk!.preOrder.forEach(({ module }, index) => {
      chunkGraph.connectChunkAndModule(chunk, module);
      group.setModulePreOrderIndex(module, index);
      if (moduleGraph.setPreOrderIndexIfUnset(module, nextPreOrderIndex)) nextPreOrderIndex++;
    });
    walk!.postOrder.forEach(({ module }, index) => {
      group.setModulePostOrderIndex(module, index);
      if (moduleGraph.setPostOrderIndexIfUnset(module, nextPostOrderIndex)) nextPostOrderIndex++;
    });
  }
}

/** A module's depth is the least number of imports between it and an entry. */
function assignDepths(moduleGraph: ModuleGraph, entryModules: Module[]): void {
  const depths = new Map(entryModules.map((module) => [module, 0]));
  depths.forEach((depth, module) => {
    moduleGraph.setDepth(module, depth);
    for (const { module: target } of moduleGraph.getOutgoingConnections(module)) {
      if (!depths.has(target)) depths.set(target, depth + 1);
    }
  });
}
