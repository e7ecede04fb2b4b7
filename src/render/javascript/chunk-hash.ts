import type { Compilation } from "../../compiler/Compilation";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import { fingerprint } from "../../support/hash";
import { PROVISIONAL_HASH } from "../chunk-filename";
import { createOutputHash } from "../output-hash";
import { renderBootstrap } from "./bootstrap";
import { javascriptHooks } from "./hooks";
import { inTableOrder, javascriptModules } from "./module-table";

/** A hash of everything that goes into the chunk's JavaScript file, and of nothing else. */
export function hashJavascript(compilation: Compilation, chunk: Chunk, context: ChunkHashContext): string {
  const { chunkGraph, outputOptions } = compilation;
  const { iife, module: isModule, pathinfo, environment } = outputOptions;
  const hashOf = (module: Module) => chunkGraph.getModuleHash(module, chunk.runtime);
  const parts = [
    JSON.stringify([iife, isModule, pathinfo, environment.arrowFunction, outputOptions.sourcePrefix]),
    chunkGraph.summarize(chunk, "hash of scripts", () =>
      fingerprint(inTableOrder(javascriptModules(chunk, chunkGraph), compilation).map(hashOf).join()),
    ),
    ...chunkGraph.getChunkRuntimeModulesInOrder(chunk).map(hashOf),
    ...[...chunkGraph.getChunkEntryModulesIterable(chunk)].map((module) => chunkGraph.getModuleId(module)),
  ];
  const forBootstrap = { ...context, chunk, hash: PROVISIONAL_HASH };
  parts.push(chunk.hasRuntime() ? JSON.stringify(renderBootstrap(forBootstrap)) : String(chunk.ids));

  const hash = createOutputHash(outputOptions).update(fingerprint(parts.join()));
  javascriptHooks(compilation).chunkHash.call(chunk, hash, context);
  return hash.digest(outputOptions.hashDigest);
}
