/**
 * What modules and chunks are called when ids are made for them. Users' file names, records and DLL manifests hold
 * these texts, so a change here is a change of format.
 */
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { createHash } from "../../support/hash";
import { makePathsRelative } from "../../support/paths";

export interface Naming<Item> {
  /** The same in every checkout. Items are ordered by it, and numeric ids are hashes of it. */
  key(item: Item): string;
  /** A readable id, such as `./src/a.js`, or "" if there is none. `isAmbiguous` adds a hash: `./src/a.js?7f26`. */
  label(item: Item, isAmbiguous: boolean): string;
}

const LONGEST_FILE_NAME = 100;
const CUT_NAME_HASH_LENGTH = 6;

export function hexDigest(text: string, length: number): string {
  return createHash("md4").update(text).digest("hex").slice(0, length);
}

/** The module's identifier with relative paths. A concatenated module goes by its root, whatever else it holds. */
export function moduleKey(module: Module & { rootModule?: Module }, context: string): string {
  return makePathsRelative(context, (module.rootModule ?? module).identifier());
}

export function moduleNaming(context: string): Naming<Module> {
  return {
    key: (module) => moduleKey(module, context),
    label(module, isAmbiguous) {
      const path =
        module.libIdent({ context }) || makePathsRelative(context, module.nameForCondition() ?? "");
      // As a key of the module table, "12" would be the same as the numeric id 12.
      const prefix = String(Number(path)) === path ? "_" : "";
      return prefix + path + (isAmbiguous ? `?${hexDigest(moduleKey(module, context), 4)}` : "");
    },
  };
}

/** A chunk without a name is called after its hints and the modules that it starts from: `vendors-src_a_js`. */
export function chunkNaming(chunkGraph: ChunkGraph, context: string, delimiter = "-"): Naming<Chunk> {
  const modules = moduleNaming(context);
  const mapRoots = (chunk: Chunk, describe: (module: Module) => string) =>
    chunkGraph.getChunkRootModules(chunk).map(describe).sort();
  return {
    key: (chunk) => chunk.name || mapRoots(chunk, modules.key).join(),
    label(chunk, isAmbiguous) {
      if (chunk.name) return chunk.name;
      // As in webpack, scripts come first, and other modules in the order of their types.
      const typeOf = ({ type }: Module) => (type === "javascript/auto" ? "" : type);
      const roots = mapRoots(
        chunk,
        (module) => `${typeOf(module)} ${pathAsWord(modules.label(module, isAmbiguous))}`,
      ).map((typed) => typed.slice(typed.indexOf(" ") + 1));
      const words = [...chunk.idNameHints].sort().concat(roots);
      return fitFileName(words.filter(Boolean).join(delimiter), delimiter);
    },
  };
}

/** `../src/a.js` becomes `src_a_js`. No result starts with a dot or a dash, as hidden files and flags do. */
export function pathAsWord(path: string): string {
  const segments = path.split("/");
  while (segments.length > 1 && (segments[0] === "." || segments[0] === "..")) segments.shift();
  return segments
    .join("/")
    .replace(/^[-.]+/, "_")
    .split(/[^\w-]+/)
    .join("_");
}

/** File systems limit the length of a name, so the end of a long one gives way to a hash of the whole. */
export function fitFileName(name: string, delimiter: string): string {
  if (name.length < LONGEST_FILE_NAME) return name;
  const ending = delimiter + hexDigest(name, CUT_NAME_HASH_LENGTH);
  return name.slice(0, LONGEST_FILE_NAME - ending.length) + ending;
}
