// The files of `import.meta.glob`. Unlike a plain context, it has one key for each file, and may span folders.
import { type InputFileSystem, readdir, stat } from "../../support/file-system";
import { globToRegExp } from "../../support/glob";
import { joinPath, relativePath } from "../../support/paths";
import { escapeRequest } from "../request";
import { ContextElementDependency } from "./ContextElementDependency";
import { realPathOf } from "./find-elements";
import type { ContextModuleOptions, GlobSelection } from "./options";

/** A pattern, as the folder that its fixed start names and the rest. */
interface Scan {
  folder: string;
  rest: string;
  isFromRoot: boolean;
}

function toScan(pattern: string, base: string, root: string): Scan {
  const segments = pattern.split("/");
  const firstWild = segments.findIndex((segment) => /[*?[{\\]/.test(segment));
  const fixed = segments.splice(0, firstWild === -1 ? segments.length - 1 : firstWild);
  const isFromRoot = pattern.startsWith("/");
  const folder = joinPath(isFromRoot ? root : base, ["."].concat(fixed).join("/")).replace(
    /(?<=.)[/\\]$/,
    "",
  );
  return { folder, rest: segments.join("/"), isFromRoot };
}

function baseOf({ base, root }: GlobSelection, importerFolder: string): string {
  return base === undefined
    ? importerFolder
    : joinPath(base.startsWith("/") ? root : importerFolder, `./${base}`);
}

/** The folders that are searched. */
export function globFolders(glob: GlobSelection, importerFolder: string): string[] {
  const base = baseOf(glob, importerFolder);
  return glob.patterns.flatMap((pattern) =>
    pattern.startsWith("!") ? [] : toScan(pattern, base, glob.root).folder,
  );
}

export async function findGlobElements(
  fs: InputFileSystem,
  options: ContextModuleOptions,
): Promise<ContextElementDependency[]> {
  const glob = options.glob!;
  const importerFolder = options.resource as string;
  const base = baseOf(glob, importerFolder);
  const exclusions = glob.patterns
    .filter((pattern) => pattern.startsWith("!"))
    .map((pattern) => exclusion(pattern.slice(1), base, glob));
  const keys = new Map<string, string>();
  for (const pattern of glob.patterns.filter((each) => !each.startsWith("!"))) {
    const scan = toScan(pattern, base, glob.root);
    const matcher = globToRegExp(scan.rest, { dot: glob.exhaustive, caseSensitive: glob.caseSensitive });
    for (const file of await listFiles(fs, scan.folder, scan.rest, glob, [])) {
      if (keys.has(file) || !matcher.test(relativePath(scan.folder, file))) continue;
      if (exclusions.some((excludes) => excludes(file))) continue;
      const isKeyedFromRoot = scan.isFromRoot && glob.base === undefined;
      keys.set(file, isKeyedFromRoot ? `/${relativePath(glob.root, file)}` : requestFrom(base, file));
    }
  }
  return [...keys].map(([file, key]) => {
    const request = escapeRequest(requestFrom(importerFolder, file)) + glob.query;
    return new ContextElementDependency(
      request,
      key,
      options.typePrefix,
      options.category,
      options.referencedExports,
      importerFolder,
    );
  });
}

function requestFrom(folder: string, file: string): string {
  const path = relativePath(folder, file);
  return path.startsWith("../") ? path : `./${path}`;
}

function exclusion(pattern: string, base: string, glob: GlobSelection): (file: string) => boolean {
  const { folder, rest } = toScan(pattern, base, glob.root);
  const matcher = globToRegExp(rest, { caseSensitive: glob.caseSensitive });
  return (file) => {
    const path = relativePath(folder, file);
    // A pattern that starts with `**` applies in every folder.
    return (pattern.startsWith("**") || !path.startsWith("../")) && matcher.test(path);
  };
}

/** Goes no deeper than `rest` can match. `above` holds the real paths on the way, so that a loop of links ends. */
async function listFiles(
  fs: InputFileSystem,
  folder: string,
  rest: string,
  glob: GlobSelection,
  above: string[],
): Promise<string[]> {
  const realPath = await realPathOf(fs, folder);
  if (above.includes(realPath)) return [];
  const mayDescend = rest.includes("**") || above.length < rest.split("/").length - 1;
  // A pattern whose folder does not exist matches nothing.
  const names = await readdir(fs, folder).catch(() => []);
  const found = names.map(async (name) => {
    const path = joinPath(folder, name.normalize());
    const stats = await stat(fs, path).catch(() => undefined);
    if (!stats?.isDirectory()) return stats?.isFile() ? [path] : [];
    const isSkipped =
      !glob.exhaustive && (name === "node_modules" || name.startsWith(".")) && !rest.includes(name);
    return mayDescend && !isSkipped ? listFiles(fs, path, rest, glob, [...above, realPath]) : [];
  });
  return (await Promise.all(found)).flat();
}
