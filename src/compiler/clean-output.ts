import type { Stats } from "node:fs";
import * as path from "node:path";
import { SyncBailHook } from "tapable";
import { unsafeClean } from "../diagnostics/catalogue/watch";
import { toError } from "../diagnostics/WebpackError";
import { compileCondition } from "../make/rules/conditions";
import { awaitCallback } from "../support/callbacks";
import type { OutputFileSystem } from "../support/file-system";
import { withoutQuery } from "../support/output-names";
import { hooksPerCompilation } from "../support/per-compilation";
import { isBeingWritten } from "../support/temporary-files";
import { findProtected, nameInside, withParents } from "./clean-guard";
import type { Compilation } from "./Compilation";
import { cleanAfterWriting, forbidWriting } from "./emit";
import { ignoreAbsence, OutdatedFiles, statLink } from "./OutdatedFiles";

export interface CleanOptions {
  dry?: boolean;
  keep?: RegExp | string | { glob: string | string[] } | ((name: string) => boolean | undefined);
}

/** A page that is a few builds behind still has to fetch the hot updates in between. */
const HOT_UPDATE_LIFETIME_MS = 10_000;

const HIDES_SOURCES = /^Module(?:NotFound|Build|Parse)Error$/;

export const cleanHooksOf = hooksPerCompilation("CleanPlugin", () => ({
  keep: new SyncBailHook<[string], boolean | void>(["name"]),
}));

/**
 * Finds in the output folder what this compilation does not emit, to be removed once the new output is whole.
 * A compiler looks through the folder once; later it removes only its own outdated assets.
 */
export async function cleanOutput(compilation: Compilation, options: CleanOptions): Promise<void> {
  const { compiler } = compilation;
  const fs = compiler.outputFileSystem!;
  const folder = compilation.getPath(compiler.outputPath, {});
  const isKept = keepRule(compilation, options);

  const names = emittedNames(compilation, folder);
  const last = compilation.reuse.kept.cleanedFolder;
  const previous = last?.folder === folder ? last.names : undefined;
  for (const [name, keepUntil] of previous ?? []) {
    if (keepUntil > Date.now() && !names.has(name)) names.set(name, keepUntil);
  }
  const wanted = withParents(names.keys());
  const refusal = previous ? undefined : findProtected(compilation, folder, isKept, wanted);
  if (refusal) {
    compilation.errors.push(toError(unsafeClean(folder, refusal)));
    return forbidWriting(compilation);
  }
  // While a module is missing or broken, nobody knows whether it leads to sources in the folder.
  if (!previous && compilation.errors.some(({ name }) => HIDES_SOURCES.test(name))) return;
  const listing = previous
    ? await listPrevious(fs, folder, previous, names)
    : await listFolder(fs, folder, isKept);
  const outdated = new OutdatedFiles(fs);
  for (const [name, stats] of listing) {
    // A link may stand for a folder of the output.
    const isWanted = names.has(name) ? !stats.isDirectory() : wanted.has(name) && !stats.isFile();
    if (isWanted || isKept(name) || isBeingWritten(path.posix.basename(name))) continue;
    if (options.dry) compilation.getLogger("webpack.CleanPlugin").info(`${name} would be removed`);
    else outdated.add(path.join(folder, name), stats);
  }
  cleanAfterWriting(compilation, {
    makeRoomFor: (files) => outdated.makeRoomFor(files),
    async finish() {
      await outdated.removeAll();
      compilation.reuse.kept.cleanedFolder = { folder, names };
    },
  });
}

function keepRule(compilation: Compilation, { keep }: CleanOptions): (name: string) => boolean {
  const hook = cleanHooksOf(compilation).keep;
  const matches = typeof keep === "function" ? keep : compileCondition("output.clean.keep", keep ?? []).fn;
  return (name) => {
    const verdict = hook.call(name);
    return typeof verdict === "boolean" ? verdict : Boolean(matches(name) || name === ".git");
  };
}

function emittedNames(compilation: Compilation, folder: string): Map<string, number> {
  const names = new Map<string, number>();
  for (const asset of Object.keys(compilation.assets)) {
    const isHotUpdate = compilation.assetsInfo.get(asset)?.hotModuleReplacement;
    const name = nameInside(folder, path.join(folder, withoutQuery(asset)));
    if (name) names.set(name, isHotUpdate ? Date.now() + HOT_UPDATE_LIFETIME_MS : 0);
  }
  return names;
}

type Listing = Map<string, Stats>;

/** What is left of the last output, apart from the files that are emitted again. */
async function listPrevious(
  fs: OutputFileSystem,
  folder: string,
  previous: Map<string, number>,
  current: Map<string, number>,
): Promise<Listing> {
  const listing: Listing = new Map();
  for (const name of withParents([...previous.keys()].filter((name) => !current.has(name)))) {
    const stats = await statLink(fs, path.join(folder, name));
    if (stats && (previous.has(name) || stats.isDirectory())) listing.set(name, stats);
  }
  return listing;
}

/** Links are not followed: a link is removed, and what it points to stays. */
async function listFolder(
  fs: OutputFileSystem,
  folder: string,
  isKept: (name: string) => boolean,
): Promise<Listing> {
  const listing: Listing = new Map();
  const folders = [""];
  for (const parent of folders) {
    const children = await awaitCallback<string[]>((done) =>
      fs.readdir!(path.join(folder, parent), done),
    ).catch(ignoreAbsence);
    for (const child of children ?? []) {
      const name = parent ? `${parent}/${child}` : child;
      if (isKept(name)) continue;
      const stats = await statLink(fs, path.join(folder, name));
      if (!stats) continue;
      listing.set(name, stats);
      if (stats.isDirectory()) folders.push(name);
    }
  }
  return listing;
}
