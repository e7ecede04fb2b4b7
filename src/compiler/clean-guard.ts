/** What `output.clean` must never remove. Names are relative to the output folder, with forward slashes. */
import { realpathSync } from "node:fs";
import * as path from "node:path";
import type { Compilation } from "./Compilation";

/** Describes what cleaning `folder` would destroy, if that is the project, or a file that the build reads. */
export function findProtected(
  compilation: Compilation,
  folder: string,
  isKept: (name: string) => boolean,
  emitted: Set<string>,
): string | undefined {
  const realFolder = realPathOf(folder);
  const { context } = compilation.compiler;
  if (nameInside(realFolder, realPathOf(context)) !== undefined) return `the project (${context})`;
  const entries = entryFilesOf(compilation);
  // On Windows a configuration may spell the folder with other slashes, and in another case.
  const spellings = [path.normalize(folder).toLowerCase(), realFolder.toLowerCase()];
  for (const file of [...compilation.fileDependencies, ...compilation.buildDependencies]) {
    if (!spellings.some((spelling) => file.toLowerCase().startsWith(spelling))) continue;
    const name = nameInside(folder, file) ?? nameInside(realFolder, file);
    // A build may read its own last output, but it does not start from there.
    if (!name || (emitted.has(name) && !entries.has(file))) continue;
    if (![...withParents([name])].some(isKept)) return `the source file ${file}`;
  }
  return undefined;
}

function entryFilesOf({ entries, moduleGraph }: Compilation): Set<string | null | undefined> {
  const dependencies = [...entries.values()].flatMap((entry) => entry.dependencies);
  return new Set(dependencies.map((each) => moduleGraph.getResolvedModule(each)?.nameForCondition()));
}

/** The native call also gives the case that the disk has. */
function realPathOf(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return folder;
  }
}

export function nameInside(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file).replaceAll(path.sep, "/");
  const isOutside = relative === ".." || relative.startsWith("../") || path.isAbsolute(relative);
  return isOutside ? undefined : relative;
}

export function withParents(names: Iterable<string>): Set<string> {
  const all = new Set(names);
  for (const name of all) if (name.includes("/")) all.add(path.posix.dirname(name));
  return all;
}
