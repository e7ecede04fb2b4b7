import { fileURLToPath } from "node:url";
import { unreadableSourceMap } from "../../diagnostics/catalogue/make";
import { checkedText } from "../../diagnostics/checked-text";
import { toError } from "../../diagnostics/WebpackError";
import { decodeText } from "../../support/decode-text";
import { stat } from "../../support/file-system";
import { dirnameOf, isAbsolutePath, joinPath } from "../../support/paths";
import { type Build, readSourceFile, toText } from "../build-normal-module";
import { type SourceMap, sourceRootOf } from "../module-source";
import { getScheme } from "../request";
import { decodeDataUrl } from "../schemes/built-in";
import type { LoaderContext, LoaderResult } from "./LoaderContext";

const MAP_COMMENT =
  /\/\/[#@][ \t]*sourceMappingURL=([^\s'"`]+)[ \t]*$|\/\*\s*[#@]\s*sourceMappingURL=([^\s'"`*]+)\s*\*\//gm;

/** Takes up the source map that a file names in its last `sourceMappingURL` comment. */
export async function extractSourceMap(
  { module, fs, compilation }: Build,
  context: LoaderContext,
  content: string | Buffer,
): Promise<LoaderResult> {
  const text = typeof content === "string" ? content : decodeText(content).text;
  const comment = [...text.matchAll(MAP_COMMENT)].at(-1);
  if (!comment) return [content];
  const url = comment[1] ?? comment[2];
  const read = async (file: string) => {
    context.addDependency(file);
    return checkedText(compilation.compiler, file, Buffer.from(await readSourceFile(fs, file)));
  };
  const warn = (name: string, error: unknown) =>
    module.addWarning(toError(unreadableSourceMap(name, (error as Error).message), { module }));

  try {
    const inline = decodeDataUrl(url)?.toString();
    const mapFile = inline ? context.resourcePath : await locateMap(fs, context.context, decodeURI(url));
    const map: SourceMap = JSON.parse((inline ?? (await read(mapFile))).replace(/^\uFEFF?(?:\)\]\}')?/, ""));
    const root = sourceRootOf(map);
    const sources = map.sources.map((source) => locate(dirnameOf(mapFile), root + source));
    const contents = sources.map(async (source, index) => {
      const embedded = map.sourcesContent?.[index];
      if (typeof embedded === "string" || getScheme(source)) return embedded ?? null;
      return read(source).catch((error) => {
        warn(source, error);
        return null;
      });
    });
    // The bytes end here, so this is the last chance to warn of bad ones.
    toText(module, content);
    const code = text.slice(0, comment.index) + text.slice(comment.index + comment[0].length);
    return [code, { ...map, sourceRoot: undefined, sources, sourcesContent: await Promise.all(contents) }];
  } catch (error) {
    warn(url.slice(0, 200), error);
    return [content];
  }
}

/** A URL with a leading slash is a path of this disk, or else starts at the root of a site: the file's folder. */
async function locateMap(fs: Build["fs"], folder: string, url: string): Promise<string> {
  const file = locate(folder, url);
  const isOfSite = url.startsWith("/") && !(await stat(fs, file).catch(() => undefined));
  return isOfSite ? joinPath(folder, `.${url}`) : file;
}

function locate(folder: string, url: string): string {
  if (url.startsWith("file:")) return fileURLToPath(url);
  return getScheme(url) || isAbsolutePath(url) ? url : joinPath(folder, url);
}
