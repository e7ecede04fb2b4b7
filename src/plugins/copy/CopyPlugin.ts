import { posix } from "node:path";
import { SyncBailHook } from "tapable";
import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { type CopiedFile, copyOptions } from "../../config/options/copy";
import type { Infer } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { cannotCopy, nothingCopied } from "../../diagnostics/catalogue/plugins";
import { toError } from "../../diagnostics/WebpackError";
import { type Asset, AssetStage } from "../../graph/asset";
import { awaitCallback } from "../../support/callbacks";
import { readFile } from "../../support/file-system";
import { createHash } from "../../support/hash";
import { escapePath, relativePath } from "../../support/paths";
import { perCompilation } from "../../support/per-compilation";
import { type CopyPattern, type FoundFile, findFiles } from "./find-files";

const PLUGIN_NAME = "CopyPlugin";

/** `output.copy`: adds files to the output that no module imports. */
export class CopyPlugin {
  readonly patterns: CopyPattern[];
  readonly concurrency: number;
  readonly stage: number;

  constructor(options: Infer<typeof copyOptions>) {
    validatePluginOptions(PLUGIN_NAME, copyOptions, options);
    this.patterns = options.patterns.map((pattern) =>
      typeof pattern === "string" ? { from: pattern } : pattern,
    );
    this.concurrency = options.concurrency ?? 100;
    this.stage = options.stage ?? AssetStage.ADDITIONAL;
  }

  static getCompilationHooks = perCompilation(() => ({
    ignore: new SyncBailHook<[string], boolean | void>(["path"]),
  }));

  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
      compilation.hooks.processAssets.tapPromise({ name: PLUGIN_NAME, stage: this.stage }, async () => {
        for (const pattern of this.patterns) {
          for (const from of [pattern.from].flat()) await this.copy(compilation, from, pattern);
        }
      });
    });
    if (!this.patterns.some((pattern) => pattern.preservePermissions || pattern.preserveTimestamps)) return;
    compiler.hooks.assetEmitted.tapPromise(PLUGIN_NAME, async (name, { compilation, targetPath }) => {
      const { mode, times } = compilation.assetsInfo.get(name)?.preserved ?? {};
      const fs = compiler.outputFileSystem as Partial<typeof import("node:fs")>;
      if (mode && fs.chmod) await awaitCallback((done) => fs.chmod!(targetPath, mode, done));
      if (times && fs.utimes) await awaitCallback((done) => fs.utimes!(targetPath, times[0], times[1], done));
    });
  }

  private async copy(compilation: Compilation, from: string, pattern: CopyPattern): Promise<void> {
    const { ignore } = CopyPlugin.getCompilationHooks(compilation);
    const reportFailure = (path: string) => (error: Error) => {
      const file = compilation.requestShortener.shorten(path);
      compilation.errors.push(toError(cannotCopy(file, error.message), { error }));
    };
    const finding = findFiles(compilation, from, pattern, (path) => ignore.call(path));
    const files = await finding.catch(reportFailure(from));
    if (!files) return;
    if (files.length === 0) compilation.warnings.push(toError(nothingCopied(from)));
    for (let start = 0; start < files.length; start += this.concurrency) {
      const batch = files.slice(start, start + this.concurrency);
      const assets = await Promise.all(
        batch.map((file) => toAsset(compilation, file, pattern).catch(reportFailure(file.path))),
      );
      for (const asset of assets) if (asset) compilation.emitAsset(asset.name, asset.source, asset.info);
    }
  }
}

async function toAsset(compilation: Compilation, found: FoundFile, pattern: CopyPattern): Promise<Asset> {
  const { to = "", filename = "[path][base]", info, transform } = pattern;
  const transformer = typeof transform === "object" ? transform.transformer : transform;
  const original = await readFile(compilation.inputFileSystem, found.path);
  const source = new RawSource(transformer ? await transformer(original, found.path) : original);

  const { hashFunction, hashDigest, hashDigestLength } = compilation.outputOptions;
  const needsHash = typeof filename === "function" || filename.includes("hash");
  const digest = needsHash ? createHash(hashFunction).update(source.buffer()).digest(hashDigest) : undefined;
  const data = { filename: escapePath(found.relativePath), contentHash: digest?.slice(0, hashDigestLength) };
  const named = compilation.getPathWithInfo(filename, data);
  const sourceFilename = relativePath(compilation.compiler.context, found.path).replace(/^\.\//, "");
  const file: CopiedFile = { absoluteFilename: found.path, sourceFilename, filename: named.path };

  const { mode, atime, mtime } = found.stats;
  const preserved = {
    ...(pattern.preservePermissions && { mode: mode & 0o777 }),
    ...(pattern.preserveTimestamps && { times: [atime, mtime] }),
  };
  return {
    name: posix.join(typeof to === "function" ? to(file) : to, named.path),
    source,
    info: {
      copied: true,
      sourceFilename,
      ...named.info,
      ...(Object.keys(preserved).length > 0 && { preserved }),
      ...(typeof info === "function" ? info(file) : info),
    },
  };
}
