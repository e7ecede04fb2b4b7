import { ConcatSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { ChunkHashContext } from "../../compiler/compilation-hooks";
import type { Compiler } from "../../compiler/Compiler";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import type { Hash } from "../../support/hash";
import { stringLiteral } from "../../support/quote";
import type { ModuleRenderContext, StartupRenderContext } from "../javascript/hooks";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { AbstractLibraryPlugin } from "./AbstractLibraryPlugin";
import { watchChangingExports } from "./changing-exports";
import { exportBindingsOf, renderExportStatements } from "./export-statements";
import type { Library } from "./wrapping-libraries";

const NAME = "ModuleLibraryPlugin";

/**
 * Types "module" and "modern-module": the chunk is an ES module with the entry's exports. Where the entry's code
 * stands at the top level its variables are exported themselves, which keeps them live and needs no runtime.
 * Otherwise copies are exported, which the runtime brings up to date after each assignment.
 */
export class ModuleLibraryPlugin extends AbstractLibraryPlugin {
  constructor(type: string) {
    super({ pluginName: NAME, type });
  }

  override apply(compiler: Compiler): void {
    super.apply(compiler);
    // Export statements must list the names.
    compiler.options.optimization.providedExports = true;
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      const { hooks } = compilation;
      hooks.beforeCodeGeneration.tap(NAME, () => watchChangingExports(compilation));
      hooks.additionalModuleRuntimeRequirements.tap(NAME, (module, requirements) => {
        if (module.buildMeta?.exportsAreBindings) requirements.add(RuntimeGlobals.exports);
      });
    });
  }

  override parseOptions(library: LibraryOptions): LibraryOptions {
    if (library.name) throw toError(badLibraryName(this.type, "unset"));
    return library;
  }

  override finishEntryModule(module: Module, entryName: string, library: Library): void {
    super.finishEntryModule(module, entryName, library);
    if (module.buildMeta) {
      module.buildMeta.exportsAreBindings = this.canExportBindings(module, library.compilation);
    }
  }

  /** Code that has ended up inside a function hands its bindings out through the exports object after all. */
  override renderModuleContent(source: Source, module: Module, context: ModuleRenderContext): Source {
    const bindings = exportBindingsOf(module, context);
    if (!bindings || !(context.factory || context.inlinedInIIFE)) return source;
    const object = module.exportsArgument;
    const getters = [...bindings].map(([name, expression]) => {
      const key = stringLiteral(name);
      const descriptor = `{ enumerable: true, get: ${context.runtimeTemplate.returningFunction(expression)} }`;
      return `\n;if (!(${key} in ${object})) ({}).constructor.defineProperty(${object}, ${key}, ${descriptor});`;
    });
    return new ConcatSource(source, getters.join(""));
  }

  override renderStartup(
    source: Source,
    module: Module,
    context: StartupRenderContext,
    { options }: Library,
  ): Source {
    return new ConcatSource(source, renderExportStatements(module, options, context));
  }

  /** The export statements are no part of the entry's own code. */
  override chunkHash(chunk: Chunk, hash: Hash, context: ChunkHashContext, library: Library): void {
    super.chunkHash(chunk, hash, context, library);
    const entry = [...context.chunkGraph.getChunkEntryModulesIterable(chunk)].at(-1)!;
    hash.update(
      renderExportStatements(entry, library.options, { ...context, chunk, hash: "", inlined: true }),
    );
  }

  private canExportBindings(module: Module, { entries, moduleGraph, outputOptions }: Compilation): boolean {
    if (module.buildMeta?.exportsType !== "namespace" || moduleGraph.isAsync(module)) return false;
    return [...entries.values()].every(
      ({ dependencies, options }) =>
        (options.library ?? outputOptions.library)?.type === this.type ||
        !dependencies.some((dependency) => moduleGraph.getModule(dependency) === module),
    );
  }
}
