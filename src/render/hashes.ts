import type { Compilation } from "../compiler/Compilation";
import { compareIds } from "../support/compare";
import { type Hash, createHash } from "../support/hash";
import { ChunkHasher } from "./ChunkHasher";
import { createOutputHash, hashOfResult } from "./source-hash";

/** A module's hash covers what it was built from, its id and, once there is some, its generated code. */
export function prepareModuleHashes(compilation: Compilation): void {
  const { chunkGraph, runtimeTemplate, outputOptions } = compilation;
  chunkGraph.renderedHashLength = outputOptions.hashDigestLength;
  chunkGraph.hashModule = (module, runtime) => {
    const hash = createHash(outputOptions.hashFunction);
    module.updateHash(hash, { chunkGraph, runtime, runtimeTemplate });
    const result = compilation.codeGenerationResults.find(module, runtime);
    hash.update(`${chunkGraph.getModuleId(module)} ${result ? hashOfResult(result) : ""}`);
    return hash.digest(outputOptions.hashDigest);
  };
}

/** Gives every chunk its hashes, and the compilation its own. */
export function hashCompilation(compilation: Compilation): void {
  const { outputOptions } = compilation;
  compilation.hash = compilation.fullHash = undefined;
  const hasher = new ChunkHasher(compilation);
  hasher.hashAll();

  const hash = createOutputHash(outputOptions);
  for (const child of compilation.children) hash.update(child.hash ?? "");
  updateWithProblems(hash, compilation);
  for (const chunk of [...compilation.chunks].sort((a, b) => compareIds(a.id, b.id)))
    hash.update(chunk.hash!);
  compilation.hooks.fullHash.call(hash);
  compilation.fullHash = hash.digest(outputOptions.hashDigest);
  compilation.hash = compilation.fullHash.slice(0, outputOptions.hashDigestLength);

  hasher.completeWithFullHash();
}

/** A dev server tells its pages of a new problem only if the hash has changed. */
function updateWithProblems(hash: Hash, { errors, warnings, compiler }: Compilation): void {
  const messages = [...errors, ...warnings].map((problem) => String(problem?.message ?? problem));
  for (const message of messages.sort()) hash.update(message.replaceAll(compiler.context, ""));
}
