import type { Compiler } from "../../compiler/Compiler";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import type { Foreign, OpenRecord } from "../../support/foreign";
import { fn, instance, nonEmptyString, object, oneOrMany, relativePath, string, union } from "../schema";

export interface ChunkPathData {
  id?: string | number | null;
  name?: string | null;
  hash?: string;
  renderedHash?: string;
  hashWithLength?: (length: number) => string;
  contentHash?: Record<string, string>;
  contentHashWithLength?: Record<string, (length: number) => string>;
}

export interface ModulePathData {
  id: string | number;
  hash: string;
  hashWithLength?: (length: number) => string;
}

/** What fills the placeholders of a filename template. */
export interface PathData {
  chunkGraph?: ChunkGraph;
  hash?: string;
  hashWithLength?: (length: number) => string;
  chunk?: Chunk | ChunkPathData;
  module?: Module | ModulePathData;
  runtime?: string | Set<string>;
  filename?: string;
  basename?: string;
  query?: string;
  contentHashType?: string;
  /** The encoding that the given hashes are in. */
  hashDigest?: string;
  contentHash?: string;
  /** `hash` and `contentHash` before they were cut to `output.hashDigestLength`. */
  fullHash?: string;
  contentHashFull?: string;
  contentHashWithLength?: (length: number) => string;
  noChunkHash?: boolean;
  url?: string;
  local?: string;
  uniqueName?: string;
  prepareId?: (id: string | number) => string | number;
}

export type FilenameFunction = (pathData: PathData, assetInfo?: OpenRecord) => string;
export type FilenameTemplate = string | FilenameFunction;

/**
 * The types of a published plugin name webpack's own classes, which TypeScript cannot know to be ours at run time.
 * `Function` lets those in, while a plugin that is written in place still has its parameter typed.
 */
export type PluginApply<Target> = ((target: Target) => void) | Function;

export interface WebpackPluginInstance {
  apply: PluginApply<Compiler>;
  [property: string]: Foreign;
}
export type WebpackPluginFunction = (this: Compiler, compiler: Compiler) => void;

export const filenameTemplate = union(relativePath, fn<FilenameFunction>());
export const publicPath = union(string, fn<FilenameFunction>());
export const plugin = union(instance<WebpackPluginInstance>("apply"), fn<WebpackPluginFunction>());
export const hashFunction = union(nonEmptyString, fn<new () => Foreign>());
export const globCondition = object(
  {
    /** One or more patterns such as `src/*.js`, of which the path must match one. */
    glob: oneOrMany(nonEmptyString),
  },
  ["glob"],
);
