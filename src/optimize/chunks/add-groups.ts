// Adding chunks and chunk groups to a compilation. Asking again for a name gives what already has it.
import type { Compilation } from "../../compiler/Compilation";
import type { EntryOptions } from "../../config/types";
import type { DependencyLocation } from "../../diagnostics/location";
import { Chunk } from "../../graph/Chunk";
import { ChunkGraph } from "../../graph/ChunkGraph";
import { ChunkGroup, type ChunkGroupOptions } from "../../graph/ChunkGroup";
import { Entrypoint } from "../../graph/Entrypoint";
import type { Module } from "../../graph/Module";

/** The code that asks for a group. */
export type Origin = [module?: Module, loc?: DependencyLocation, request?: string];

export function addChunk(compilation: Compilation, name?: string | null): Chunk {
  const chunk = (name && compilation.namedChunks.get(name)) || new Chunk(name);
  compilation.chunks.add(chunk);
  ChunkGraph.setChunkGraphForChunk(chunk, compilation.chunkGraph);
  if (name) compilation.namedChunks.set(name, chunk);
  return chunk;
}

export function addChunkInGroup(
  compilation: Compilation,
  nameOrOptions: string | ChunkGroupOptions,
  origin: Origin,
): ChunkGroup {
  const options = typeof nameOrOptions === "string" ? { name: nameOrOptions } : nameOrOptions;
  const existing = options.name ? compilation.namedChunkGroups.get(options.name) : undefined;
  existing?.addOptions(options);
  return withOrigin(existing ?? addGroup(compilation, new ChunkGroup(options)), origin);
}

/** The entry point of a worker, which brings its own runtime. */
export function addAsyncEntrypoint(
  compilation: Compilation,
  options: EntryOptions,
  origin: Origin,
): Entrypoint {
  const existing = options.name ? compilation.namedChunkGroups.get(options.name) : undefined;
  if (existing?.isEntrypoint()) return withOrigin(existing, origin);
  const entrypoint = addEntrypoint(compilation, new Entrypoint(options, false));
  entrypoint.setRuntimeChunk(entrypoint.getEntrypointChunk());
  compilation.asyncEntrypoints.push(entrypoint);
  return withOrigin(entrypoint, origin);
}

export function addEntrypoint(compilation: Compilation, entrypoint: Entrypoint): Entrypoint {
  const [chunk] = addGroup(compilation, entrypoint).chunks;
  const { filename } = entrypoint.options;
  if (filename) chunk.filenameTemplate = filename;
  entrypoint.setEntrypointChunk(chunk);
  return entrypoint;
}

/** A group starts with one chunk, of its own name. */
function addGroup<Group extends ChunkGroup>(compilation: Compilation, group: Group): Group {
  const chunk = compilation.addChunk(group.name);
  group.pushChunk(chunk);
  chunk.addGroup(group);
  compilation.chunkGroups.push(group);
  if (group.name) compilation.namedChunkGroups.set(group.name, group);
  return group;
}

function withOrigin<Group extends ChunkGroup>(group: Group, [module, loc, request]: Origin): Group {
  if (module) group.addOrigin(module, loc!, request!);
  return group;
}
