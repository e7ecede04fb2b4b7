import type { Compiler } from "../../compiler/Compiler";
import type { CacheGroupOptions, ResolvedOptions, ResolvedStaticEntry } from "../../config/types";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import type { Foreign } from "../../support/foreign";
import { noteTranslation } from "./notes";

interface CommonsChunkOptions {
  name?: string | string[];
  names?: string[];
  filename?: string;
  /** The entries to take modules from. By default, all others. */
  chunks?: string[];
  minChunks?: number | ((module: Module, count: number) => boolean);
  minSize?: number;
  async?: boolean | string;
  children?: boolean;
}

/**
 * webpack 3's way to share code: a named chunk that pages load first, and that holds the runtime and the
 * modules which the entries share. It is expressed with `dependOn`, `runtimeChunk` and a cache group.
 */
export class CommonsChunkPlugin {
  private readonly options: CommonsChunkOptions;

  constructor(...args: Foreign[]) {
    this.options = readPositional(args) ?? args[0] ?? {};
  }

  apply(compiler: Compiler): void {
    const { async, children, filename } = this.options;
    const names = [this.options.names ?? this.options.name ?? "commons"].flat();
    /** The options that say the same today, for the warning. */
    const modern = new Set<string>();
    if (async || children) {
      const name = typeof async === "string" ? async : undefined;
      const group = { ...this.selection(2), name, chunks: "async" } as const;
      addCacheGroup(compiler.options, name ?? "commons", group, modern);
    } else {
      names.forEach((name, index) => this.share(compiler.options, name, index === 0, modern));
    }
    const quoted = names.map((name) => `"${name}"`).join(", ");
    noteTranslation(compiler, `optimize.CommonsChunkPlugin for ${quoted}`, [...modern].join(" and "));
    if (!filename) return;
    compiler.hooks.thisCompilation.tap("CommonsChunkPlugin", (compilation) => {
      compilation.hooks.afterOptimizeChunks.tap("CommonsChunkPlugin", () => {
        for (const chunk of names.flatMap((name) => compilation.namedChunks.get(name) ?? [])) {
          chunk.filenameTemplate = filename;
        }
      });
    });
  }

  private share(options: ResolvedOptions, name: string, takesModules: boolean, modern: Set<string>): void {
    const entries: ResolvedStaticEntry = typeof options.entry === "function" ? {} : options.entry;
    const sources = this.options.chunks ?? Object.keys(entries).filter((other) => other !== name);
    if (Object.hasOwn(entries, name)) {
      for (const source of sources) {
        const entry = entries[source];
        if (entry && !entries[name].dependOn?.includes(source)) {
          entry.dependOn = [...(entry.dependOn ?? []), name];
        }
      }
      modern.add(`dependOn: "${name}" in the other entries`);
    } else {
      // Pages load this file whether or not anything is shared, and holding the runtime makes it exist.
      options.optimization.runtimeChunk = {
        name: (entry) => (sources.includes(entry.name) || !this.options.chunks ? name : entry.name),
      };
      modern.add(`optimization.runtimeChunk: { name: "${name}" }`);
    }
    if (!takesModules || this.options.minChunks === Infinity) return;
    const chunks: CacheGroupOptions["chunks"] = (chunk) => sources.includes(chunk.name ?? "");
    addCacheGroup(options, name, { ...this.selection(Math.max(2, sources.length)), name, chunks }, modern);
  }

  private selection(defaultCount: number): CacheGroupOptions {
    const { minChunks = defaultCount, minSize = 0 } = this.options;
    if (typeof minChunks === "number") return { minChunks, minSize, enforce: true };
    const test = (module: Module, { chunkGraph }: { chunkGraph: ChunkGraph }) =>
      Boolean(minChunks(module, chunkGraph.getNumberOfModuleChunks(module)));
    return { test, minSize, enforce: true };
  }
}

/** webpack 1 took `(name or names, filename, chunks, minChunks)`, any of them left out. */
function readPositional(args: Foreign[]): CommonsChunkOptions | undefined {
  const [name, filename] = args.filter((argument) => typeof argument === "string");
  const lists = args.filter(Array.isArray);
  const names = Array.isArray(args[0]) ? lists.shift() : undefined;
  if (name === undefined && !names) return undefined;
  const minChunks = args.find((argument) => typeof argument === "number" || typeof argument === "function");
  const namesFile = filename === undefined && name?.endsWith(".js");
  const naming = namesFile ? { name: name.slice(0, -".js".length), filename: name } : { name, filename };
  return { ...naming, names, chunks: lists[0], minChunks };
}

function addCacheGroup(
  { optimization }: ResolvedOptions,
  key: string,
  group: CacheGroupOptions,
  modern: Set<string>,
): void {
  optimization.splitChunks ||= {};
  optimization.splitChunks.cacheGroups = { ...optimization.splitChunks.cacheGroups, [key]: group };
  modern.add(`optimization.splitChunks.cacheGroups.${key}`);
}
