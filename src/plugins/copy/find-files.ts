import type { Stats } from "node:fs";
import type { Compilation } from "../../compiler/Compilation";
import type { copyPattern } from "../../config/options/copy";
import type { Infer } from "../../config/schema";
import { readdir, stat } from "../../support/file-system";
import { globToRegExp } from "../../support/glob";
import { dirnameOf, isAbsolutePath, joinPath, relativePath } from "../../support/paths";

export type CopyPattern = Infer<typeof copyPattern>;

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
  const stats = await stat(fs, named).catch(() => undefined);
  const [, fixed = from, wild = "**"] = (!stats && /^((?:[^*?[{]*\/)?)(.*[*?[{].*)$/.exec(from)) || [];
  const base = stats?.isFile() ? dirnameOf(named) : resolve(context, fixed || ".");
  const keep = (path: string, own: Stats): FoundFile => {
    compilation.fileDependencies.add(path);
    return {
      path,
      relativePath: slashed(relativePath(pattern.context ? context : base, path)).replace(/^\.\//, ""),
      stats: own,
    };
  };
  if (stats?.isFile()) return [keep(named, stats)];

  const wanted = globToRegExp(wild, globOptions);
  const ignores = (globOptions.ignore ?? []).map((glob) =>
    globToRegExp(glob.replace(/^\.\//, ""), { ...globOptions, dot: true }),
  );
  const isIgnored = (path: string) => {
    const spellings = [slashed(path), slashed(relativePath(context, path)).replace(/^\.\//, "")];
    return ignoreHook(path) ?? ignores.some((ignore) => spellings.some((spelling) => ignore.test(spelling)));
  };
  const depth = Math.min(
    globOptions.deep ?? Infinity,
    wild.includes("**") ? Infinity : wild.split("/").length,
  );
  const found: FoundFile[] = [];
  const visit = async (folder: string, prefix: string, ancestors: Stats[]): Promise<void> => {
    for (const name of (await readdir(fs, folder)).toSorted()) {
      const path = joinPath(folder, name);
      // A link may lead nowhere, and the output must not be copied into itself.
      const own =
        path === compiler.outputPath || isIgnored(path)
          ? undefined
          : await stat(fs, path).catch(() => undefined);
      if (own?.isFile() && wanted.test(prefix + name)) found.push(keep(path, own));
      if (!own?.isDirectory() || ancestors.length >= depth) continue;
      const isLoop = ancestors.some(({ dev, ino }) => dev === own.dev && ino === own.ino);
      if (!isLoop) await visit(path, `${prefix}${name}/`, [...ancestors, own]);
    }
  };
  const baseStats = await stat(fs, base).catch(() => undefined);
  if (baseStats?.isDirectory()) await visit(base, "", [baseStats]);
  (baseStats ? compilation.contextDependencies : compilation.missingDependencies).add(base);
  return found;
}
