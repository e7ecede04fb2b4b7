import type { RawSourceMap } from "webpack-sources";
import {
  type DependencyLocation,
  LineIndex,
  type RealLocation,
  type SourcePosition,
} from "../diagnostics/location";
import type { Module } from "../graph/Module";
import { MappingsReader, NONE } from "../render/source-maps/mappings";
import { decodeText } from "../support/decode-text";
import { parseResource } from "../support/paths";

/** A location in the text that the user wrote, or in what loaders made of it where that cannot be found. */
export interface OriginalPosition {
  location: RealLocation;
  text?: string;
  isAfterLoaders?: boolean;
}

interface Reader {
  readFileSync?(path: string): Buffer | string;
}

/** The file that a module was read from, if any. */
export function fileOf(module: Module): string | undefined {
  const { resource } = module as { resource?: unknown };
  return typeof resource === "string" && resource !== "" ? parseResource(resource).path : undefined;
}

/** Locations refer to a module's text after its loaders. This follows them back to the file on disk. */
export class PositionFinder {
  private texts?: { parsed?: string; written?: string };

  constructor(
    private readonly module: Module,
    private readonly fs: Reader | null,
  ) {}

  find(location: DependencyLocation | undefined): OriginalPosition | undefined {
    if (!location || !("start" in location) || !location.start?.line) return undefined;
    const { parsed, written } = (this.texts ??= this.readTexts());
    if (parsed === undefined || parsed === written) return { location, text: written };
    const { loaderSourceMap: map } = this.module as { loaderSourceMap?: RawSourceMap };
    const found =
      (map && followMap(map, parsed, location, written)) ?? findExcerpt(parsed, location, written);
    return found ?? { location, text: parsed, isAfterLoaders: true };
  }

  private readTexts(): { parsed?: string; written?: string } {
    const parsed = this.module.originalSource?.()?.source().toString();
    const { loaders, loaderSourceMap } = this.module as { loaders?: unknown[]; loaderSourceMap?: unknown };
    const isAsWritten = parsed !== undefined && !loaders?.length && !loaderSourceMap;
    return { parsed, written: isAsWritten ? parsed : readText(fileOf(this.module), this.fs) };
  }
}

function readText(file: string | undefined, fs: Reader | null): string | undefined {
  try {
    const content = file === undefined ? undefined : fs?.readFileSync?.(file);
    return content === undefined ? undefined : decodeText(Buffer.from(content)).text;
  } catch {
    return undefined;
  }
}

function followMap(
  map: RawSourceMap,
  parsed: string,
  location: RealLocation,
  written: string | undefined,
): OriginalPosition | undefined {
  const reader = new MappingsReader(map.mappings ?? "");
  const { line, column = 0 } = location.start;
  let start: Required<SourcePosition> | undefined;
  let source = NONE;
  while (reader.next() && reader.generatedLine < line) {
    if (reader.generatedLine !== line - 1 || reader.source === NONE) continue;
    if (start && reader.generatedColumn > column) break;
    start = { line: reader.line + 1, column: reader.column };
    source = reader.source;
  }
  const text = map.sourcesContent?.[source] ?? written;
  // A segment that leads into another file, such as a Sass partial, is no position in this one.
  if (!start || text === undefined || (map.sources.length > 1 && text !== written)) return undefined;
  const excerpt = excerptAt(parsed, location);
  const isSameText = lineOf(text, start.line).startsWith(excerpt, start.column);
  const end = isSameText ? { line: start.line, column: start.column + excerpt.length } : undefined;
  return { location: { start, end }, text };
}

/** Without a map: the located code, or else the string in it, where the file holds that exactly once. */
function findExcerpt(
  parsed: string,
  location: RealLocation,
  written: string | undefined,
): OriginalPosition | undefined {
  if (written === undefined) return undefined;
  const excerpt = excerptAt(parsed, location);
  const quoted = /["'](.+?)["']/.exec(excerpt)?.[1];
  for (const candidate of quoted ? [excerpt, `"${quoted}"`, `'${quoted}'`] : [excerpt]) {
    const offset = candidate.length > 2 ? written.indexOf(candidate) : -1;
    if (offset < 0 || written.includes(candidate, offset + 1)) continue;
    return { location: new LineIndex(written).locate([offset, offset + candidate.length]), text: written };
  }
  return undefined;
}

function lineOf(text: string, line: number): string {
  return text.split(/\r\n?|\n/, line)[line - 1] ?? "";
}

function excerptAt(text: string, { start, end }: RealLocation): string {
  const endColumn = end?.line === start.line && end.column !== start.column ? end.column : undefined;
  return lineOf(text, start.line).slice(start.column, endColumn);
}
