import type { RawSourceMap, Source } from "webpack-sources";
import { Lines } from "./Lines";
import { MapBuilder } from "./MapBuilder";
import { Place } from "./origins";
import { RewrittenSource } from "./RewrittenSource";
import { traceSource } from "./trace-source";

/** The source map of `source`, whose text is `text`: a segment for each word, or without `columns` for each line. */
export function mapSource(source: Source, text: string | Buffer, columns: boolean): RawSourceMap | null {
  if (source instanceof RewrittenSource) return source.map({ columns });
  const table = traceSource(source);
  const lines = new Lines(text);
  const builder = new MapBuilder(columns);
  const place = new Place();
  table.origins.forEach((origin, span) => {
    const end = table.endOf(span);
    for (let offset = table.starts[span]; offset < end;) {
      const line = lines.lineAt(offset);
      table.locate(span, offset, place);
      builder.add(line, offset - lines.starts[line], place);
      if (!origin) break;
      const originOffset = table.originOffsetOf(span, offset);
      if (table.isCopy[span]) offset += origin.nextBoundary(originOffset, columns) - originOffset;
      else offset = lines.nextStart(offset);
    }
  });
  // A loader's map may list files that no segment names, such as a partial that holds only variables.
  const merged = new Set(table.origins.filter((origin) => origin && origin.files.length > 1));
  for (const origin of merged) builder.list(origin!.files);
  return builder.finish();
}
