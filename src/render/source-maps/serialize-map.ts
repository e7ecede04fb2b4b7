// The original files are most of a map. Each is turned into JSON once, and kept for as long as it is unchanged.
import type { RawSourceMap } from "webpack-sources";
import type { OriginalFile } from "./origins";

const COMMA = Buffer.from(",");

const filesOfContents = new WeakMap<object, OriginalFile[]>();

/** The `sourcesContent` of a map. */
export function listContents(files: OriginalFile[]): string[] {
  const contents = files.map((file) => file.content as string);
  filesOfContents.set(contents, files);
  return contents;
}

export function contentAsJson(file: OriginalFile): Buffer {
  return (file.json ??= Buffer.from(JSON.stringify(file.content ?? null)));
}

/** The JSON in parts, which can be written without being joined. */
export function serializeMap(map: RawSourceMap): Buffer[] {
  const { mappings, sourcesContent, ...rest } = map;
  const files = sourcesContent && filesOfContents.get(sourcesContent);
  if (!files) return [Buffer.from(JSON.stringify(map))];
  return [
    Buffer.from(`${JSON.stringify(rest).slice(0, -1)},"mappings":"`),
    Buffer.from(mappings, "latin1"),
    Buffer.from('","sourcesContent":['),
    ...files.flatMap((file, index) => (index === 0 ? [contentAsJson(file)] : [COMMA, contentAsJson(file)])),
    Buffer.from("]}"),
  ];
}
