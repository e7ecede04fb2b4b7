// In ES module output a file is named by a literal where that can be done, so that other tools can follow it.
import type { Compilation } from "../../../../compiler/Compilation";
import type { Chunk } from "../../../../graph/Chunk";
import type { Module } from "../../../../graph/Module";
import { chunkPathData, getChunkFilenameTemplate } from "../../../../render/chunk-filename";
import { getUndoPath } from "../../../../support/paths";

/** The URL of the chunk's file, relative to whichever chunk asks. Undefined if only the runtime can tell. */
export function staticUrlOf(compilation: Compilation, chunk: Chunk): string | undefined {
  const { outputOptions: output, options } = compilation;
  const template = getChunkFilenameTemplate(chunk, output);
  // Code in `eval()` has no `import.meta`, and a hash is not known until all code is generated.
  const isEvaluated = JSON.stringify(options.devtool ?? "").includes("eval");
  if (!output.module || isEvaluated || !isFixed(template)) return undefined;
  const folder = publicFolder(compilation);
  return folder === undefined
    ? undefined
    : folder + compilation.getPath(template, chunkPathData(compilation, chunk));
}

function isFixed(template: unknown): template is string {
  return typeof template === "string" && !/\[\w*hash/.test(template);
}

function publicFolder(compilation: Compilation): string | undefined {
  const { outputOptions: output, modules, entries } = compilation;
  const mayChange = [...entries.values()].some(
    ({ options }) => options.publicPath !== undefined || options.baseUri !== undefined,
  );
  if (!output.workerPublicPath && (mayChange || [...modules].some(setsPublicPath))) return undefined;
  const publicPath = output.workerPublicPath || output.publicPath;
  if (!isFixed(publicPath)) return undefined;
  if (/^(?:\/|[a-z][\w+.-]*:)/i.test(publicPath)) return publicPath;
  const ways = new Set<string>();
  for (const chunk of compilation.chunks) {
    const template = getChunkFilenameTemplate(chunk, output);
    const fileWithoutHash = typeof template === "string" && template.replace(/\[\w*hash[^\]]*\]/g, "x");
    if (!fileWithoutHash) return undefined;
    ways.add(getUndoPath(compilation.getPath(fileWithoutHash, chunkPathData(compilation, chunk)), output.path, true));
  }
  return ways.size === 1 ? [...ways][0] + publicPath.replace(/^(auto$|\.\/)/, "") : undefined;
}

function setsPublicPath({ buildInfo }: Module): boolean {
  return (
    buildInfo?.freeNames?.some(
      (name) => name === "__webpack_public_path__" || name === "__webpack_base_uri__",
    ) ?? false
  );
}
