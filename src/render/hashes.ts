import type { Compilation } from "../compiler/Compilation";
import { compareIds } from "../support/compare";
import type { Hash } from "../support/hash";
import { ChunkHasher } from "./ChunkHasher";
import { hashModule } from "./module-hash";
import { createOutputHash } from "./output-hash";

/** Modules are hashed on demand, so that a hash that is asked for late covers the generated code. */
export function prepareModuleHashes(compilation: Compilation): void {
  compilation.chunkGraph.renderedHashLength = compilation.outputOptions.hashDigestLength;
  compilation.chunkGraph.hashModule = (module, runtime) => hashModule(compilation, module, runtime);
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
  for (const chunk of [...compilation.chunks].sort((a, b) => compareIds(a.id, b.id))) {
    hash.update(chunk.hash!);
  }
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
