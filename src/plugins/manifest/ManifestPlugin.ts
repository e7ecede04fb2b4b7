import { RawSource } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { type Infer, boolean, fn, nonEmptyString, object, string } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { type Asset, AssetStage } from "../../graph/asset";
import type { Chunk } from "../../graph/Chunk";
import { withoutQuery } from "../../support/output-names";

const PLUGIN_NAME = "ManifestPlugin";

export interface ManifestItem {
  file: string;
  src?: string;
}

export interface Manifest {
  entrypoints?: Record<string, { imports: string[]; parents?: string[] }>;
  assets: Record<string, ManifestItem>;
  [added: string]: unknown;
}

const manifestOptions = object({
  filename: nonEmptyString,
  prefix: string,
  entrypoints: boolean,
  filter: fn<(item: ManifestItem) => boolean>(),
  generate: fn<(manifest: Manifest) => Manifest>(),
  serialize: fn<(manifest: Manifest) => string>(),
});
export type ManifestOptions = Infer<typeof manifestOptions>;

/** Writes a file that leads from stable names to the hashed files of the output, for servers that write HTML. */
export class ManifestPlugin {
  constructor(readonly options: ManifestOptions = {}) {
    validatePluginOptions(PLUGIN_NAME, manifestOptions, options);
  }

  apply(compiler: Compiler): void {
    const { filename = "manifest.json", generate, serialize } = this.options;
    compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
      // Before real content hashes, which replace the hashes in this file too.
      compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage: AssetStage.SUMMARIZE }, () => {
        const described = this.describe(compilation);
        const manifest = generate ? generate(described) : described;
        const text = serialize ? serialize(manifest) : JSON.stringify(manifest, null, 2);
        compilation.emitAsset(filename, new RawSource(text), { manifest: true });
      });
    });
  }

  private describe(compilation: Compilation): Manifest {
    const { prefix = "[publicpath]", entrypoints = true, filter } = this.options;
    const base = prefix.replace(/\[publicpath\]/gi, () => servedPublicPath(compilation));
    const chunksByFile = new Map(
      [...compilation.chunks].flatMap((chunk) => [...chunk.files].map((file) => [file, chunk])),
    );
    const keysByFile = new Map<string, string>();
    const assets = new Map<string, ManifestItem>();
    for (const asset of compilation.getAssets()) {
      if (asset.info.hotModuleReplacement || asset.info.manifest) continue;
      const { sourceFilename } = asset.info;
      const item = { file: base + asset.name, ...(sourceFilename && { src: sourceFilename }) };
      if (filter && !filter(item)) continue;
      const key = sourceFilename ?? stableNameOf(compilation, asset, chunksByFile.get(asset.name));
      keysByFile.set(asset.name, key);
      assets.set(key, item);
    }
    return {
      ...(entrypoints && { entrypoints: describeEntrypoints(compilation, keysByFile) }),
      assets: Object.fromEntries(assets),
    };
  }
}

function describeEntrypoints(
  { entrypoints }: Compilation,
  keysByFile: Map<string, string>,
): Manifest["entrypoints"] {
  const entries = [...entrypoints].map(([name, entrypoint]) => {
    const imports = entrypoint.getFiles().flatMap((file) => keysByFile.get(file) ?? []);
    const parents = entrypoint.getParents().flatMap((parent) => parent.name || []);
    return [name, { imports, ...(parents.length > 0 && { parents }) }];
  });
  return Object.fromEntries(entries);
}

/** A chunk's file is known by the chunk's name, and any other file by its own name without hashes. */
function stableNameOf(compilation: Compilation, { name, info }: Asset, chunk: Chunk | undefined): string {
  const path = withoutQuery(name);
  const chunkName = chunk?.name ?? chunk?.id;
  if (chunkName != null) return `${chunkName}${/\.\w+(?:\.(?:gz|br|map))?$/.exec(path)?.[0] ?? ""}`;
  const owner = compilation.getAsset(path.replace(/\.(?:map|LICENSE\.txt)$/, ""))?.info ?? {};
  const hashes = [info, owner].flatMap((of) => [of.contenthash, of.chunkhash, of.fullhash].flat());
  return hashes.reduce<string>(
    (rest, hash) => (hash ? rest.replace(`.${hash}`, "").replace(`-${hash}`, "") : rest),
    path,
  );
}

/** The public path for URLs in a manifest. "auto" is only known in the browser, so it becomes "/". */
export function servedPublicPath(compilation: Compilation): string {
  const publicPath = compilation.getPath(compilation.outputOptions.publicPath ?? "");
  return publicPath === "auto" ? "/" : publicPath;
}
