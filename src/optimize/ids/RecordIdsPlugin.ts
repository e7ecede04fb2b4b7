import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { formatLocation } from "../../diagnostics/location";
import type { Chunk } from "../../graph/Chunk";
import { makePathsAbsolute, makePathsRelative } from "../../support/paths";
import { moduleKey } from "./naming";

type IdTable = Record<string, number>;

/** The part of the records that this plugin reads and writes. docs/chunks.md describes each key. */
interface RecordedIds {
  modules?: { byIdentifier?: IdTable; usedIds?: number[] };
  chunks?: { byName?: IdTable; bySource?: IdTable; usedIds?: number[] };
}

const NAME = "RecordIdsPlugin";
/** webpack lists a concatenated module under its root and a hash of its members. */
const MEMBERS_HASH = /\|[\da-f]{16,}$/;

/** Gives modules and chunks the numbers that they had in the last build. Named ids are stable by themselves. */
export class RecordIdsPlugin {
  apply(compiler: Compiler): void {
    // Unless a file or hot updates call for stable ids, a rebuild gives what a cold build would.
    compiler.hooks.watchRun.tap(NAME, ({ records, recordsInputPath, recordsOutputPath }) => {
      if (recordsInputPath || recordsOutputPath || records.hot) return;
      delete records.modules;
      delete records.chunks;
    });
    compiler.hooks.compilation.tap(NAME, (compilation) => {
      const { root } = compilation.compiler;
      const isNeeded =
        root.recordsInputPath ||
        root.recordsOutputPath ||
        root.watchMode ||
        root.hooks.readRecords.isUsed() ||
        root.hooks.emitRecords.isUsed();
      if (!isNeeded) return;
      const { hooks } = compilation;
      // A patched build has the ids of the build that it patches, which are on record.
      const inFullBuilds = (step: typeof reviveModuleIds) => (_items: unknown, records: RecordedIds) =>
        compilation.reuse.patch ? undefined : step(compilation, records);
      hooks.reviveModules.tap(NAME, inFullBuilds(reviveModuleIds));
      hooks.reviveChunks.tap(NAME, inFullBuilds(reviveChunkIds));
      hooks.recordModules.tap(NAME, inFullBuilds(recordModuleIds));
      hooks.recordChunks.tap(NAME, inFullBuilds(recordChunkIds));
    });
  }
}

function ascending(ids: number[]): number[] {
  return [...new Set(ids)].sort((a, b) => a - b);
}

function recordModuleIds({ modules, chunkGraph, compiler }: Compilation, records: RecordedIds): void {
  const byIdentifier: IdTable = ((records.modules ??= {}).byIdentifier ??= {});
  const used: number[] = [];
  for (const module of modules) {
    const id = chunkGraph.getModuleId(module);
    if (typeof id !== "number") continue;
    byIdentifier[moduleKey(module, compiler.context)] = id;
    used.push(id);
  }
  records.modules.usedIds = ascending(used);
}

function reviveModuleIds(compilation: Compilation, records: RecordedIds): void {
  const { chunkGraph } = compilation;
  const { context } = compilation.compiler;
  const { byIdentifier = {}, usedIds = [] } = records.modules ?? {};
  const recorded = new Map<string, number>();
  for (const [key, id] of Object.entries(byIdentifier)) {
    // With `portableRecords: false`, webpack writes absolute paths.
    const name = makePathsRelative(context, makePathsAbsolute(context, key.replace(MEMBERS_HASH, "")));
    recorded.set(key, id);
    if (!(name in byIdentifier)) recorded.set(name, id);
  }
  if (recorded.size === 0) return;
  const assigned = new Set([...compilation.modules].map((module) => chunkGraph.getModuleId(module)));
  for (const module of compilation.modules) {
    if (chunkGraph.getModuleId(module) !== null || chunkGraph.getNumberOfModuleChunks(module) === 0) continue;
    const id = recorded.get(moduleKey(module, context));
    if (id === undefined || assigned.has(id)) continue;
    assigned.add(id);
    chunkGraph.setModuleId(module, id);
  }
  compilation.usedModuleIds = new Set([...(compilation.usedModuleIds ?? []), ...usedIds]);
}

/** Where a chunk comes from: its place in each of its groups, and what asked for that group. */
function sourcesOf(chunk: Chunk, context: string): string[] {
  return [...chunk.groupsIterable].flatMap((group) => {
    const place = group.chunks.indexOf(chunk);
    if (group.name) return `${place} ${group.name}`;
    return group.origins.flatMap(({ module, request, loc }) => {
      if (!module) return [];
      const asked = makePathsRelative(context, request) || formatLocation(loc);
      return `${place} ${moduleKey(module, context)} ${asked}`;
    });
  });
}

function recordChunkIds({ chunks, compiler }: Compilation, records: RecordedIds): void {
  const byName: IdTable = ((records.chunks ??= {}).byName ??= {});
  const bySource: IdTable = (records.chunks.bySource ??= {});
  const used: number[] = [];
  for (const chunk of chunks) {
    if (typeof chunk.id !== "number") continue;
    if (chunk.name) byName[chunk.name] = chunk.id;
    for (const source of sourcesOf(chunk, compiler.context)) bySource[source] = chunk.id;
    used.push(chunk.id);
  }
  records.chunks.usedIds = ascending(used);
}

function reviveChunkIds(compilation: Compilation, records: RecordedIds): void {
  if (!records.chunks) return;
  const { byName = {}, bySource = {}, usedIds = [] } = records.chunks;
  const assigned = new Set([...compilation.chunks].map((chunk) => chunk.id));
  const revive = (recordedIds: (chunk: Chunk) => unknown[]) => {
    for (const chunk of compilation.chunks) {
      if (chunk.id !== null) continue;
      const id = recordedIds(chunk).find((id): id is number => typeof id === "number" && !assigned.has(id));
      if (id === undefined) continue;
      assigned.add(id);
      chunk.id = id;
      chunk.ids = [id];
    }
  };
  revive((chunk) => (chunk.name ? [byName[chunk.name]] : []));
  revive((chunk) => sourcesOf(chunk, compilation.compiler.context).map((source) => bySource[source]));
  compilation.usedChunkIds = new Set([...(compilation.usedChunkIds ?? []), ...usedIds]);
}
