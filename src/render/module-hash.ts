import { hash } from "node:crypto";
import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOutput } from "../config/types";
import type { Module } from "../graph/Module";
import type { RuntimeSpec } from "../graph/runtime";
import { type Hash, createHash, fingerprint } from "../support/hash";
import { describeResult } from "./output-hash";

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
