/**
 * Works out the update from one build to the next. A running application has one runtime and some of that
 * runtime's chunks, and it fetches the updates of those chunks alone. So each runtime gets a manifest.
 *
 * Code can also move to a chunk that the application never loaded, such as a new vendor chunk. Such a chunk
 * becomes a companion of the chunks that imply a need for it, and its update holds all of its modules.
 */
import type { ChunkId } from "../graph/Chunk";
import type { BuildRecord, ChunkRecord, Hashes } from "./build-record";

export interface UpdateManifest {
  /** Chunks that have an update. */
  c: ChunkId[];
  /** Chunks that are gone. */
  r: ChunkId[];
  /** Modules that are gone. */
  m: string[];
  /** By chunk id: further chunks to fetch for an application that has this one. */
  companions?: Record<string, ChunkId[]>;
  /** Modules that come with an update only because they moved. They need not be run again. */
  unchanged?: string[];
}

export interface ChunkUpdate {
  modules: Set<string>;
  runtimeModules: Set<string>;
}

export interface Update {
  manifests: Map<string, UpdateManifest>;
  chunks: Map<ChunkId, ChunkUpdate>;
}

type ChunksById = Map<ChunkId, ChunkRecord>;

/** How one chunk differs from its namesake in the last build. */
interface ChunkDiff extends ChunkUpdate {
  hasNewModules: boolean;
  lostModules: string[];
}

export function diffBuilds(before: BuildRecord, after: BuildRecord): Update {
  const oldChunks = byId(before.chunks);
  const diffs = new Map(after.chunks.map((chunk) => [chunk.id, diffChunk(oldChunks.get(chunk.id), chunk)]));
  const joins = findJoins(before, after);
  const newByRuntime = groupByRuntime(after);
  const update: Update = { manifests: new Map(), chunks: new Map() };
  const oldByRuntime = groupByRuntime(before);
  for (const [runtime, had] of oldByRuntime) {
    const has = newByRuntime.get(runtime) ?? new Map();
    update.manifests.set(runtime, diffRuntime(had, has, diffs, joins, update.chunks));
  }
  // Runtimes share a chunk's update, so what it holds is known only now.
  for (const [runtime, manifest] of update.manifests) {
    const moved = manifest.c.filter(
      (id) => manifest.companions || diffs.get(id)!.hasNewModules || update.chunks.get(id) !== diffs.get(id),
    );
    if (moved.length === 0) continue;
    const unchanged = findUnchanged(
      oldByRuntime.get(runtime)!,
      moved.map((id) => newByRuntime.get(runtime)!.get(id)!),
      update.chunks,
    );
    if (unchanged.length > 0) manifest.unchanged = unchanged;
  }
  return update;
}

function diffRuntime(
  had: ChunksById,
  has: ChunksById,
  diffs: Map<ChunkId, ChunkDiff>,
  joins: [old: ChunkId, joined: ChunkId][],
  updates: Update["chunks"],
): UpdateManifest {
  const manifest: UpdateManifest = { c: [], r: [], m: [] };
  const updated = new Set<ChunkId>();
  const removedModules = new Set<string>();
  const addCompanion = (oldId: ChunkId, companion: ChunkRecord): void => {
    const companions = ((manifest.companions ??= {})[oldId] ??= []);
    if (companions.includes(companion.id)) return;
    companions.push(companion.id);
    updated.add(companion.id);
    const { runtimeModules } = diffs.get(companion.id)!;
    updates.set(companion.id, { modules: new Set(Object.keys(companion.modules)), runtimeModules });
  };
  let homes: Map<string, ChunkRecord[]> | undefined;
  for (const [id, oldChunk] of had) {
    const diff = has.has(id) ? diffs.get(id) : undefined;
    if (!diff) manifest.r.push(id);
    if (diff && diff.modules.size + diff.runtimeModules.size > 0) {
      updated.add(id);
      if (!updates.has(id)) updates.set(id, diff);
    }
    for (const moduleId of diff?.lostModules ?? Object.keys(oldChunk.modules)) {
      homes ??= homesOfModules(has);
      const newHomes = homes.get(moduleId);
      if (!newHomes) removedModules.add(moduleId);
      for (const home of newHomes ?? []) addCompanion(id, home);
    }
  }
  for (const [id, joinedId] of joins) {
    if (had.has(id) && has.has(joinedId)) addCompanion(id, has.get(joinedId)!);
  }
  return { ...manifest, c: [...updated], m: [...removedModules] };
}

function diffChunk(before: ChunkRecord | undefined, after: ChunkRecord): ChunkDiff {
  const oldModules = before?.modules ?? {};
  // A patched build has the very same table for a chunk that it did not touch.
  const isUntouched = oldModules === after.modules;
  const modules = isUntouched ? new Set<string>() : changedKeys(oldModules, after.modules);
  return {
    modules,
    runtimeModules: changedKeys(before?.runtimeModules ?? {}, after.runtimeModules),
    hasNewModules: [...modules].some((id) => !Object.hasOwn(oldModules, id)),
    lostModules: isUntouched ? [] : Object.keys(oldModules).filter((id) => !Object.hasOwn(after.modules, id)),
  };
}

function changedKeys(before: Hashes, after: Hashes): Set<string> {
  return new Set(Object.keys(after).filter((key) => before[key] !== after[key]));
}

/** Pairs each chunk that an entry point or `import()` now also loads with those that it loaded before. */
function findJoins(before: BuildRecord, after: BuildRecord): [ChunkId, ChunkId][] {
  return Object.entries(after.loads).flatMap(([key, ids]) => {
    const oldIds = before.loads[key] ?? [];
    const joined = ids.filter((id) => !oldIds.includes(id));
    return joined.flatMap((id) => oldIds.map((oldId): [ChunkId, ChunkId] => [oldId, id]));
  });
}

function findUnchanged(had: ChunksById, chunks: ChunkRecord[], updates: Update["chunks"]): string[] {
  const oldHomes = homesOfModules(had);
  const unchanged = new Set<string>();
  for (const chunk of chunks) {
    for (const id of updates.get(chunk.id)!.modules) {
      if (oldHomes.get(id)?.every((home) => home.modules[id] === chunk.modules[id])) unchanged.add(id);
    }
  }
  return [...unchanged];
}

function homesOfModules(chunks: ChunksById): Map<string, ChunkRecord[]> {
  const homes = new Map<string, ChunkRecord[]>();
  for (const chunk of chunks.values()) {
    for (const id of Object.keys(chunk.modules)) {
      const list = homes.get(id);
      if (list) list.push(chunk);
      else homes.set(id, [chunk]);
    }
  }
  return homes;
}

function groupByRuntime(build: BuildRecord): Map<string, ChunksById> {
  const groups = new Map<string, ChunksById>();
  for (const chunk of build.chunks) {
    for (const runtime of chunk.runtimes) {
      groups.set(runtime, (groups.get(runtime) ?? new Map()).set(chunk.id, chunk));
    }
  }
  return groups;
}

function byId(chunks: ChunkRecord[]): ChunksById {
  return new Map(chunks.map((chunk) => [chunk.id, chunk]));
}

/** For runtimes that must share one manifest file. */
export function mergeManifests(a: UpdateManifest, b: UpdateManifest): UpdateManifest {
  const union = <T>(first: T[] = [], second: T[] = []): T[] => [...new Set([...first, ...second])];
  const merged: UpdateManifest = { c: union(a.c, b.c), r: union(a.r, b.r), m: union(a.m, b.m) };
  for (const id of Object.keys({ ...a.companions, ...b.companions })) {
    (merged.companions ??= {})[id] = union(a.companions?.[id], b.companions?.[id]);
  }
  if (a.unchanged || b.unchanged) merged.unchanged = union(a.unchanged, b.unchanged);
  return merged;
}
