import type { Compilation } from "../compiler/Compilation";
import type { CodeGenerationResult, Module } from "../graph/Module";
import type { RuntimeSpec } from "../graph/runtime";
import { type Hash, createHash, fingerprint } from "../support/hash";
import { isKeptWhileUnaffected } from "./CodeMemory";
import { describeResult } from "./output-hash";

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

const lastHashes = new WeakMap<Module, { input: string; hash: string; result?: CodeGenerationResult }>();

/** A module's hash covers what it was built from, its id and, once there is some, its generated code. */
export function hashModule(compilation: Compilation, module: Module, runtime: RuntimeSpec): string {
  const { chunkGraph, runtimeTemplate, outputOptions } = compilation;
  const result = compilation.codeGenerationResults.find(module, runtime);
  let last = lastHashes.get(module);
  if (result && last?.result === result) return last.hash;
  const recorded = new HashInput();
  module.updateHash(recorded, { chunkGraph, runtime, runtimeTemplate });
  const input = `${recorded.text} ${chunkGraph.getModuleId(module)} ${result ? describeResult(result) : ""}`;
  if (last?.input !== input) {
    last = {
      input,
      hash: createHash(outputOptions.hashFunction).update(input).digest(outputOptions.hashDigest),
    };
    lastHashes.set(module, last);
  }
  last.result = result && isKeptWhileUnaffected(result) ? result : undefined;
  return last.hash;
}
