/** Code on its way through the steps, with the map back to where it came from. */
import { OriginalSource, type RawSourceMap, SourceMapSource } from "webpack-sources";
import type { SourceMap } from "../../make/module-source";
import type { Plan } from "./plan";

export interface Code {
  text: string;
  /** None while the text is the file's own, or when no map is wanted. */
  map?: SourceMap;
}

/** One file to compile. */
export interface Job {
  plan: Plan;
  file: string;
  wantsMap: boolean;
  /** The bundler takes the file for an ES module whatever it holds, as it does an .mjs. */
  isStrictModule: boolean;
}

/** `map` leads from `text` to the text of `before`. */
export function advance(
  job: Job,
  before: Code,
  text: string,
  map: Pick<SourceMap, "mappings" | "names"> | null | undefined,
): Code {
  if (!map) return { text };
  const { names = [], mappings } = map;
  const own = { version: 3, sources: [job.file], sourcesContent: [before.text], names, mappings };
  if (!before.map) return { text, map: own };
  const joined = new SourceMapSource(
    text,
    job.file,
    own as RawSourceMap,
    before.text,
    before.map as RawSourceMap,
    true,
  );
  return { text, map: joined.map() ?? undefined };
}

export function mapToItself(file: string, text: string): SourceMap | undefined {
  return new OriginalSource(text, file).map() ?? undefined;
}
