// Turning a raw map into the one that is published: names of sources, and the fields that options ask for.
import type { RawSourceMap } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { matchPart } from "../../make/rules/plugin-filters";
import { compareStrings } from "../../support/compare";
import { createHash } from "../../support/hash";
import { escapePath, makePathsAbsolute } from "../../support/paths";
import {
  DEFAULT_FALLBACK_MODULE_FILENAME_TEMPLATE,
  DEFAULT_MODULE_FILENAME_TEMPLATE,
  type ModuleFilenameTemplate,
  type NamingTools,
  createFilename,
} from "./ModuleFilenameHelpers";
import type { SourceMapOptions } from "./options";

const SOURCE_SCHEME = "webpack://";
const URL_SOURCE = /^(?:data|https?):/;

export function namingToolsOf({ requestShortener, chunkGraph, outputOptions }: Compilation): NamingTools {
  return { requestShortener, chunkGraph, hashFunction: outputOptions.hashFunction };
}

/** Gives each source one name, which no other source of the compilation has. */
export class SourceNames {
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly compilation: Compilation,
    private readonly options: SourceMapOptions,
    private readonly namespace: string,
  ) {}

  /** Of sources that want the same name the shortest gets it, which is the file without loaders or a query. */
  assign(sources: string[]): void {
    const { moduleFilenameTemplate, fallbackModuleFilenameTemplate } = this.options;
    for (const source of sources.toSorted((a, b) => a.length - b.length || compareStrings(a, b))) {
      if (this.names.has(source)) continue;
      let name = this.fill(moduleFilenameTemplate ?? DEFAULT_MODULE_FILENAME_TEMPLATE, source);
      if (this.taken.has(name)) {
        name = this.fill(fallbackModuleFilenameTemplate ?? DEFAULT_FALLBACK_MODULE_FILENAME_TEMPLATE, source);
      }
      while (this.taken.has(name)) name += "*";
      this.names.set(source, name);
      this.taken.add(name);
    }
  }

  nameOf(source: string): string {
    return this.names.get(source)!;
  }

  private fill(moduleFilenameTemplate: ModuleFilenameTemplate, source: string): string {
    const subject = resolveSource(this.compilation, source);
    if (typeof subject === "string" && URL_SOURCE.test(subject)) return subject;
    const options = { moduleFilenameTemplate, namespace: this.namespace };
    return createFilename(subject, options, namingToolsOf(this.compilation));
  }
}

/** Modules name their Sources by their identifier, made relative to the project. */
export function resolveSource(compilation: Compilation, source: string): Module | string {
  if (!source.startsWith(SOURCE_SCHEME)) return source;
  const { context } = compilation.compiler;
  const relative = source.slice(SOURCE_SCHEME.length);
  const identifier = makePathsAbsolute(context, relative);
  return (
    compilation.findModule(identifier) ??
    // In an identifier, a `#` or `?` of the project's own path is escaped.
    compilation.findModule(makePathsAbsolute(escapePath(context), relative)) ??
    identifier
  );
}

export function publishMap(
  raw: RawSourceMap,
  file: string,
  code: string | Buffer,
  names: SourceNames,
  options: SourceMapOptions,
): RawSourceMap {
  const sources = raw.sources.map((source) => names.nameOf(source));
  const map: RawSourceMap = { ...raw, file, sources, sourceRoot: options.sourceRoot ?? "" };
  if (options.noSources) delete map.sourcesContent;
  if (options.ignoreList) {
    const matching = sources.flatMap((source, index) =>
      matchPart(source, options.ignoreList) ? [index] : [],
    );
    const ignored = [...new Set([...(raw.ignoreList ?? []), ...matching])].sort((a, b) => a - b);
    if (ignored.length > 0) map.ignoreList = ignored;
  }
  if (options.debugIds) map.debugId = debugIdOf(code, file);
  return map;
}

/** Has the form of a version 4 UUID, but depends on the file alone. */
function debugIdOf(code: string | Buffer, file: string): string {
  const digits = createHash("sha1").update(file).update(code).digest("hex");
  return digits.replace(/(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, "$1-$2-4$3-8$4-$5");
}

export function toDataUrl(json: Buffer[]): string {
  return `data:application/json;charset=utf-8;base64,${Buffer.concat(json).toString("base64")}`;
}
