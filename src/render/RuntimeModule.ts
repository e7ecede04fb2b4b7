import type { Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import type { Chunk } from "../graph/Chunk";
import type { ChunkGraph } from "../graph/ChunkGraph";
import { type CodeGenerationResult, Module } from "../graph/Module";
import { sourceOfGenerated } from "../make/module-source";
import type { Hash } from "../support/hash";

const SOURCE_TYPES: ReadonlySet<string> = new Set(["runtime"]);

/** A piece of the runtime. It belongs to one chunk, and writes its code once the chunks are final. */
export class RuntimeModule extends Module {
  static STAGE_NORMAL = 0;
  /** For helpers that others call while they are being set up. */
  static STAGE_BASIC = 5;
  /** For code that attaches handlers to the helpers of earlier stages. */
  static STAGE_ATTACH = 10;
  /** For code that starts something. */
  static STAGE_TRIGGER = 20;

  compilation!: Compilation;
  chunk!: Chunk;
  chunkGraph!: ChunkGraph;
  /** Whether the code holds the compilation's hash, and so is written again once that is known. */
  fullHash = false;
  /** Whether the code holds hashes of other chunks, with the same effect. */
  dependentHash = false;
  /** Named as in webpack, because plugins clear it. */
  _cachedGeneratedCode: string | null | undefined;

  constructor(
    public name: string,
    public stage = RuntimeModule.STAGE_NORMAL,
  ) {
    super("runtime");
    this.buildMeta = {};
    this.buildInfo = {};
  }

  attach(compilation: Compilation, chunk: Chunk, chunkGraph = compilation.chunkGraph): void {
    this.compilation = compilation;
    this.chunk = chunk;
    this.chunkGraph = chunkGraph;
  }

  generate(): string | null {
    throw new Error(`${this.constructor.name} must implement generate().`);
  }

  getGeneratedCode(): string | null {
    if (this._cachedGeneratedCode === undefined) this._cachedGeneratedCode = this.generate();
    return this._cachedGeneratedCode;
  }

  /** Whether the code gets a function scope of its own. */
  shouldIsolate(): boolean {
    return true;
  }

  override identifier(): string {
    return `webpack/runtime/${this.name}`;
  }

  override readableIdentifier(): string {
    return this.identifier();
  }

  override needBuild(_context: unknown, callback: (error: null, needed: boolean) => void): void {
    callback(null, false);
  }

  override build(...parameters: unknown[]): void {
    (parameters.at(-1) as () => void)();
  }

  override getSourceTypes(): ReadonlySet<string> {
    return SOURCE_TYPES;
  }

  override size(): number {
    return this.getGeneratedCode()?.length ?? 0;
  }

  override updateHash(hash: Hash): void {
    hash.update(`${this.name} ${this.stage}`);
  }

  override codeGeneration(): CodeGenerationResult {
    const code = this.getGeneratedCode();
    const sources = new Map<string, Source>();
    if (code) sources.set("runtime", sourceOfGenerated(this, code, this.identifier()));
    return { sources, runtimeRequirements: null };
  }
}
