import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { unknownOutputType } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";
import { warnOfUnsupportedAsyncModules } from "../optimize/exports/async-modules";
import { ExternalsPlugin } from "./externals/ExternalsPlugin";
import { applyExternalsPresets } from "./externals/presets";
import { ArrayPushCallbackChunkFormatPlugin } from "./formats/ArrayPushCallbackChunkFormatPlugin";
import type { ChunkFormatPlugin } from "./formats/ChunkFormatPlugin";
import { applyChunkRetry } from "./loading/chunk-retry";
import { EnableChunkLoadingPlugin } from "./loading/EnableChunkLoadingPlugin";

const CHUNK_FORMATS = new Map<string, () => new () => ChunkFormatPlugin>([
  ["array-push", () => ArrayPushCallbackChunkFormatPlugin],
  [
    "commonjs",
    () =>
      (require("./formats/CommonJsChunkFormatPlugin") as typeof import("./formats/CommonJsChunkFormatPlugin"))
        .CommonJsChunkFormatPlugin,
  ],
  [
    "module",
    () =>
      (require("./formats/ModuleChunkFormatPlugin") as typeof import("./formats/ModuleChunkFormatPlugin"))
        .ModuleChunkFormatPlugin,
  ],
]);

/** Applies the plugins for externals, the chunk format, chunk loading and libraries. */
export function applyOutputFormat(compiler: Compiler): void {
  const { externals, externalsType, output } = compiler.options;
  if (externals) new ExternalsPlugin(externalsType, externals).apply(compiler);
  applyExternalsPresets(compiler);
  if (!output.environment.asyncFunction) {
    compiler.hooks.thisCompilation.tap("async modules", (compilation) => {
      const tap = { name: "async modules", leavesGraphsAlone: true };
      compilation.hooks.afterOptimizeDependencies.tap(tap, () => warnOfUnsupportedAsyncModules(compilation));
    });
  }

  if (output.module) compiler.hooks.compilation.tap("asset URLs", prepareAssetUrls);

  if (output.chunkFormat) {
    const Format = CHUNK_FORMATS.get(output.chunkFormat)?.();
    if (!Format) {
      throw toError(unknownOutputType("chunk format", output.chunkFormat, [...CHUNK_FORMATS.keys()]));
    }
    new Format().apply(compiler);
  }
  for (const type of output.enabledChunkLoadingTypes) new EnableChunkLoadingPlugin(type).apply(compiler);
  if (output.chunkRetry) applyChunkRetry(compiler);
  for (const type of output.enabledLibraryTypes) {
    const { EnableLibraryPlugin } =
      require("./library/EnableLibraryPlugin") as typeof import("./library/EnableLibraryPlugin");
    new EnableLibraryPlugin(type).apply(compiler);
  }
}

function prepareAssetUrls(compilation: Compilation): void {
  compilation.hooks.optimizeCodeGeneration.tap("asset URLs", (modules) => {
    const assets = [...modules].filter(({ type }) => type.startsWith("asset"));
    if (assets.length === 0 || !compilation.outputOptions.module) return;
    const { dropScriptsOfUrlOnlyAssets } =
      require("../languages/asset/url-only-assets") as typeof import("../languages/asset/url-only-assets");
    dropScriptsOfUrlOnlyAssets(compilation, assets);
  });
}
