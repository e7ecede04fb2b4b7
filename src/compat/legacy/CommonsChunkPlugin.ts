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

  /** webpack 1 took `(name, filename, chunks, minChunks)`, any of them left out. */
  constructor(...args: Foreign[]) {
    const [name, filename] = args.filter((argument) => typeof argument === "string");
    const isPositional = name !== undefined || Array.isArray(args[0]);
    const [names, chunks] = Array.isArray(args[0])
      ? [args[0], args.slice(1).find(Array.isArray)]
      : [undefined, args.find(Array.isArray)];
    const minChunks = args.find((argument) => typeof argument === "number" || typeof argument === "function");
    const namesFile = filename === undefined && /\.js$/.test(name ?? "");
    const naming = namesFile ? { name: name.replace(/\.js$/, ""), filename: name } : { name, filename };
    this.options = isPositional ? { ...naming, names, chunks, minChunks } : (args[0] ?? {});
  }

  apply(compiler: Compiler): void {
    const { async, children, filename } = this.options;
    const names = [this.options.names ?? this.options.name ?? "commons"].flat();
    const modern = new Set<string>();
    if (async || children) {
      const name = typeof async === "string" ? async : undefined;
      addCacheGroup(
        compiler.options,
        name ?? "commons",
        { ...this.selection(2), name, chunks: "async" },
        modern,
      );
    } else {
      names.forEach((name, index) => this.share(compiler.options, name, index === 0, modern));
    }
    noteTranslation(
      compiler,
      `optimize.CommonsChunkPlugin for ${names.map((name) => `"${name}"`).join(", ")}`,
      [...modern].join(" and "),
    );
    if (!filename) return;
    compiler.hooks.thisCompilation.tap("CommonsChunkPlugin", (compilation) => {
      compilation.hooks.afterOptimizeChunks.tap("CommonsChunkPlugin", () => {
        for (const chunk of names.flatMap((name) => compilation.namedChunks.get(name) ?? []))
          chunk.filenameTemplate = filename;
      });
    });
  }

  private share(options: ResolvedOptions, name: string, takesModules: boolean, modern: Set<string>): void {
    const entries: ResolvedStaticEntry = typeof options.entry === "function" ? {} : options.entry;
    const sources = this.options.chunks ?? Object.keys(entries).filter((other) => other !== name);
    if (Object.hasOwn(entries, name)) {
      for (const source of sources) {
        const entry = entries[source];
        if (entry && !entries[name].dependOn?.includes(source))
          entry.dependOn = [...(entry.dependOn ?? []), name];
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
