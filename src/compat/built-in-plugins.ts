/** Plugins of webpack's whose work the pipeline does itself, so that applying one only has to turn that on. */
import type { Compiler } from "../compiler/Compiler";
import type { ResolvedOptimization } from "../config/types";

function turnsOn(name: string, option?: keyof ResolvedOptimization) {
  const plugin = class {
    apply({ options }: Compiler): void {
      if (option) Object.assign(options.optimization, { [option]: options.optimization[option] || true });
    }
  };
  return Object.defineProperty(plugin, "name", { value: name });
}

export const FlagDependencyExportsPlugin = turnsOn("FlagDependencyExportsPlugin", "providedExports");
export const FlagIncludedChunksPlugin = turnsOn("FlagIncludedChunksPlugin", "flagIncludedChunks");
export const InnerGraphPlugin = turnsOn("InnerGraphPlugin", "innerGraph");
export const RemoveEmptyChunksPlugin = turnsOn("RemoveEmptyChunksPlugin", "removeEmptyChunks");
export const RemoveParentModulesPlugin = turnsOn("RemoveParentModulesPlugin", "removeAvailableModules");

// These are always on.
export const AssetModulesPlugin = turnsOn("AssetModulesPlugin");
export const ChunkPrefetchPreloadPlugin = turnsOn("ChunkPrefetchPreloadPlugin");
export const JsonModulesPlugin = turnsOn("JsonModulesPlugin");
