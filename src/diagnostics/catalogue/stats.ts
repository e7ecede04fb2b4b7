import { defineDiagnostic } from "../define";
import { formatSize } from "../format";

interface SizedItem {
  name: string;
  size: number;
  /** The names of its largest modules. */
  largest?: string[];
}

function listSizes(items: SizedItem[]): string {
  const lines = items.flatMap(({ name, size, largest = [] }) => [
    `${name} (${formatSize(size)})`,
    ...(largest.length > 0 ? [`  Largest modules: ${largest.join(", ")}`] : []),
  ]);
  return lines.map((line) => `\n  ${line}`).join("");
}

export const assetsTooLarge = defineDiagnostic({
  code: "assets-too-large",
  errorName: "AssetsOverSizeLimitWarning",
  meaning:
    "A file of the output is larger than `performance.maxAssetSize`, which slows the page that loads it.",
  describe: (assets: SizedItem[], limit: number) => ({
    cause: `Over the asset size limit of ${formatSize(limit)}:${listSizes(assets)}`,
    fix: "See what they hold with `mypack --report report.html`, or raise performance.maxAssetSize.",
  }),
});

export const entrypointsTooLarge = defineDiagnostic({
  code: "entrypoints-too-large",
  errorName: "EntrypointsOverSizeLimitWarning",
  meaning:
    "The files that an entry needs before it can start add up to more than `performance.maxEntrypointSize`.",
  describe: (entrypoints: SizedItem[], limit: number) => ({
    cause: `Over the entrypoint size limit of ${formatSize(limit)}:${listSizes(entrypoints)}`,
    fix: "Move what is not needed at start behind import(), or raise performance.maxEntrypointSize.",
  }),
});

export const nothingLoadedLazily = defineDiagnostic({
  code: "nothing-loaded-lazily",
  errorName: "NoAsyncChunksWarning",
  meaning: "A size limit is exceeded, and the build has no chunk that is loaded on demand.",
  describe: () => ({
    cause: "All of the code is loaded at start.",
    fix: 'Load routes and rarely used features on demand: const page = await import("./page").',
  }),
});
