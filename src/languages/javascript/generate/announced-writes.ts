// Assignments to variables of which a module library exports a copy. Each tells the runtime, so the copy stays live.
import type { ReplaceSource } from "webpack-sources";
import type { Module } from "../../../graph/Module";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { Write } from "../analyze/facts";
import { isLive } from "../link/liveness";
import type { RenderContext } from "./RenderContext";

/** What would continue the call, where it did not continue `n++` or `f = () => {}` on the line before. */
const CONTINUATION = /(?:\s|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*([([`]|[+-]|\/(?![/*]))/y;

const writesByGraph = new WeakMap<ModuleGraph, Map<Module, Write[]>>();

export function setAnnouncedWrites(moduleGraph: ModuleGraph, writes: Map<Module, Write[]>): void {
  writesByGraph.set(moduleGraph, writes);
}

export function announcedWritesOf(moduleGraph: ModuleGraph, module: Module): Write[] | undefined {
  return writesByGraph.get(moduleGraph)?.get(module);
}

export function announceWrites(source: ReplaceSource, context: RenderContext): void {
  const writes = announcedWritesOf(context.moduleGraph, context.module);
  if (!writes) return;
  const { refreshExports } = RuntimeGlobals;
  context.runtimeRequirements.add(refreshExports);
  const text = String(source.original().source());
  // One assignment may change several variables. Of two that end together, the inner closes first.
  const distinct = new Map(writes.map((write) => [`${write.range} ${write.isLoopBody}`, write]));
  const ordered = [...distinct.values()]
    .filter(({ owner }) => isLive(context.live, owner))
    .sort((a, b) => b.range[0] - a.range[0] || a.range[1] - b.range[1] || (a.isLoopBody ? 1 : -1));
  for (const { range, isLoopBody } of ordered.toReversed()) {
    source.insert(range[0], isLoopBody ? `{ ${refreshExports}(); ` : ` ${refreshExports}(`);
  }
  for (const { range, isLoopBody } of ordered) source.insert(range[1], isLoopBody ? " }" : ")");
  const openEnds = ordered.filter((write) => !write.isLoopBody && wouldContinue(text, write.range[1]));
  for (const end of new Set(openEnds.map(({ range }) => range[1]))) source.insert(end, ";");
}

function wouldContinue(text: string, end: number): boolean {
  CONTINUATION.lastIndex = end;
  const next = CONTINUATION.exec(text)?.[1];
  // An operator continued `n++` as well.
  return next !== undefined && (text[end - 1] === "}" || "([`".includes(next));
}
