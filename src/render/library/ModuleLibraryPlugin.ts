import { ConcatSource, type Source } from "webpack-sources";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { propertyAccess, stringLiteral } from "../../support/quote";
import type { StartupRenderContext } from "../javascript/hooks";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { AbstractLibraryPlugin } from "./AbstractLibraryPlugin";
import { selectExport } from "./library-code";
import type { Library } from "./WrappingLibraryPlugin";

const EXPORTS = RuntimeGlobals.exports;

/** Types "module" and "modern-module": the chunk is an ES module with the entry's exports. */
export class ModuleLibraryPlugin extends AbstractLibraryPlugin {
  constructor(type: string) {
    super({ pluginName: "ModuleLibraryPlugin", type });
  }

  override parseOptions(library: LibraryOptions): LibraryOptions {
    if (library.name) throw toError(badLibraryName(this.type, "unset"));
    return library;
  }

  override renderStartup(
    source: Source,
    module: Module,
    context: StartupRenderContext,
    { options }: Library,
  ): Source {
    const result = new ConcatSource(source);
    if (context.moduleGraph.isAsync(module)) result.add(`${EXPORTS} = await ${EXPORTS};\n`);
    const exportsInfo = context.moduleGraph.getExportsInfo(module);
    const names = exportsInfo.orderedExports.filter((info) => info.provided).map((info) => info.name);
    const specifiers = names.map((name, index) => {
      result.add(`const __webpack_export_${index}__ = ${EXPORTS}${propertyAccess([name])};\n`);
      return `__webpack_export_${index}__ as ${/^[\w$]+$/.test(name) ? name : stringLiteral(name)}`;
    });
    result.add(`export { ${specifiers.join(", ")} };\n`);
    return selectExport(result, options);
  }
}
