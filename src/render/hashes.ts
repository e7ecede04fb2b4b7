import { hash } from "node:crypto";
import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOutput } from "../config/types";
import type { Module } from "../graph/Module";
import type { RuntimeSpec } from "../graph/runtime";
import { compareIds } from "../support/compare";
import { type Hash, createHash, fingerprint } from "../support/hash";
import { ChunkHasher } from "./ChunkHasher";
import { createOutputHash, describeResult } from "./output-hash";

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

const LONGEST_KEPT_INPUT = 256;

/** Gathers what a module would hash, since one digest of it all is far cheaper than many small updates. */
class HashInput implements Hash {
  text = "";

  update(data: string | Buffer): this {
    this.text += typeof data === "string" && data.length <= LONGEST_KEPT_INPUT ? data : fingerprint(data);
    return this;
  }

  digest(): never {
    throw new Error("updateHash() must leave digest() to its caller.");
  }
}

/** With the default settings, any 32 hex digits will do, and Node has no fast MD4. */
function digest(input: string, { hashFunction, hashDigest }: ResolvedOutput): string {
  if (hashFunction === "md4" && hashDigest === "hex") return hash("sha1", input).slice(0, 32);
  return createHash(hashFunction).update(input).digest(hashDigest);
}

/** A module's hash covers what it was built from, its id and, once there is some, its generated code. */
export function hashModule(compilation: Compilation, module: Module, runtime: RuntimeSpec): string {
  const { chunkGraph, runtimeTemplate, outputOptions } = compilation;
  const result = compilation.codeGenerationResults.find(module, runtime);
  const results = compilation.reuse.records?.resultsWith(module, result);
  if (results?.hash) return results.hash;
  const recorded = new HashInput();
  module.updateHash(recorded, { chunkGraph, runtime, runtimeTemplate });
  const input = `${recorded.text} ${chunkGraph.getModuleId(module)} ${result ? describeResult(result) : ""}`;
  const moduleHash = digest(input, outputOptions);
  if (results) results.hash = moduleHash;
  return moduleHash;
}
