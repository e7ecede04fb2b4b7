import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { type Infer, absolutePath, nonEmptyString, object } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { AssetStage } from "../../graph/asset";
import { innerModulesOf } from "../../languages/javascript/link/module-facts";
import { compareStrings } from "../../support/compare";
import { contextify } from "../../support/paths";
import { servedPublicPath } from "./ManifestPlugin";

const PLUGIN_NAME = "SSRManifestPlugin";

const ssrManifestOptions = object({ filename: nonEmptyString, context: absolutePath });

/** Writes, for each source file, the output files that a page must load when a server has rendered with it. */
export class SSRManifestPlugin {
  constructor(readonly options: Infer<typeof ssrManifestOptions> = {}) {
    validatePluginOptions(PLUGIN_NAME, ssrManifestOptions, options);
  }

  apply(compiler: Compiler): void {
    const { filename = "ssr-manifest.json", context = compiler.context } = this.options;
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
      compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage: AssetStage.SUMMARIZE }, () => {
        const text = JSON.stringify(listFilesBySource(compilation, context), null, 2);
        compilation.emitAsset(filename, new RawSource(text), { manifest: true });
      });
    });
  }
}

function listFilesBySource(compilation: Compilation, context: string): Record<string, string[]> {
  const publicPath = servedPublicPath(compilation);
  const isDeployed = (file: string) => {
    const info = compilation.assetsInfo.get(file);
    return !info?.development && !info?.hotModuleReplacement;
  };
  const urlsBySource = new Map<string, string[]>();
  for (const chunk of compilation.chunks) {
    const urls = [...chunk.files, ...chunk.auxiliaryFiles]
      .filter(isDeployed)
      .map((file) => publicPath + file);
    for (const outer of compilation.chunkGraph.getChunkModules(chunk)) {
      for (const module of innerModulesOf(outer)) {
        const file = module.nameForCondition();
        if (!file) continue;
        const source = contextify(context, file);
        urlsBySource.set(source, [...new Set([...(urlsBySource.get(source) ?? []), ...urls])].sort());
      }
    }
  }
  return Object.fromEntries([...urlsBySource].sort(([a], [b]) => compareStrings(a, b)));
}
