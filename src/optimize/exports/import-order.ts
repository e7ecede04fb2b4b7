// Orders over the graph of modules, computed without recursion.
import type { Module } from "../../graph/Module";

export type Successors = (module: Module) => readonly Module[];

interface Frame {
  module: Module;
  successors: readonly Module[];
  next: number;
}

/** Each module after those that it leads to, as far as cycles allow. */
export function postOrder(
  roots: Iterable<Module>,
  successorsOf: Successors,
  seen = new Set<Module>(),
): Module[] {
  const order: Module[] = [];
  const stack: Frame[] = [];
  const enter = (module: Module): void => {
    if (seen.has(module)) return;
    seen.add(module);
    stack.push({ module, successors: successorsOf(module), next: 0 });
  };
  for (const root of roots) {
    enter(root);
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      if (frame.next < frame.successors.length) enter(frame.successors[frame.next++]);
      else order.push(stack.pop()!.module);
    }
  }
  return order;
}

/** The groups of modules that all lead to each other, by Kosaraju's two passes. A group of one imports itself. */
export function findCycles(modules: Iterable<Module>, successorsOf: Successors): Module[][] {
  const predecessors = new Map<Module, Module[]>();
  const order = postOrder(modules, (module) => {
    const successors = successorsOf(module);
    for (const successor of successors) {
      const known = predecessors.get(successor);
      if (known) known.push(module);
      else predecessors.set(successor, [module]);
    }
    return successors;
  });
  const predecessorsOf: Successors = (module) => predecessors.get(module) ?? [];
  const seen = new Set<Module>();
  const groups = order
    .reverse()
    .map((module) => (seen.has(module) ? [] : postOrder([module], predecessorsOf, seen)));
  return groups.filter(
    (group) => group.length > 1 || (group.length === 1 && predecessorsOf(group[0]).includes(group[0])),
  );
}
