import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { AssetStage } from "../../graph/asset";
import { requestModuleMaps } from "../../render/source-maps/options";
import type { Bundle, OutputFile } from "../answer/bundle";
import { GraphSnapshot } from "./GraphSnapshot";
import { measureFiles } from "./measure";

const PLUGIN_NAME = "BundleRecorder";

/** Marks an asset's info, which follows it when real content hashes rename it. */
const MEASURED = Symbol("measured file");
type MarkedInfo = { [MEASURED]?: OutputFile };

/** Records a compiler's builds as Bundles. It changes nothing of their output. */
export class BundleRecorder {
  private readonly bundles = new WeakMap<Compilation, Bundle>();

  /** With `loaderMaps`, loaders are asked for source maps, so that every line leads to the original file. */
  constructor(private readonly options: { loaderMaps: boolean }) {}

  bundleOf(compilation: Compilation): Bundle {
    return this.bundles.get(compilation)!;
  }

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
      const { hooks } = compilation;
      let graph: GraphSnapshot;
      requestModuleMaps(compilation, { module: this.options.loaderMaps });
      hooks.afterOptimizeTree.tap(PLUGIN_NAME, () => void (graph = new GraphSnapshot(compilation)));
      hooks.afterOptimizeChunkModules.tap(PLUGIN_NAME, () => graph.addConcatenationBailouts());
      // After minifying, and before the devtool takes the maps away.
      hooks.processAssets.tap({ name: PLUGIN_NAME, stage: AssetStage.DEV_TOOLING - 1 }, () => {
        for (const file of measureFiles(compilation, graph)) {
          compilation.updateAsset(
            file.name,
            (source) => source,
            (info) => ({ ...info, [MEASURED]: file }),
          );
        }
      });
      hooks.afterProcessAssets.tap(PLUGIN_NAME, () => {
        const files = compilation.getAssets().flatMap(({ name, info }) => {
          const file = (info as MarkedInfo)[MEASURED];
          return file ? [{ ...file, name }] : [];
        });
        this.bundles.set(compilation, { ...graph.data, files });
      });
    });
  }
}
