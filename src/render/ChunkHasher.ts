/**
 * Hashes chunks. The difficulty is that code in one chunk can hold the hash of another, or of the compilation.
 *
 * Round one hashes each chunk after those whose files it names, with a stand-in for the compilation's hash.
 * Round two, when that hash is known, writes the code that held the stand-in again. A chunk whose code changes
 * gets new hashes, and so do those that name it. Chunks that name each other in a cycle have no such order:
 * they take the compilation's hash into theirs, which covers all that they could depend on.
 */
import type { Compilation } from "../compiler/Compilation";
import { chunkFailed } from "../diagnostics/catalogue/render";
import { toError, type WebpackError } from "../diagnostics/WebpackError";
import type { Chunk } from "../graph/Chunk";
import { compareIds } from "../support/compare";
import { PROVISIONAL_HASH, watchChunkNaming } from "./chunk-filename";
import { hashJavascript } from "./javascript/render-chunk";
import { createOutputHash, describeResult } from "./output-hash";
import type { RuntimeModule } from "./RuntimeModule";

export class ChunkHasher {
  private inProgress: Chunk[] = [];
  /** In the order in which they were finished. */
  private hashed = new Set<Chunk>();
  private namedBy = new Map<Chunk, Set<Chunk>>();
  private dependOnEverything = new Set<Chunk>();

  constructor(private compilation: Compilation) {}

  hashAll(): void {
    const { chunks, chunkGraph } = this.compilation;
    // Plugins' runtime modules read other chunks' hashes without notice, so plain chunks go first.
    const rank = (chunk: Chunk) => {
      if (chunk.hasRuntime()) return chunk.canBeInitial() ? 3 : 2;
      if (chunkGraph.getNumberOfEntryModules(chunk) > 0) return 4;
      return chunk.canBeInitial() ? 1 : 0;
    };
    const ordered = [...chunks].sort((a, b) => rank(a) - rank(b) || compareIds(a.id, b.id));
    watchChunkNaming(this.compilation, {
      needsHashOf: (chunk) => this.noteNamed(chunk),
      needsFullHash: () => this.dependOnEverything.add(this.inProgress.at(-1)!),
    });
    for (const chunk of ordered) if (!this.hashed.has(chunk)) this.hashChunk(chunk);
    watchChunkNaming(this.compilation, undefined);
  }

  completeWithFullHash(): void {
    const { chunkGraph, fullHash } = this.compilation;
    const changed = new Set(this.dependOnEverything);
    for (const chunk of changed) this.mixIn(chunk, fullHash!);
    for (const chunk of this.hashed) {
      let news = "";
      for (const module of chunkGraph.getChunkRuntimeModulesInOrder(chunk)) {
        if (!module.fullHash && !module.dependentHash) continue;
        const before = module._cachedGeneratedCode;
        const hash = this.generate(chunk, module);
        if (module._cachedGeneratedCode !== before) news += hash;
      }
      for (const named of this.namedBy.get(chunk) ?? []) if (changed.has(named)) news += named.hash;
      if (news === "" || changed.has(chunk)) continue;
      this.mixIn(chunk, news);
      changed.add(chunk);
    }
  }

  private noteNamed(named: Chunk): void {
    const namer = this.inProgress.at(-1)!;
    this.namedBy.set(namer, (this.namedBy.get(namer) ?? new Set<Chunk>()).add(named));
    if (this.hashed.has(named)) return;
    const cycleStart = this.inProgress.indexOf(named);
    if (cycleStart < 0) this.hashChunk(named);
    else for (const chunk of this.inProgress.slice(cycleStart)) this.dependOnEverything.add(chunk);
  }

  private hashChunk(chunk: Chunk): void {
    const { hooks, chunkGraph, moduleGraph, runtimeTemplate, codeGenerationResults, outputOptions } =
      this.compilation;
    const context = { chunkGraph, moduleGraph, runtimeTemplate, codeGenerationResults };
    this.inProgress.push(chunk);
    chunk.hash = chunk.renderedHash = chunk.contentHash.javascript = PROVISIONAL_HASH;
    try {
      for (const module of chunkGraph.getChunkRuntimeModulesIterable(chunk)) this.generate(chunk, module);
      const javascriptHash = this.withDeclaredHashes(chunk, hashJavascript(this.compilation, chunk, context));
      const hash = createOutputHash(outputOptions).update(javascriptHash);
      chunk.updateHash(hash, chunkGraph);
      hooks.chunkHash.call(chunk, hash, context);
      this.setHash(chunk, hash.digest(outputOptions.hashDigest));
      this.setContentHash(chunk, "javascript", javascriptHash);
      hooks.contentHash.call(chunk);
    } catch (error) {
      this.report(chunk, error as WebpackError);
    }
    this.inProgress.pop();
    this.hashed.add(chunk);
  }

  /** Takes in the hashes of the chunks that plugins have said this one names. */
  private withDeclaredHashes(chunk: Chunk, hash: string): string {
    const named = [...this.compilation.getChunkHashDependencies(chunk)];
    for (const other of named) this.noteNamed(other);
    return named.length > 0 ? this.digest(hash + named.map((other) => other.hash).join()) : hash;
  }

  /** Writes the module's code anew, and returns its hash. */
  private generate(chunk: Chunk, module: RuntimeModule): string {
    const { chunkGraph, codeGenerationResults, codeGeneratedModules, outputOptions } = this.compilation;
    try {
      module._cachedGeneratedCode = undefined;
      module.getGeneratedCode();
    } catch (error) {
      module._cachedGeneratedCode = null;
      // One that waits for a hash gets another try in round two.
      const mayRecover = !this.compilation.hash && (module.fullHash || module.dependentHash);
      if (!mayRecover) this.report(chunk, error as WebpackError);
    }
    const result = module.codeGeneration();
    codeGenerationResults.add(module, chunk.runtime, result);
    codeGeneratedModules.add(module);
    const hash = this.digest(`${module.identifier()} ${module.stage} ${describeResult(result)}`);
    chunkGraph.setModuleHashes(module, chunk.runtime, hash, hash.slice(0, outputOptions.hashDigestLength));
    return hash;
  }

  private mixIn(chunk: Chunk, text: string): void {
    this.setHash(chunk, this.digest(chunk.hash + text));
    this.setContentHash(chunk, "javascript", this.digest(chunk.contentHash.javascript + text));
  }

  private setHash(chunk: Chunk, hash: string): void {
    chunk.hash = hash;
    chunk.renderedHash = hash.slice(0, this.compilation.outputOptions.hashDigestLength);
  }

  private setContentHash(chunk: Chunk, type: string, hash: string): void {
    chunk.contentHashFull[type] = hash;
    chunk.contentHash[type] = withLetter(hash.slice(0, this.compilation.outputOptions.hashDigestLength));
  }

  private digest(text: string): string {
    const { outputOptions } = this.compilation;
    return createOutputHash(outputOptions).update(text).digest(outputOptions.hashDigest);
  }

  private report(chunk: Chunk, error: WebpackError): void {
    const diagnostic = error.diagnostic ?? chunkFailed(error.message);
    this.compilation.errors.push(toError(diagnostic, { chunk, error, details: error.stack }));
  }
}

/** A minifier would turn a hash of digits alone into a number, where real content hashes cannot find it. */
export function withLetter(hash: string): string {
  return /^\d+$/.test(hash) ? `${"abcdef"[Number(hash[0]) % 6]}${hash.slice(1)}` : hash;
}
