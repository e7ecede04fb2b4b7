import type { AsyncDependenciesBlock } from "../../graph/AsyncDependenciesBlock";
import type { DependenciesBlock } from "../../graph/DependenciesBlock";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { ModuleGraphConnection } from "../../graph/ModuleGraphConnection";
import { type RuntimeSpec, getRuntimeKey } from "../../graph/runtime";
import type { BitSet } from "./BitSet";

export interface Vertex {
  readonly module: Module;
  /** Its bit in a BitSet. */
  readonly index: number;
  lastWalk: number;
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

  constructor(private readonly moduleGraph: ModuleGraph) {}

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
    if (!targets) known.set(block, (targets = this.findTargets(block, runtime)));
    return targets;
  }

  /** A module stands where it is first mentioned, even if only a later mention makes it needed. */
  private findTargets(block: DependenciesBlock, runtime: RuntimeSpec): Vertex[] {
    if (block.dependencies.length === 0) return [];
    const isNeeded = new Map<Module, boolean | "its dependencies">();
    for (const dependency of inEvaluationOrder(block.dependencies)) {
      const connection = this.moduleGraph.getConnection(dependency);
      if (!connection || connection.weak || isNeeded.get(connection.module) === true) continue;
      const state = connection.getActiveState(runtime);
      if (state === ModuleGraphConnection.TRANSITIVE_ONLY)
        isNeeded.set(connection.module, "its dependencies");
      else if (state || !isNeeded.has(connection.module)) isNeeded.set(connection.module, state !== false);
    }
    const targets: Vertex[] = [];
    isNeeded.forEach((needed, module) => {
      if (needed === true) targets.push(this.vertexOf(module));
      else if (needed) targets.push(...this.targetsOf(module, runtime));
    });
    return targets;
  }

  private vertexOf(module: Module): Vertex {
    let vertex = this.vertices.get(module);
    if (!vertex) this.vertices.set(module, (vertex = { module, index: this.vertices.size, lastWalk: 0 }));
    return vertex;
  }
}

/** Imports are hoisted: they come in their `sourceOrder`, ahead of everything that has none. */
function inEvaluationOrder(dependencies: Dependency[]): Dependency[] {
  const rank = (dependency: Dependency) => dependency.sourceOrder ?? Number.MAX_SAFE_INTEGER;
  const isSorted = dependencies.every(
    (dependency, at) => at === 0 || rank(dependencies[at - 1]) <= rank(dependency),
  );
  return isSorted ? dependencies : dependencies.toSorted((a, b) => rank(a) - rank(b));
}
