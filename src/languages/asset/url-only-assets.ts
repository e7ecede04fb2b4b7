// In ES module output, `new URL("./logo.png", import.meta.url)` names the emitted file itself, and not through the
// asset's module. An asset that is used in no other way then needs no JavaScript.
import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import type { NormalModule } from "../../make/NormalModule";
import type { NamingContext } from "./asset-file";
import { AssetGenerator } from "./AssetGenerator";

/** The end of the asset's URL. Undefined for a data URL, and for an asset with a public path of its own. */
export function urlPathOf(module: Module | null, context: NamingContext): string | undefined {
  const { generator, buildInfo } = (module ?? {}) as Partial<NormalModule>;
  if (!(generator instanceof AssetGenerator) || buildInfo?.dataUrl || module!.getNumberOfErrors() > 0) {
    return undefined;
  }
  const { publicPath, urlPath } = generator.describeFile(module as NormalModule, context);
  return publicPath === undefined ? urlPath : undefined;
}

export function dropScriptsOfUrlOnlyAssets(compilation: Compilation, assets: Module[]): void {
  const { moduleGraph, chunkGraph, runtimeTemplate } = compilation;
  for (const asset of assets) {
    const connections = [...moduleGraph.getIncomingConnections(asset)];
    const naming = connections.filter(({ dependency }) => (dependency as { namesFile?: boolean })?.namesFile);
    // Their code depends on the whole build, through LiteralUrls. A rebuild keeps no module that has this list.
    for (const { resolvedOriginModule } of naming) resolvedOriginModule!.codeGenerationDependencies ??= [];
    // A hot update could start to import the asset, and would not bring its unchanged module along.
    if (naming.length < connections.length || asset.hot || !asset.getSourceTypes().has("asset")) continue;
    for (const chunk of chunkGraph.getModuleChunks(asset)) {
      if (urlPathOf(asset, { runtimeTemplate, chunkGraph, runtime: chunk.runtime }) === undefined) continue;
      chunkGraph.setChunkModuleSourceTypes(chunk, asset, new Set(["asset"]));
    }
  }
}
