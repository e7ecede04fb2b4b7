import type { Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Compiler } from "../../compiler/Compiler";
import type { LibraryOptions } from "../../config/types";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { getEntryRuntime } from "../../graph/runtime";
import type { Hash } from "../../support/hash";
import { dependOnFullHash } from "../chunk-filename";
import {
  type ModuleRenderContext,
  type RenderContext,
  type StartupRenderContext,
  javascriptHooks,
} from "../javascript/hooks";
import { libraryOf } from "../loading/entry-settings";
import { RuntimeGlobals } from "../RuntimeGlobals";

export interface LibraryContext<Options> {
  compilation: Compilation;
  chunkGraph: ChunkGraph;
  options: Options;
}

/** Publishes the exports of each entry whose library is of one type. Subclasses override the steps they need. */
export class AbstractLibraryPlugin<Options = LibraryOptions> {
  static COMMON_LIBRARY_NAME_MESSAGE =
    "The name comes from output.library.name, or from the library of an entry.";

  protected type: string;
  private pluginName: string;
  private parsed = new WeakMap<LibraryOptions, Options | false>();

  constructor({ pluginName, type }: { pluginName: string; type: string }) {
    this.pluginName = pluginName;
    this.type = type;
  }

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap(this.pluginName, (compilation) => {
      // A patched build has the marks of the build that it patches. A subclass may do more than mark.
      const leavesGraphsAlone = this.finishEntryModule === AbstractLibraryPlugin.prototype.finishEntryModule;
      const tap = { name: this.pluginName, stage: 10, leavesGraphsAlone };
      compilation.hooks.finishModules.tap(tap, () => {
        if (!compilation.reuse.patch) this.finishEntries(compilation);
      });
      this.tapChunkHooks(compilation);
    });
    const merging = { name: this.pluginName, leavesGraphsAlone: true };
    compiler.hooks.finishMake.tapPromise(merging, async (compilation) => {
      if (compilation.compiler !== compiler) return;
      for (const [name, { options }] of compilation.entries) {
        const library = options.library ?? compilation.outputOptions.library;
        if (library?.type !== this.type || library.entryExports !== "all") continue;
        await compilation.graphBuilder.requireOwnGraph("a library merges the exports of its entries");
        const { mergeEntryExports } =
          require("./merge-entry-exports") as typeof import("./merge-entry-exports");
        await mergeEntryExports(compilation, name);
      }
    });
  }

  /** Checks the options and gives the form that the other steps get. False leaves the library alone. */
  parseOptions(library: LibraryOptions): Options | false {
    return library as Options;
  }

  /** Keeps the exports that are published from being shaken out or renamed. */
  finishEntryModule(module: Module, entryName: string, { compilation }: LibraryContext<Options>): void {
    const { options } = compilation.entries.get(entryName)!;
    const [exportName] = [(options.library ?? compilation.outputOptions.library)?.export ?? []].flat();
    const exportsInfo = compilation.moduleGraph.getExportsInfo(module);
    const published = exportName ? exportsInfo.getExportInfo(exportName) : exportsInfo;
    published.setUsedInUnknownWay(getEntryRuntime(compilation, entryName));
    compilation.moduleGraph.addExtraReason(module, "used as library export");
  }

  embedInRuntimeBailout(
    _module: Module,
    _context: RenderContext,
    _library: LibraryContext<Options>,
  ): string | void {}

  strictRuntimeBailout(_context: RenderContext, _library: LibraryContext<Options>): string | void {}

  runtimeRequirements(_chunk: Chunk, requirements: Set<string>, _library: LibraryContext<Options>): void {
    const base = AbstractLibraryPlugin.prototype;
    if (this.render !== base.render) requirements.add(RuntimeGlobals.returnExportsFromRuntime);
    if (this.renderStartup !== base.renderStartup) requirements.add(RuntimeGlobals.exports);
  }

  render(source: Source, _context: RenderContext, _library: LibraryContext<Options>): Source {
    return source;
  }

  renderStartup(
    source: Source,
    _module: Module,
    _context: StartupRenderContext,
    _library: LibraryContext<Options>,
  ): Source {
    return source;
  }

  /** Called for every module, whether or not its chunk is a library. */
  renderModuleContent?(
    source: Source,
    module: Module,
    context: ModuleRenderContext,
    library: Omit<LibraryContext<Options>, "options">,
  ): Source;

  chunkHash(
    chunk: Chunk,
    hash: Hash,
    _context: ChunkHashContext,
    { compilation, options }: LibraryContext<Options>,
  ): void {
    const description = JSON.stringify([this.type, options, chunk.name]);
    hash.update(description);
    if (/\[(full)?hash/.test(description)) dependOnFullHash(compilation);
  }

  private finishEntries(compilation: Compilation): void {
    for (const [name, entry] of compilation.entries) {
      const options = this.optionsFor(entry.options.library ?? compilation.outputOptions.library);
      const last = entry.dependencies.at(-1);
      const module = options !== false && last && compilation.moduleGraph.getModule(last);
      if (module) {
        this.finishEntryModule(module, name, { compilation, chunkGraph: compilation.chunkGraph, options });
      }
    }
  }

  private tapChunkHooks(compilation: Compilation): void {
    const name = this.pluginName;
    const hooks = javascriptHooks(compilation);
    const inLibrary = <Result>(
      { chunk, chunkGraph }: { chunk: Chunk; chunkGraph: ChunkGraph },
      step: (library: LibraryContext<Options>) => Result,
    ) => {
      if (chunkGraph.getNumberOfEntryModules(chunk) === 0 || !chunk.canBeInitial()) return undefined;
      const options = this.optionsFor(libraryOf(compilation, chunk));
      return options === false ? undefined : step({ compilation, chunkGraph, options });
    };

    compilation.hooks.additionalChunkRuntimeRequirements.tap(name, (chunk, requirements, { chunkGraph }) =>
      inLibrary({ chunk, chunkGraph }, (library) => this.runtimeRequirements(chunk, requirements, library)),
    );
    hooks.embedInRuntimeBailout.tap(name, (module, context) =>
      inLibrary(context, (library) => this.embedInRuntimeBailout(module, context, library)),
    );
    hooks.strictRuntimeBailout.tap(name, (context) =>
      inLibrary(context, (library) => this.strictRuntimeBailout(context, library)),
    );
    hooks.render.tap(
      name,
      (source, context) => inLibrary(context, (library) => this.render(source, context, library)) ?? source,
    );
    hooks.renderStartup.tap(
      name,
      (source, module, context) =>
        inLibrary(context, (library) => this.renderStartup(source, module, context, library)) ?? source,
    );
    hooks.chunkHash.tap(name, (chunk, hash, context) =>
      inLibrary({ ...context, chunk }, (library) => this.chunkHash(chunk, hash, context, library)),
    );
    if (!this.renderModuleContent) return;
    hooks.renderModuleContent.tap(name, (source, module, context) =>
      this.renderModuleContent!(source, module, context, { compilation, chunkGraph: context.chunkGraph }),
    );
  }

  private optionsFor(library: LibraryOptions | undefined): Options | false {
    if (library?.type !== this.type) return false;
    if (!this.parsed.has(library)) this.parsed.set(library, this.parseOptions(library));
    return this.parsed.get(library)!;
  }
}
