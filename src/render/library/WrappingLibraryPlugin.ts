import type { Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import type { Module } from "../../graph/Module";
import type { RenderContext } from "../javascript/hooks";
import { AbstractLibraryPlugin, type LibraryContext } from "./AbstractLibraryPlugin";
import { checkSimpleName, selectExport } from "./library-code";

/** A library that wraps the whole chunk, and gets the entry's exports as the chunk's value. */
export abstract class WrappingLibraryPlugin extends AbstractLibraryPlugin {
  constructor(type: string) {
    super({ pluginName: new.target.name, type });
  }

  override parseOptions(library: LibraryOptions): LibraryOptions {
    checkSimpleName(library);
    return library;
  }

  override renderStartup(
    source: Source,
    _module: Module,
    _context: RenderContext,
    { options }: Library,
  ): Source {
    return selectExport(source, options);
  }
}

export type Library = LibraryContext<LibraryOptions>;
