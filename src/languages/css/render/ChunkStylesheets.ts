import { ConcatSource, RawSource, ReplaceSource, type Source } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import type { ChunkHashContext } from "../../../compiler/compilation-hooks";
import type { FilenameTemplate, ResolvedOutput } from "../../../config/types";
import type { Chunk } from "../../../graph/Chunk";
import type { ChunkGraph } from "../../../graph/ChunkGraph";
import type { Module } from "../../../graph/Module";
import { postOrder } from "../../../optimize/exports/import-order";
import { chunkPathData } from "../../../render/chunk-filename";
import type { RenderManifestEntry, RenderManifestOptions } from "../../../render/create-assets";
import { publicPathOf } from "../../../render/loading/entry-settings";
import { createOutputHash } from "../../../render/output-hash";
import { getUndoPath } from "../../../support/paths";
import { hashOfSource } from "../../../support/source-hash";
import { PUBLIC_PATH } from "../../asset/embedded-urls";
import type { CssGenerator } from "../CssGenerator";
import { CssModule } from "../CssModule";
import { CHARSET_RULE, underConditions } from "../generate/SheetLinker";
import { cssHooks } from "./hooks";
import { orderModules } from "./order-modules";

export function chunkHasCss(chunk: Chunk, chunkGraph: ChunkGraph): boolean {
  return chunkGraph.getChunkModulesIterableBySourceType(chunk, "css") !== undefined;
}

export function getCssFilenameTemplate(chunk: Chunk, output: ResolvedOutput): FilenameTemplate {
  return chunk.cssFilenameTemplate ?? (chunk.canBeInitial() ? output.cssFilename : output.cssChunkFilename);
}

/** Hashes and renders the CSS files of one compilation's chunks. */
export class ChunkStylesheets {
  private readonly orders = new Map<Chunk, Module[]>();

  constructor(private readonly compilation: Compilation) {}

  /** Of all that goes into the file, apart from the way from it to the assets. */
  hash(chunk: Chunk, context: ChunkHashContext): string {
    const { compilation } = this;
    const modules = orderModules(compilation, chunk);
    this.orders.set(chunk, modules);
    const hash = createOutputHash(compilation.outputOptions).update(String(publicPathOf(compilation, chunk)));
    hash.update(this.headOf(chunk, modules));
    for (const module of modules) {
      hash.update(hashOfSource(this.sourceOf(chunk, module)));
      if (module instanceof CssModule) hash.update((module.generator as CssGenerator).describeOptions());
      // The source map changes with the text as it was written.
      if (module.useSourceMap) module.originalSource()?.updateHash(hash);
    }
    cssHooks(compilation).chunkHash.call(chunk, hash, context);
    return hash.digest(compilation.outputOptions.hashDigest);
  }

  fileOf(chunk: Chunk): { path: string; info: RenderManifestEntry["info"] } {
    const { compilation } = this;
    const template = getCssFilenameTemplate(chunk, compilation.outputOptions);
    return compilation.getPathWithInfo(template, chunkPathData(compilation, chunk, "css"));
  }

  manifestEntry(options: RenderManifestOptions): RenderManifestEntry {
    const { compilation } = this;
    const { chunk, hash } = options;
    const { path: filename, info } = this.fileOf(chunk);
    const configured = publicPathOf(compilation, chunk) ?? "";
    const publicPath =
      configured === "auto"
        ? getUndoPath(filename.replace(/\?.*/s, ""), compilation.outputOptions.path, false)
        : compilation.getPath(configured, { hash });
    return {
      render: () => this.render(options, publicPath),
      filename,
      info,
      identifier: `css of chunk ${chunk.id}`,
      hash: chunk.contentHashFull.css + publicPath,
    };
  }

  private render(context: RenderManifestOptions, publicPath: string): Source {
    const { chunk } = context;
    const modules = this.orders.get(chunk)!;
    const { renderModulePackage } = cssHooks(this.compilation);
    const layerOrders = this.placeLayerOrders(modules);
    const file = new ConcatSource(this.headOf(chunk, modules));
    for (const module of modules) {
      for (const statements of layerOrders.get(module) ?? []) file.add(statements);
      file.add(
        renderModulePackage.call(withPublicPath(this.sourceOf(chunk, module), publicPath), module, context),
      );
      file.add("\n");
    }
    return file;
  }

  /** The rules that count only at the top of a file. */
  private headOf(chunk: Chunk, modules: Module[]): string {
    const { codeGenerationResults } = this.compilation;
    const importsOf = (module: Module): string[] =>
      codeGenerationResults.get(module, chunk.runtime).data?.get("externalImports") ?? [];
    const importing = modules.filter((module) => importsOf(module).length > 0);
    const layerOrders = importing.map((module) => (module as CssModule).facts!.layerOrder);
    const declaresCharset = modules.some((module) => (module as CssModule).facts?.declaresCharset);
    const charset = declaresCharset ? CHARSET_RULE : "";
    return charset + [...new Set([...layerOrders, ...importing.flatMap(importsOf)])].join("");
  }

  /** A stylesheet's `@layer a, b;` goes before the first of the stylesheets that it imports. */
  private placeLayerOrders(modules: Module[]): Map<Module, Source[]> {
    const { moduleGraph } = this.compilation;
    const importsOf = (module: Module) =>
      module.dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);
    const places = new Map<Module, Source[]>();
    for (const module of modules) {
      if (!(module instanceof CssModule) || !module.facts?.layerOrder) continue;
      const reached = new Set(postOrder([module], importsOf));
      const first = modules.find((other) => reached.has(other))!;
      const statements = underConditions(new RawSource(module.facts.layerOrder), module.inherited.conditions);
      places.set(first, [statements, ...(places.get(first) ?? [])]);
    }
    return places;
  }

  private sourceOf(chunk: Chunk, module: Module): Source {
    return (
      this.compilation.codeGenerationResults.get(module, chunk.runtime).sources.get("css") ??
      new RawSource("")
    );
  }
}

function withPublicPath(source: Source, publicPath: string): Source {
  const places = [...source.source().toString().matchAll(new RegExp(PUBLIC_PATH, "g"))];
  if (places.length === 0) return source;
  const completed = new ReplaceSource(source);
  const escaped = publicPath.replace(/[ "'()]/g, "\\$&");
  for (const { index } of places) completed.replace(index, index + PUBLIC_PATH.length - 1, escaped);
  return completed;
}
