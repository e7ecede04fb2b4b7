import { type MapOptions, RawSource, type RawSourceMap, Source } from "webpack-sources";
import { Lines } from "./Lines";
import { MapBuilder } from "./MapBuilder";
import { MappingsReader, NONE } from "./mappings";
import { Place } from "./origins";
import { contentAsJson } from "./serialize-map";
import type { SpanTable } from "./SpanTable";
import { traceSource } from "./trace-source";

/** A tool's output, with the part of its map that leads back to the tool's input. */
export interface Rewrite {
  code: Buffer;
  mappings: Buffer;
  names: string[];
}

/** What is needed to follow positions in a tool's input further back. It can be made while the tool runs. */
export class TracedInput {
  private traced?: { table: SpanTable; lines: Lines };

  constructor(
    private source: Source | undefined,
    private content: Buffer | undefined,
  ) {}

  /** Lets go of the input, which is no longer needed once it is traced. */
  trace(): { table: SpanTable; lines: Lines } {
    this.traced ??= { table: traceSource(this.source!), lines: new Lines(this.content!) };
    this.source = this.content = undefined;
    return this.traced;
  }

  /** Does in advance all that needs only the input. */
  prepare(): void {
    for (const origin of new Set(this.trace().table.origins)) origin?.files.forEach(contentAsJson);
  }
}

const IDENTIFIER = /[#\p{ID_Start}$_][\p{ID_Continue}$]*/uy;

/**
 * Code that a tool such as the minifier made from another Source. Its map comes from pushing each of the
 * tool's segments through the input's span table, so the input's own map is never computed.
 */
export class RewrittenSource extends Source {
  private readonly code: RawSource;
  private readonly maps = new Map<boolean, RawSourceMap | null>();

  constructor(
    private readonly rewrite: Rewrite,
    private readonly input: TracedInput,
  ) {
    super();
    this.code = new RawSource(rewrite.code, true);
  }

  override source(): string {
    return this.code.source() as string;
  }

  override buffer(): Buffer {
    return this.code.buffer();
  }

  override map(options?: MapOptions): RawSourceMap | null {
    const columns = options?.columns !== false;
    if (!this.maps.has(columns)) this.maps.set(columns, this.compose(columns));
    const map = this.maps.get(columns);
    return map ? { ...map } : null;
  }

  override updateHash(hash: Parameters<Source["updateHash"]>[0]): void {
    this.code.updateHash(hash);
    hash.update(JSON.stringify(this.map()));
  }

  private compose(columns: boolean): RawSourceMap | null {
    const { table, lines } = this.input.trace();
    if (table.length === 0) return null;
    const reader = new MappingsReader(this.rewrite.mappings);
    const builder = new MapBuilder(columns);
    const place = new Place();
    while (reader.next()) {
      if (reader.source === NONE || reader.line >= lines.starts.length) {
        place.file = undefined;
      } else {
        const offset = lines.starts[reader.line] + reader.column;
        const span = table.spanAt(offset);
        table.locate(span, offset, place);
        if (reader.name !== NONE) place.name ??= this.originalName(span, reader.name);
      }
      builder.add(reader.generatedLine, reader.generatedColumn, place);
    }
    return builder.finish();
  }

  /** Where the bundler had already renamed an identifier, the name is the one that it replaced. */
  private originalName(span: number, nameInInput: number): string | undefined {
    const { table } = this.input.trace();
    const origin = table.origins[span];
    if (!origin || table.isCopy[span]) return this.rewrite.names[nameInInput];
    IDENTIFIER.lastIndex = table.originOffsets[span];
    return IDENTIFIER.exec(origin.text)?.[0];
  }
}
