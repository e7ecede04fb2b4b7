/** Names for modules and chunks that are the same in every checkout. Ids and file names derive from them. */
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { compareStrings } from "../../support/compare";
import { createHash } from "../../support/hash";
import { makePathsRelative } from "../../support/paths";

const MAX_CHUNK_NAME_LENGTH = 100;

export function shortHash(text: string, length: number): string {
  return createHash("md4").update(text).digest("hex").slice(0, length);
}

// Modules outlive a compilation, so a rebuild finds most names here.
const knownFullNames = new WeakMap<Module, { context: string; identifier: string; name: string }>();

/** The identifier, with its paths made relative. Hoisting more modules into one does not change its name. */
export function fullModuleName(anyModule: Module & { rootModule?: Module }, context: string): string {
  const module = anyModule.rootModule ?? anyModule;
  const identifier = module.identifier();
  const known = knownFullNames.get(module);
  if (known?.context === context && known.identifier === identifier) return known.name;
  const name = makePathsRelative(context, identifier);
  knownFullNames.set(module, { context, identifier, name });
  return name;
}

/** Readable, such as "./src/app.js", but the same for one file under different loaders. May be empty. */
export function shortModuleName(module: Module, context: string): string {
  const name = module.libIdent({ context }) || makePathsRelative(context, module.nameForCondition() ?? "");
  // The table of modules is keyed by strings, where "12" would be the numbered module 12.
  return String(Number(name)) === name ? `_${name}` : name;
}

export function longModuleName(module: Module, context: string): string {
  return `${shortModuleName(module, context)}?${shortHash(fullModuleName(module, context), 4)}`;
}

/** "./src/app.js" becomes "src_app_js". */
export function toFileNamePart(request: string): string {
  return request.replace(/^(\.\.?\/)+/, "").replace(/^[.-]+|[^\w-]+/g, "_");
}

export function limitLength(name: string, delimiter: string): string {
  if (name.length < MAX_CHUNK_NAME_LENGTH) return name;
  const suffix = delimiter + shortHash(name, 6);
  return name.slice(0, MAX_CHUNK_NAME_LENGTH - suffix.length) + suffix;
}

/** The chunk's own name, or else its hints and the modules at its roots. */
export function readableChunkName(
  chunk: Chunk,
  chunkGraph: ChunkGraph,
  delimiter: string,
  nameModule: (module: Module) => string,
): string {
  if (chunk.name) return chunk.name;
  const roots = chunkGraph.getChunkRootModules(chunk).map((module) => toFileNamePart(nameModule(module)));
  const parts = [...[...chunk.idNameHints].sort(), ...roots.sort()];
  return limitLength(parts.filter(Boolean).join(delimiter), delimiter);
}

export function fullChunkName(chunk: Chunk, chunkGraph: ChunkGraph, context: string): string {
  if (chunk.name) return chunk.name;
  const roots = chunkGraph.getChunkRootModules(chunk).map((module) => fullModuleName(module, context));
  return roots.sort().join();
}

export function sortedByName<Item>(
  items: Item[],
  nameOf: (item: Item) => string,
): { item: Item; name: string }[] {
  return items.map((item) => ({ item, name: nameOf(item) })).sort((a, b) => compareStrings(a.name, b.name));
}
