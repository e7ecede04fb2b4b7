// What a build looked like, as far as the next one must know to write an update. It lives in the records.
import type { Compilation } from "../compiler/Compilation";
import type { Chunk, ChunkId } from "../graph/Chunk";
import type { ChunkGroup } from "../graph/ChunkGroup";
import { runtimeNames } from "../graph/runtime";
import type { RuntimeModule } from "../render/RuntimeModule";
import { fingerprint } from "../support/hash";
import { HotRuntimeModule } from "./HotRuntimeModule";

export type Hashes = Record<string, string>;

export interface ChunkRecord {
  id: ChunkId;
  runtimes: string[];
  /** By module id. */
  modules: Hashes;
  /** By the keys of `replaceableRuntimeModules`. */
  runtimeModules: Hashes;
}

export interface BuildRecord {
  hash: string;
  chunks: ChunkRecord[];
  /** The chunks that each entry point and each `import()` loads. */
  loads: Record<string, ChunkId[]>;
}

export function recordBuild(compilation: Compilation): BuildRecord {
  const loads: BuildRecord["loads"] = {};
  for (const group of compilation.chunkGroups) {
    const ids = group.chunks.map((chunk) => chunk.id!);
    for (const key of keysOf(group, compilation)) loads[key] = [...(loads[key] ?? []), ...ids];
  }
  const chunks = Array.from(compilation.chunks, (chunk) => recordChunk(chunk, compilation));
  return { hash: compilation.hash!, chunks, loads };
}

/** The runtime modules that an update may run again, each under a key that is the same in the next build. */
export function replaceableRuntimeModules(
  chunk: Chunk,
  { chunkGraph }: Compilation,
): Map<string, RuntimeModule> {
  const modules = new Map<string, RuntimeModule>();
  for (const module of chunkGraph.getChunkRuntimeModulesInOrder(chunk)) {
    if (module instanceof HotRuntimeModule) continue;
    let key = module.name;
    while (modules.has(key)) key += "+";
    modules.set(key, module);
  }
  return modules;
}

function recordChunk(chunk: Chunk, compilation: Compilation): ChunkRecord {
  const { chunkGraph } = compilation;
  const modules = chunkGraph.summarize(chunk, "hashes by id", () => {
    const hashes: Hashes = Object.create(null);
    for (const module of chunkGraph.getChunkModulesIterable(chunk)) {
      const id = chunkGraph.getModuleId(module);
      if (id !== null) hashes[id] = chunkGraph.getModuleHash(module, chunk.runtime);
    }
    return hashes;
  });
  const runtimeModules: Hashes = {};
  for (const [key, module] of replaceableRuntimeModules(chunk, compilation)) {
    runtimeModules[key] = fingerprint(module.getGeneratedCode() ?? "");
  }
  return { id: chunk.id!, runtimes: runtimeNames(chunk.runtime), modules, runtimeModules };
}

function keysOf(group: ChunkGroup, { requestShortener }: Compilation): string[] {
  if (group.isInitial()) return [`entry ${group.name}`];
  return group.origins.map(
    ({ module, request }) => `${module?.readableIdentifier(requestShortener)} ${request}`,
  );
}
