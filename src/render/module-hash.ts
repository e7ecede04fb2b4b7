import type { Compilation } from "../compiler/Compilation";
import type { Module } from "../graph/Module";
import type { RuntimeSpec } from "../graph/runtime";
import { type Hash, createHash, fingerprint } from "../support/hash";
import { describeResult } from "./source-hash";

const LONGEST_KEPT_INPUT = 256;

/** Notes what a module would hash. A rebuild compares that, which is far cheaper than a digest. */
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

const lastHashes = new WeakMap<Module, { input: string; hash: string }>();

/** A module's hash covers what it was built from, its id and, once there is some, its generated code. */
export function hashModule(compilation: Compilation, module: Module, runtime: RuntimeSpec): string {
  const { chunkGraph, runtimeTemplate, outputOptions } = compilation;
  const recorded = new HashInput();
  module.updateHash(recorded, { chunkGraph, runtime, runtimeTemplate });
  const result = compilation.codeGenerationResults.find(module, runtime);
  const input = `${recorded.text} ${chunkGraph.getModuleId(module)} ${result ? describeResult(result) : ""}`;
  let last = lastHashes.get(module);
  if (last?.input !== input) {
    last = {
      input,
      hash: createHash(outputOptions.hashFunction).update(input).digest(outputOptions.hashDigest),
    };
    lastHashes.set(module, last);
  }
  return last.hash;
}
