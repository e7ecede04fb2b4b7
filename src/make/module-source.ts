import { OriginalSource, RawSource, type Source, SourceMapSource, type RawSourceMap } from "webpack-sources";
import type { Module } from "../graph/Module";
import type { Hash } from "../support/hash";
import { makePathsRelative } from "../support/paths";

export interface SourceMap {
  version?: number;
  file?: string;
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names?: string[];
  mappings: string;
}

/** The cheapest Source that gives the kind of map that the devtool asked of the module. */
export function createModuleSource(
  module: Module,
  context: string,
  name: string,
  content: string | Buffer,
  sourceMap?: SourceMap | string | null,
): Source {
  if (typeof content !== "string" || !(module.useSourceMap || module.useSimpleSourceMap)) {
    return new RawSource(content);
  }
  const map = module.useSourceMap ? readSourceMap(sourceMap) : undefined;
  if (!map) return new OriginalSource(content, toSourceUrl(context, name));
  const root = sourceRootOf(map);
  const sources = map.sources.map((source) => toSourceUrl(context, root + (source ?? "")));
  const portable = { ...map, file: "x", sourceRoot: undefined, sources };
  return new SourceMapSource(content, toSourceUrl(context, name), portable as RawSourceMap);
}

/** The generated code does not show a change to the map alone: one to a type, or to text that tree shaking cuts. */
export function hashSourceMap(module: Module & { loaderSourceMap?: SourceMap }, hash: Hash): void {
  if (!module.useSourceMap && !module.useSimpleSourceMap) return;
  const known = module.useSourceMap && module.loaderSourceMap ? undefined : module.buildInfo?.sourceHash;
  if (known) hash.update(known);
  else module.originalSource()?.updateHash(hash);
}

/** The same for code that the bundler writes, which maps to itself. */
export function sourceOfGenerated(module: Module, code: string, name: string): Source {
  const isMapped = module.useSourceMap || module.useSimpleSourceMap;
  return isMapped ? new OriginalSource(code, name) : new RawSource(code);
}

/** What stands before each of the map's `sources`: nothing, or a text that ends in a slash. */
export function sourceRootOf({ sourceRoot }: { sourceRoot?: string }): string {
  return sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
}

/** Loaders give a map as an object, as JSON, or as the generator of the source-map package. */
export function readSourceMap(given: unknown): SourceMap | undefined {
  const { toJSON } = Object(given) as { toJSON?: () => unknown };
  let map = (typeof toJSON === "function" ? toJSON.call(given) : given) as
    Partial<SourceMap> | string | undefined;
  try {
    if (typeof map === "string") map = JSON.parse(map) as Partial<SourceMap>;
  } catch {
    return undefined;
  }
  return Array.isArray(map?.sources) && typeof map.mappings === "string" ? (map as SourceMap) : undefined;
}

/** The devtool turns these back into modules. Being relative, they keep the checkout's path out of hashes. */
export function toSourceUrl(context: string, source: string): string {
  return /^(?:webpack|data|https?):/.test(source)
    ? source
    : `webpack://${makePathsRelative(context, source)}`;
}
