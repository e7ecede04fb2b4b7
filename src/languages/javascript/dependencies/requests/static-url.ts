// In ES module output a file is named by a literal where that can be done, so that other tools can follow it.
import type { Compilation } from "../../../../compiler/Compilation";
import type { Chunk } from "../../../../graph/Chunk";
import type { Module } from "../../../../graph/Module";
import type { NormalModule } from "../../../../make/NormalModule";
import { chunkPathData, getChunkFilenameTemplate } from "../../../../render/chunk-filename";
import { getUndoPath } from "../../../../support/paths";
import { perCompilation } from "../../../../support/per-compilation";
import { stringLiteral, toComment } from "../../../../support/quote";
import type { RenderContext } from "../../generate/RenderContext";

const LOCATION_VARIABLES = new Set(["__webpack_public_path__", "__webpack_base_uri__"]);

/** The code for the URL of a worker's file. Undefined if only the runtime can tell it. */
export function staticChunkUrl(chunk: Chunk, label: string, context: RenderContext): string | undefined {
  const { compilation, outputOptions: output } = context.runtimeTemplate;
  const template = getChunkFilenameTemplate(chunk, output);
  const folder = publicFolder(output.workerPublicPath || output.publicPath, context);
  // A chunk's hash is not known until all code is generated.
  if (folder === undefined || !isFixed(template)) return undefined;
  return urlCode(label, folder + compilation.getPath(template, chunkPathData(compilation, chunk)), context);
}

export function staticAssetUrl(module: Module | null, context: RenderContext): string | undefined {
  const folder = publicFolder(context.runtimeTemplate.outputOptions.publicPath, context);
  if (folder === undefined || !module?.type.startsWith("asset") || module.buildInfo?.dataUrl) {
    return undefined;
  }
  const { AssetGenerator } =
    require("../../../asset/AssetGenerator") as typeof import("../../../asset/AssetGenerator");
  const { generator } = module as NormalModule;
  if (!(generator instanceof AssetGenerator) || module.getNumberOfErrors() > 0) return undefined;
  const { publicPath, urlPath } = generator.describeFile(module as NormalModule, context);
  return publicPath === undefined ? urlCode("asset import", folder + urlPath, context) : undefined;
}

function urlCode(label: string, path: string, { runtimeTemplate }: RenderContext): string {
  return `new URL(${toComment(label)} ${stringLiteral(path)}, ${runtimeTemplate.outputOptions.importMetaName}.url)`;
}

function isFixed(template: unknown): template is string {
  return typeof template === "string" && !/\[\w*hash/.test(template);
}

/** What stands before a file's name in its URL, seen from any chunk. */
function publicFolder(
  publicPath: unknown,
  { runtimeTemplate, chunkGraph }: RenderContext,
): string | undefined {
  const { compilation, outputOptions: output } = runtimeTemplate;
  if (!output.module || !isFixed(publicPath) || chunkGraph !== compilation.chunkGraph) return undefined;
  const { isMovable, wayUp } = layoutOf(compilation);
  // With script tags, a public path is resolved against the page.
  if (isMovable || (output.chunkLoading === "jsonp" && publicPath !== "auto")) return undefined;
  if (/^(?:\/|[a-z][\w+.-]*:)/i.test(publicPath)) return publicPath;
  return wayUp && wayUp + publicPath.replace(/^(auto$|\.\/)/, "");
}

const layoutOf = perCompilation((compilation: Compilation) => {
  const { options, entries, modules } = compilation;
  // Code in `eval()` has no `import.meta`.
  const isEvaluated = JSON.stringify(options.devtool ?? "").includes("eval");
  const differsByEntry = [...entries.values()].some(
    ({ options: own }) => (own.publicPath ?? own.baseUri) !== undefined,
  );
  return {
    isMovable: isEvaluated || differsByEntry || [...modules].some(setsLocation),
    wayUp: wayToOutputFolder(compilation),
  };
});

function setsLocation(module: Module): boolean {
  const members = (module as { modules?: Module[] }).modules ?? [module];
  return members.some(({ buildInfo }) => buildInfo?.freeNames?.some((name) => LOCATION_VARIABLES.has(name)));
}

/** Undefined unless it is the same from every chunk. */
function wayToOutputFolder(compilation: Compilation): string | undefined {
  const { outputOptions: output } = compilation;
  const ways = new Set<string>();
  for (const chunk of compilation.chunks) {
    const template = getChunkFilenameTemplate(chunk, output);
    if (typeof template !== "string") return undefined;
    const file = compilation.getPath(
      template.replace(/\[\w*hash[^\]]*\]/g, "x"),
      chunkPathData(compilation, chunk),
    );
    ways.add(getUndoPath(file, output.path, true));
  }
  return ways.size === 1 ? [...ways][0] : undefined;
}
