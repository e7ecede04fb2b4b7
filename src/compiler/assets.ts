// Adding, changing, renaming and deleting a compilation's assets, keeping chunks and `related` links in step.
import type { Source } from "webpack-sources";
import { assetConflict, assetExists, assetMissing } from "../diagnostics/catalogue/compiler";
import { toError } from "../diagnostics/WebpackError";
import { haveSameContent, type Asset, type AssetInfo } from "../graph/asset";
import type { Compilation } from "./Compilation";

export type SourceUpdate = Source | ((source: Source) => Source);
export type AssetInfoUpdate = AssetInfo | ((info: AssetInfo) => AssetInfo | undefined);

export function getAsset(compilation: Compilation, name: string): Asset | undefined {
  if (!Object.hasOwn(compilation.assets, name)) return undefined;
  return { name, source: compilation.assets[name], info: compilation.assetsInfo.get(name) ?? {} };
}

export function emitAsset(
  compilation: Compilation,
  name: string,
  source: Source,
  info: AssetInfo = {},
): void {
  const existing = getAsset(compilation, name);
  if (existing && haveSameContent(existing.source, source)) {
    compilation.assetsInfo.set(name, { ...existing.info, ...info });
    return;
  }
  if (existing) compilation.errors.push(toError(assetConflict(name, info.sourceFilename)));
  compilation.assets[name] = source;
  compilation.assetsInfo.set(name, info);
}

export function updateAsset(
  compilation: Compilation,
  name: string,
  source: SourceUpdate,
  info?: AssetInfoUpdate,
): void {
  const existing = getAsset(compilation, name);
  if (!existing) throw toError(assetMissing("updateAsset", name));
  compilation.assets[name] = typeof source === "function" ? source(existing.source) : source;
  if (info === undefined) return;
  const updated = typeof info === "function" ? info(existing.info) : mergeInfo(existing.info, info);
  compilation.assetsInfo.set(name, updated ?? {});
}

function mergeInfo(existing: AssetInfo, added: AssetInfo): AssetInfo {
  const merged = { ...existing, ...added };
  if (existing.related && added.related) merged.related = { ...existing.related, ...added.related };
  return merged;
}

export function renameAsset(compilation: Compilation, name: string, newName: string): void {
  const asset = getAsset(compilation, name);
  if (!asset) throw toError(assetMissing("renameAsset", name));
  const displaced = getAsset(compilation, newName);
  if (displaced && !haveSameContent(displaced.source, asset.source)) {
    compilation.errors.push(toError(assetExists(name, newName)));
  }
  forget(compilation, name);
  compilation.assets[newName] = asset.source;
  compilation.assetsInfo.set(newName, asset.info);
  for (const [owner, info] of compilation.assetsInfo) {
    if (relatedNames(info).includes(name)) {
      compilation.assetsInfo.set(owner, withRelatedRenamed(info, name, newName));
    }
  }
  for (const files of fileSetsOf(compilation)) {
    if (files.delete(name)) files.add(newName);
  }
}

function withRelatedRenamed(info: AssetInfo, name: string, newName: string): AssetInfo {
  const rename = <Name>(other: Name) => (other === name ? newName : other);
  const related = Object.entries(info.related!).map(([kind, names]) => [
    kind,
    Array.isArray(names) ? names.map(rename) : rename(names),
  ]);
  return { ...info, related: Object.fromEntries(related) };
}

export function deleteAsset(compilation: Compilation, name: string): void {
  const asset = getAsset(compilation, name);
  if (!asset) return;
  forget(compilation, name);
  for (const files of fileSetsOf(compilation)) files.delete(name);
  for (const related of relatedNames(asset.info)) {
    const isShared = [...compilation.assetsInfo.values()].some((info) =>
      relatedNames(info).includes(related),
    );
    if (!isShared) deleteAsset(compilation, related);
  }
}

function forget(compilation: Compilation, name: string): void {
  delete compilation.assets[name];
  compilation.assetsInfo.delete(name);
}

function relatedNames(info: AssetInfo): string[] {
  return info.related ? Object.values(info.related).flatMap((names) => names ?? []) : [];
}

function fileSetsOf(compilation: Compilation): Set<string>[] {
  return [...compilation.chunks].flatMap((chunk) => [chunk.files, chunk.auxiliaryFiles]);
}
