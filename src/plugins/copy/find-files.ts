import type { Stats } from "node:fs";
import type { Compilation } from "../../compiler/Compilation";
import type { copyPattern } from "../../config/options/copy";
import type { Infer } from "../../config/schema";
import { identityOf } from "../../support/disk";
import { readdir, stat, type InputFileSystem } from "../../support/file-system";
import { globToRegExp } from "../../support/glob";
import { dirnameOf, isAbsolutePath, joinPath, relativePath } from "../../support/paths";

export type CopyPattern = Infer<typeof copyPattern>;
type GlobOptions = NonNullable<CopyPattern["globOptions"]>;
type Entry = [path: string, stats: Stats];

export interface FoundFile {
  path: string;
  /** The part of the path that the copy keeps, with forward slashes. */
  relativePath: string;
  stats: Stats;
}

/** Answers `true` to leave a file or folder out, `false` to keep it, or nothing to leave it to the pattern. */
type IgnoreHook = (path: string) => boolean | void;

const resolve = (folder: string, path: string) => (isAbsolutePath(path) ? path : joinPath(folder, path));
const slashed = (path: string) => path.replaceAll("\\", "/");
const pathInside = (folder: string, path: string) => slashed(relativePath(folder, path)).replace(/^\.\//, "");
const statIfPresent = (fs: InputFileSystem, path: string) => stat(fs, path).catch(() => undefined);

/** The folders before the first wildcard, and the rest. */
const GLOB_PARTS = /^((?:[^*?[{]*\/)?)(.*[*?[{].*)$/;

/** The files that one `from` of a pattern names: a file, all that is in a folder, or what a glob matches. */
export async function findFiles(
  compilation: Compilation,
  from: string,
  pattern: CopyPattern,
  ignoreHook: IgnoreHook,
): Promise<FoundFile[]> {
  const { inputFileSystem: fs, compiler } = compilation;
  const { globOptions = {} } = pattern;
  const context = resolve(compiler.context, pattern.context ?? ".");
  const named = resolve(context, from);
  const stats = await statIfPresent(fs, named);
  // A name that exists is no glob, whatever characters it holds.
  const [, fixed = from, glob = "**"] = (!stats && GLOB_PARTS.exec(from)) || [];
  const base = stats?.isFile() ? dirnameOf(named) : resolve(context, fixed || ".");
  const keep = ([path, stats]: Entry): FoundFile => {
    compilation.fileDependencies.add(path);
    return { path, relativePath: pathInside(pattern.context ? context : base, path), stats };
  };
  if (stats?.isFile()) return [keep([named, stats])];

  const baseStats = await statIfPresent(fs, base);
  const isIgnored = ignoreRule(context, globOptions, ignoreHook);
  // The output must not be copied into itself.
  const skips = (path: string) => path === compiler.outputPath || isIgnored(path);
  const found = baseStats?.isDirectory() ? await search(fs, [base, baseStats], glob, globOptions, skips) : [];
  (baseStats ? compilation.contextDependencies : compilation.missingDependencies).add(base);
  return found.map(keep);
}

/** A glob of `ignore` may be absolute, or relative to the pattern's context. */
function ignoreRule(
  context: string,
  options: GlobOptions,
  ignoreHook: IgnoreHook,
): (path: string) => boolean {
  const compile = (glob: string) => globToRegExp(glob.replace(/^\.\//, ""), { ...options, dot: true });
  const ignores = (options.ignore ?? []).map(compile);
  return (path) => {
    const spellings = [slashed(path), pathInside(context, path)];
    return ignoreHook(path) ?? ignores.some((ignore) => spellings.some((spelling) => ignore.test(spelling)));
  };
}

/** Links are followed, unless they lead nowhere or back to a folder on the way. */
async function search(
  fs: InputFileSystem,
  [base, baseStats]: Entry,
  glob: string,
  options: GlobOptions,
  skips: (path: string) => boolean,
): Promise<Entry[]> {
  const wanted = globToRegExp(glob, options);
  const globDepth = glob.includes("**") ? Infinity : glob.split("/").length;
  const depth = Math.min(options.deep ?? Infinity, globDepth);
  const found: Entry[] = [];
  const visit = async (folder: string, prefix: string, ancestors: (string | undefined)[]): Promise<void> => {
    for (const name of (await readdir(fs, folder)).toSorted()) {
      const path = joinPath(folder, name);
      const stats = skips(path) ? undefined : await statIfPresent(fs, path);
      if (stats?.isFile() && wanted.test(prefix + name)) found.push([path, stats]);
      if (!stats?.isDirectory() || ancestors.length >= depth) continue;
      const identity = identityOf(path, stats.ino, stats.dev);
      const isLoop = identity !== undefined && ancestors.includes(identity);
      if (!isLoop) await visit(path, `${prefix}${name}/`, [...ancestors, identity]);
    }
  };
  await visit(base, "", [identityOf(base, baseStats.ino, baseStats.dev)]);
  return found;
}
