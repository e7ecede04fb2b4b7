import type { Compilation } from "../../compiler/Compilation";
import { type Infer, boolean, each, fn, literal, object, string, union } from "../../config/schema";
import type { FilenameFunction } from "../../config/types";
import type { Module } from "../../graph/Module";
import { matcher, matchOptions } from "../../make/rules/plugin-filters";
import type { ModuleFilenameContext } from "./ModuleFilenameHelpers";

const moduleName = union(string, fn<(context: ModuleFilenameContext) => string>());

export const sourceMapOptions = object({
  ...matchOptions,
  ...each(moduleName, "moduleFilenameTemplate", "fallbackModuleFilenameTemplate"),
  ...each(string, "namespace", "sourceRoot", "publicPath", "fileContext", "protocol"),
  ...each(boolean, "module", "columns", "noSources", "debugIds"),
  filename: union(literal(false, null), string),
  append: union(literal(false, null), string, fn<FilenameFunction>()),
  ignoreList: matcher,
  scopes: literal(false),
  // Our own: spares the loaders of scripts the work of making maps.
  onlyStylesheets: boolean,
});
export type SourceMapOptions = Infer<typeof sourceMapOptions>;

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
