/** `webpack.util.comparators`. Those that need a graph take it alone, giving a comparator, or with the two items. */
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import {
  type Comparator,
  compareIds,
  compareModulesByIdentifier,
  compareStrings,
} from "../../support/compare";

export { compareLocations } from "../../diagnostics/location";
export { compareIds, compareIds as compareNumbers, compareModulesByIdentifier, compareStrings };

export function compareSelect<T, Key>(
  select: (item: T) => Key | null | undefined,
  compare: Comparator<Key>,
): Comparator<T> {
  return (a, b) => {
    const [first, second] = [select(a), select(b)];
    if (first == null || second == null) return Number(first == null) - Number(second == null);
    return compare(first, second);
  };
}

export function concatComparators<T>(...comparators: Comparator<T>[]): Comparator<T> {
  return (a, b) => comparators.reduce((order, compare) => order || compare(a, b), 0);
}

export function compareIterables<T>(compare: Comparator<T>): Comparator<Iterable<T>> {
  return (a, b) => {
    const [first, second] = [[...a], [...b]];
    for (let index = 0; index < first.length && index < second.length; index++) {
      const order = compare(first[index], second[index]);
      if (order !== 0) return order;
    }
    return Math.sign(first.length - second.length);
  };
}

export function keepOriginalOrder<T>(items: Iterable<T>): Comparator<T> {
  const positions = new Map([...items].map((item, index) => [item, index]));
  return (a, b) => compareIds(positions.get(a), positions.get(b));
}

export function compareStringsNumeric(a: string, b: string): number {
  const partsOf = (text: string) =>
    text.split(/(\d+)/).map((part, index) => (index % 2 ? Number(part) : part));
  return compareIterables(compareIds)(partsOf(a), partsOf(b));
}

function inGraph<Graph, T>(compare: (graph: Graph, a: T, b: T) => number) {
  function either(graph: Graph): Comparator<T>;
  function either(graph: Graph, a: T, b: T): number;
  function either(graph: Graph, a?: T, b?: T) {
    return a && b ? compare(graph, a, b) : (first: T, second: T) => compare(graph, first, second);
  }
  return either;
}

function modulesBy<Graph>(keyOf: (graph: Graph, module: Module) => string | number | null) {
  return inGraph<Graph, Module>(
    (graph, a, b) => compareIds(keyOf(graph, a), keyOf(graph, b)) || compareModulesByIdentifier(a, b),
  );
}

export const compareModulesById = modulesBy<ChunkGraph>((graph, module) => graph.getModuleId(module));
export const compareModulesByIdOrIdentifier = compareModulesById;
export const compareModulesByPreOrderIndexOrIdentifier = modulesBy<ModuleGraph>((graph, module) =>
  graph.getPreOrderIndex(module),
);
export const compareModulesByPostOrderIndexOrIdentifier = modulesBy<ModuleGraph>((graph, module) =>
  graph.getPostOrderIndex(module),
);

export const compareChunks = inGraph<ChunkGraph, Chunk>((graph, a, b) => graph.compareChunks(a, b));
export const compareChunksNatural = inGraph<ChunkGraph, Chunk>(
  (graph, a, b) => compareIds(a.name, b.name) || graph.compareChunks(a, b),
);
export const compareChunksById: Comparator<Chunk> = (a, b) => compareIds(a.id, b.id);
export const compareChunkGroupsByIndex: Comparator<ChunkGroup> = (a, b) => compareIds(a.index, b.index);
