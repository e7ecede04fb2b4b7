/** Built-in plugins of webpack 1 to 4 whose work an option does today. */
import type { Compiler } from "../../compiler/Compiler";
import type { Optimization } from "../../config/types";
import { noteTranslation } from "./notes";

function standsFor(name: string, optimization: Optimization) {
  const modern = Object.entries(optimization).map(
    ([key, value]) => `optimization.${key}: ${JSON.stringify(value)}`,
  );
  const plugin = class {
    constructor(readonly options?: unknown) {}

    apply(compiler: Compiler): void {
      noteTranslation(compiler, name, modern.join(", ") || "remove it");
      Object.assign(compiler.options.optimization, optimization);
    }
  };
  return Object.defineProperty(plugin, "name", { value: name.replace("optimize.", "") });
}

export const UglifyJsPlugin = standsFor("optimize.UglifyJsPlugin", { minimize: true });
export const OccurrenceOrderPlugin = standsFor("optimize.OccurrenceOrderPlugin", {
  moduleIds: "size",
  chunkIds: "total-size",
});
export const DedupePlugin = standsFor("optimize.DedupePlugin", {});
export const NoErrorsPlugin = standsFor("NoErrorsPlugin", { emitOnErrors: false });
export const NamedModulesPlugin = standsFor("NamedModulesPlugin", { moduleIds: "named" });
export const NamedChunksPlugin = standsFor("NamedChunksPlugin", { chunkIds: "named" });
export const HashedModuleIdsPlugin = standsFor("HashedModuleIdsPlugin", { moduleIds: "deterministic" });

/** It polyfilled Node's modules until webpack 5, where it is still exported and does nothing. */
export class NodeSourcePlugin {
  apply(_compiler: Compiler): void {}
}
