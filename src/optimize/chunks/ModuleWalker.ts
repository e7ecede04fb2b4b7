import { hasOnlyOwnDependencies, type ModuleRecords } from "../../incremental/ModuleRecords";
import type { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { DependenciesBlock } from "../../graph/DependenciesBlock";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { type RuntimeSpec, getRuntimeKey } from "../../graph/runtime";
import type { BitSet } from "./BitSet";

const AFTER_IMPORTS = 2 ** 30 - 1;
const LONGEST_INSERTION_SORT = 64;

export interface Vertex {
  readonly module: Module;
  /** Its bit in a BitSet. */
  readonly index: number;
  lastWalk: number;
  /** `need` says what the block of that search needs of the module. */
  lastSearch: number;
  need: boolean | "its dependencies";
}

export interface SplitPoint {
  block: AsyncDependenciesBlock;
  module: Module;
}

export interface WalkStart {
  /** Modules of an entry, or the blocks that lead to a group. */
  roots: (Module | SplitPoint)[];
  runtime: RuntimeSpec;
  /** Modules at which the walk stops, since they are loaded already. */
  available: BitSet;
  /** False for a block whose modules go into the group being walked. */
  splitsAt(block: AsyncDependenciesBlock): boolean;
}

export interface Walk {
  preOrder: Vertex[];
  postOrder: Vertex[];
  splitPoints: SplitPoint[];
}

/** Walks the modules of one chunk group depth first, in the order in which they would be evaluated. */
export class ModuleWalker {
  private readonly vertices = new Map<Module, Vertex>();
  private readonly targetsByRuntime = new Map<string, Map<DependenciesBlock, Vertex[]>>();
  private walkCount = 0;
  private searchCount = 0;

  constructor(
    private readonly moduleGraph: ModuleGraph,
    private readonly records: ModuleRecords | null = null,
  ) {}

  walk(start: WalkStart): Walk {
    const walkId = ++this.walkCount;
    const result: Walk = { preOrder: [], postOrder: [], splitPoints: [] };
    const roots = start.roots.flatMap((root) =>
      "block" in root ? this.enterBlock(root.block, root.module, start, result) : this.vertexOf(root),
    );
    const stack = [{ vertex: undefined as Vertex | undefined, targets: roots, next: 0 }];
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      if (frame.next === frame.targets.length) {
        stack.pop();
        if (frame.vertex) result.postOrder.push(frame.vertex);
        continue;
      }
      const vertex = frame.targets[frame.next++];
      if (vertex.lastWalk === walkId || start.available.has(vertex.index)) continue;
      vertex.lastWalk = walkId;
      result.preOrder.push(vertex);
      stack.push({ vertex, targets: this.enterBlock(vertex.module, vertex.module, start, result), next: 0 });
    }
    return result;
  }

  /** The modules that the block brings into the group. The split points inside it are noted in `result`. */
  private enterBlock(block: DependenciesBlock, module: Module, start: WalkStart, result: Walk): Vertex[] {
    const targets = this.targetsOf(block, start.runtime);
    if (block.blocks.length === 0) return targets;
    const inlined: Vertex[][] = [];
    for (const inner of block.blocks) {
      if (start.splitsAt(inner)) result.splitPoints.push({ block: inner, module });
      else inlined.push(this.enterBlock(inner, module, start, result));
    }
    return targets.concat(inlined.flat());
  }

  targetsOf(block: DependenciesBlock, runtime: RuntimeSpec): Vertex[] {
    const key = getRuntimeKey(runtime);
    let known = this.targetsByRuntime.get(key);
    if (!known) this.targetsByRuntime.set(key, (known = new Map()));
    let targets = known.get(block);
    if (!targets) known.set(block, (targets = this.recallTargets(block, runtime)));
    return targets;
  }

  private recallTargets(block: DependenciesBlock, runtime: RuntimeSpec): Vertex[] {
    const module = block as Module;
    const results = this.records?.resultsOf(module);
    if (results?.neededModules) return results.neededModules.map((needed) => this.vertexOf(needed));
    const targets = this.findTargets(block, runtime);
    if (results && hasOnlyOwnDependencies(module))
      results.neededModules = targets.map((target) => target.module);
    return targets;
  }

  /** A module of which only the dependencies are needed is replaced by those, however long a chain such modules form. */
  private findTargets(block: DependenciesBlock, runtime: RuntimeSpec): Vertex[] {
    const mentioned = this.findMentioned(block, runtime);
    if (mentioned.every(({ need }) => need === true)) return mentioned;
    // The next search overwrites `need`, so it is read at once.
    const lastFirst = (vertices: Vertex[]) =>
      vertices.map((vertex) => ({ vertex, need: vertex.need })).reverse();
    const targets = new Set<Vertex>();
    const replaced = new Set<Vertex>();
    const pending = lastFirst(mentioned);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { vertex, need } = next;
      if (need === true) targets.add(vertex);
      else if (need && !replaced.has(vertex)) {
        replaced.add(vertex);
        for (const inner of lastFirst(this.findMentioned(vertex.module, runtime))) pending.push(inner);
      }
    }
    return [...targets];
  }

  /** Sets each one's `need`. A module stands where it is first mentioned, even if only a later mention makes it needed. */
  private findMentioned(block: DependenciesBlock, runtime: RuntimeSpec): Vertex[] {
    if (block.dependencies.length === 0) return [];
    const search = ++this.searchCount;
    const mentioned: Vertex[] = [];
    for (const connection of this.connectionsInEvaluationOrder(block)) {
      const vertex = this.vertexOf(connection.module);
      if (vertex.lastSearch !== search) {
        vertex.lastSearch = search;
        vertex.need = false;
        mentioned.push(vertex);
      }
      if (vertex.need === true) continue;
      const state = connection.getActiveState(runtime);
      if (state) vertex.need = state === ModuleGraphConnection.TRANSITIVE_ONLY ? "its dependencies" : true;
    }
    return mentioned;
  }

  /** Imports are hoisted: they come in their `sourceOrder`, ahead of everything that has none. */
  private connectionsInEvaluationOrder({ dependencies }: DependenciesBlock): ModuleGraphConnection[] {
    const connections: ModuleGraphConnection[] = [];
    const ranks: number[] = [];
    for (const dependency of dependencies) {
      const connection = this.moduleGraph.getConnection(dependency);
      if (!connection || connection.weak) continue;
      connections.push(connection);
      ranks.push(dependency.sourceOrder ?? AFTER_IMPORTS);
    }
    return sortByRanks(connections, ranks);
  }

  private vertexOf(module: Module): Vertex {
    let vertex = this.vertices.get(module);
    if (!vertex) {
      vertex = { module, index: this.vertices.size, lastWalk: 0, lastSearch: 0, need: false };
      this.vertices.set(module, vertex);
    }
    return vertex;
  }
}

/** A stable sort. Most lists are short, and for those `Array.prototype.sort` costs several times as much. */
function sortByRanks<Item>(items: Item[], ranks: number[]): Item[] {
  if (items.length > LONGEST_INSERTION_SORT) {
    return [...items.keys()].sort((a, b) => ranks[a] - ranks[b]).map((at) => items[at]);
  }
  for (let next = 1; next < items.length; next++) {
    const item = items[next];
    const rank = ranks[next];
    let at = next;
    for (; at > 0 && ranks[at - 1] > rank; at--) {
      items[at] = items[at - 1];
      ranks[at] = ranks[at - 1];
    }
    items[at] = item;
    ranks[at] = rank;
  }
  return items;
}
