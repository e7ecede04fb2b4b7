/** A real hash that is shorter than its stand-in moves the rest of its line, and the source map must follow. */
import { Lines } from "../../render/source-maps/Lines";
import { MappingsReader, MappingsWriter, NONE } from "../../render/source-maps/mappings";
import type { Mention } from "./ProvisionalHashes";

const MAPPINGS = /(?<="mappings":\s*")[\w+/,;]*(?=")/;
const INLINE_MAP =
  /(?<=[#@] sourceMappingURL=data:application\/json;[\w=;-]*base64,)[\w+/=]+(?=\s*(?:\*\/\s*)?$)/;

export function shrinkageOf({ start, end, hash }: Mention): number {
  return end - start - hash.plain.length;
}

/** `json` is the map of `code`. Gives the map of that code with its `mentions` replaced. */
export function shiftMap(json: string, code: string, mentions: Mention[]): string {
  return json.replace(MAPPINGS, (mappings) => shiftMappings(mappings, code, mentions));
}

export function shiftInlineMap(code: string, mentions: Mention[]): string {
  return code.replace(INLINE_MAP, (base64) => {
    const json = Buffer.from(base64, "base64").toString();
    return Buffer.from(shiftMap(json, code, mentions)).toString("base64");
  });
}

function shiftMappings(mappings: string, code: string, mentions: Mention[]): string {
  const { starts } = new Lines(code);
  const reader = new MappingsReader(mappings);
  const writer = new MappingsWriter();
  let next = 0;
  let line = 0;
  let shift = 0;
  while (reader.next()) {
    if (reader.generatedLine !== line) shift = 0;
    line = reader.generatedLine;
    for (; mentions[next]?.end <= starts[line] + reader.generatedColumn; next++) {
      if (mentions[next].start >= starts[line]) shift += shrinkageOf(mentions[next]);
    }
    writer.addGenerated(line, reader.generatedColumn - shift);
    if (reader.source !== NONE) writer.addOriginal(reader.source, reader.line, reader.column);
    if (reader.name !== NONE) writer.addName(reader.name);
  }
  return writer.toString();
}
