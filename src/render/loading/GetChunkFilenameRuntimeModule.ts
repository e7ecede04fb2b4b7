import type { FilenameTemplate } from "../../config/types";
import type { Chunk, ChunkId } from "../../graph/Chunk";
import { compareIds } from "../../support/compare";
import { chunkPathData, settleHashFor } from "../chunk-filename";
import { chunksBeforeStartup } from "../javascript/startup";
import { lookupTable } from "../lookup-code";
import { PLACEHOLDER } from "../path-template";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { RuntimeModule } from "../RuntimeModule";

interface ChunkFile {
  chunk: Chunk;
  template: FilenameTemplate;
  name: string;
}

type Operand = string | { expr: string };

/** A function from a chunk's id to the name of its file of one content type, such as `__webpack_require__.u`. */
export class GetChunkFilenameRuntimeModule extends RuntimeModule {
  override dependentHash = true;

  constructor(
    public contentType: string,
    name: string,
    public global: string,
    /** False for a chunk that has no such file. */
    public getFilenameForChunk: (chunk: Chunk) => FilenameTemplate | false | undefined,
    /** Whether to know initial chunks too, as hot updates of stylesheets must. */
    public allChunks = false,
  ) {
    super(`get ${name} chunk filename`);
  }

  override shouldIsolate(): boolean {
    return false;
  }

  /** Most chunks share a template, and get one expression. The rest are listed by name. */
  override generate(): string {
    const files = this.loadableChunks().flatMap((chunk) => this.fileOf(chunk) ?? []);
    const template = commonestTemplate(files);
    const pieces = template === undefined ? [] : splitTemplate(template);
    const fill = (piece: string, chunk: Chunk) => (piece.includes("[") ? this.fill(piece, chunk) : piece);
    // Check that filling the template piece by piece gives the real name. A plugin's `assetPath` tap can make them
    // differ.
    const fits = (file: ChunkFile) =>
      file.template === template && pieces.map((piece) => fill(piece, file.chunk)).join("") === file.name;
    const regular = new Set(files.filter(fits));
    const ids = files.map((file) => file.chunk.id);

    const choices: string[] = [];
    const special = files.filter((file) => !regular.has(file));
    if (special.length > 0) {
      const names = special.map((file): [ChunkId, string] => [file.chunk.id!, file.name]);
      choices.push(`${lookupTable(names, ids)}[chunkId]`);
    }
    if (regular.size > 0) {
      const valuesOf = (piece: string) =>
        [...regular].map(({ chunk }): [ChunkId, string] => [chunk.id!, fill(piece, chunk)]);
      const operands = pieces.map((piece) => operandFor(piece, valuesOf(piece)));
      choices.push(this.compilation.runtimeTemplate.concatenation(...operands));
    }
    const filename = choices.join(" || ") || "undefined";
    return `${this.global} = ${this.compilation.runtimeTemplate.returningFunction(filename, "chunkId")};`;
  }

  private loadableChunks(): Chunk[] {
    const { chunk, chunkGraph } = this;
    const chunks = this.allChunks ? chunk.getAllReferencedChunks() : chunk.getAllAsyncChunks();
    if (chunkGraph.getTreeRuntimeRequirements(chunk).has(RuntimeGlobals.ensureChunkIncludeEntries)) {
      for (const entry of chunk.getAllInitialChunks().add(chunk)) {
        for (const other of chunksBeforeStartup(entry, chunkGraph)) {
          if (chunkGraph.getNumberOfEntryModules(other) === 0) chunks.add(other);
        }
      }
    }
    for (const worker of chunk.getAllReferencedAsyncEntrypoints()) chunks.add(worker.getEntrypointChunk());
    return [...chunks].sort((a, b) => compareIds(a.id, b.id));
  }

  private fileOf(chunk: Chunk): ChunkFile | undefined {
    const template = this.getFilenameForChunk(chunk);
    if (!template) return undefined;
    settleHashFor(this.compilation, chunk, template);
    return { chunk, template, name: this.fill(template, chunk) };
  }

  private fill(template: FilenameTemplate, chunk: Chunk): string {
    return this.compilation.getPath(template, chunkPathData(this.compilation, chunk, this.contentType));
  }
}

function commonestTemplate(files: ChunkFile[]): string | undefined {
  const counts = new Map<string, number>();
  for (const { template } of files) {
    if (typeof template === "string") counts.set(template, (counts.get(template) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Placeholders and the texts between them, in order. */
function splitTemplate(template: string): string[] {
  const cuts = [...template.matchAll(PLACEHOLDER)].flatMap((match) => [
    match.index,
    match.index + match[0].length,
  ]);
  return [0, ...cuts]
    .map((start, index) => template.slice(start, cuts[index]))
    .filter((piece) => piece !== "");
}

/** The shortest code that gives each chunk its value of one piece of the template. */
function operandFor(piece: string, values: [ChunkId, string][]): Operand {
  const ids = values.map(([id]) => id);
  if (piece === "[id]" || piece === "[name]") {
    // Falling back on the id also names chunks that this runtime has never heard of.
    const named = values.filter(([id, value]) => value !== String(id));
    return { expr: named.length === 0 ? "chunkId" : `(${lookupTable(named, ids)}[chunkId] || chunkId)` };
  }
  if (values.every(([, value]) => value === values[0][1])) return values[0][1];
  return { expr: `${lookupTable(values, ids)}[chunkId]` };
}
