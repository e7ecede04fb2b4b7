import { posix } from "node:path";
import type { Source } from "webpack-sources";
import type { AssetGeneratorOptions, FilenameTemplate, PathData, ResolvedOutput } from "../../config/types";
import type { AssetInfo } from "../../graph/asset";
import type { Module } from "../../graph/Module";
import type { NormalModule } from "../../make/NormalModule";
import { getScheme } from "../../make/request";
import { createOutputHash } from "../../render/output-hash";
import { makePathsRelative } from "../../support/paths";
import type { GenerateContext } from "../Generator";
import { extensionOfMimeType } from "./data-url";

export interface AssetFile {
  /** Under `output.path`. */
  filename: string;
  /** The end of the URL, which `generator.outputPath` is no part of. */
  urlPath: string;
  /** The start of the URL, unless that is `output.publicPath`. */
  publicPath?: string;
  info: AssetInfo;
  fullContentHash: string;
}

export type NamingContext = Pick<GenerateContext, "runtimeTemplate" | "chunkGraph" | "runtime">;

const contentHashes = new WeakMap<object, string>();

/** Names the file that an asset is emitted as. */
export function describeAssetFile(
  module: NormalModule,
  options: AssetGeneratorOptions,
  { runtimeTemplate, chunkGraph, runtime }: NamingContext,
  content = module.originalSource(),
): AssetFile {
  const { compilation } = runtimeTemplate;
  const { assetModuleFilename, hashDigestLength } = compilation.outputOptions;
  const fullContentHash = hashSource(content, compilation.outputOptions);
  // A run of digits alone could be taken for a number where it is used as a name.
  const contentHash = fullContentHash.slice(0, hashDigestLength).replace(/^\d(?=\d*$)/, "a");
  const sourceFilename = sourceNameOf(module, compilation.compiler.context, contentHash);
  const data: PathData = {
    module,
    runtime,
    chunkGraph,
    contentHash,
    contentHashFull: fullContentHash,
    filename: sourceFilename,
  };

  const info: AssetInfo = { sourceFilename };
  const fill = (template: FilenameTemplate) => {
    const filled = compilation.getAssetPathWithInfo(template, data);
    mergeInfo(info, filled.info);
    return filled.path;
  };
  const name = fill(options.filename ?? assetModuleFilename);
  const filename = options.outputPath ? posix.join(fill(options.outputPath), name) : name;
  // A server would take a percent sign of the file's name for the start of an escape.
  const urlPath = /^[^?#]*%/.test(sourceFilename) ? name.replace(/(?<![?#].*)%/g, "%25") : name;
  const publicPath =
    options.publicPath === undefined ? undefined : fill(options.publicPath as FilenameTemplate);
  return { filename, urlPath, publicPath, info, fullContentHash };
}

/** A data URL has no name but its content. */
function sourceNameOf(module: NormalModule, context: string, contentHash: string): string {
  const resource = module.getResource();
  if (getScheme(resource) === "data") {
    return contentHash + extensionOfMimeType(module.resourceResolveData?.mimetype ?? "");
  }
  return makePathsRelative(context, resource).replace(/^\.\//, "");
}

export function hashContent(module: Module, output: ResolvedOutput): string {
  return hashSource(module.originalSource(), output);
}

function hashSource(source: Source | null, output: ResolvedOutput): string {
  let digest = source ? contentHashes.get(source) : undefined;
  if (digest === undefined) {
    const hash = createOutputHash(output);
    digest = hash.update(source?.buffer() ?? "").digest(output.hashDigest);
    if (source) contentHashes.set(source, digest);
  }
  return digest;
}

function mergeInfo(info: AssetInfo, more: AssetInfo): void {
  for (const [key, value] of Object.entries(more)) {
    const isHash = key.endsWith("hash") && info[key] !== undefined && info[key] !== value;
    info[key] = isHash ? [...new Set([info[key], value].flat())] : value;
  }
}
