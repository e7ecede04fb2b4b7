import type { Compilation } from "../../compiler/Compilation";
import { each, fn, oneOrMany, regexp, string, union } from "../../config/schema";
import type { FilenameTemplate } from "../../config/types";
import type { Module } from "../../graph/Module";
import type { MatchOptions, Matcher, NamingOptions, ModuleFilenameTemplate } from "./ModuleFilenameHelpers";

const matcher = oneOrMany(union(string, regexp, fn<(text: string) => boolean>()));

/** For the descriptions of plugins' options. */
export const matchOptions = each(matcher, "test", "include", "exclude");

export interface SourceMapOptions extends MatchOptions, NamingOptions {
  /** The name of the map's file. Without one, the map is put into the asset. */
  filename?: string | false | null;
  /** The comment that points to the map; `[url]` stands for where that is. */
  append?: FilenameTemplate | false | null;
  fallbackModuleFilenameTemplate?: ModuleFilenameTemplate;
  /** Whether loaders are asked for their maps. */
  module?: boolean;
  columns?: boolean;
  noSources?: boolean;
  sourceRoot?: string;
  ignoreList?: Matcher;
  debugIds?: boolean;
  publicPath?: string;
  fileContext?: string;
  /** Spares the loaders of scripts the work of making maps. */
  onlyStylesheets?: boolean;
}

/** Written apart, so that tools that scan for the comment do not take it for this file's own. */
export const MAP_COMMENT = "\n//# source" + "MappingURL=[url]";

/** Has the modules of a compilation remember where their text came from. */
export function requestModuleMaps(compilation: Compilation, options: SourceMapOptions): void {
  const flag = options.module === false ? "useSimpleSourceMap" : "useSourceMap";
  const request = (module: Module): void => {
    if (!options.onlyStylesheets || module.type.startsWith("css")) module[flag] = true;
  };
  compilation.hooks.buildModule.tap("devtool", request);
  compilation.hooks.runtimeModule.tap("devtool", request);
}
