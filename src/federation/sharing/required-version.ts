import type { Compilation } from "../../compiler/Compilation";
import { readJson } from "../../support/file-system";
import { joinPath, foldersUpFrom } from "../../support/paths";
import { rangeOfDependency } from "../version-range";

const DEPENDENCY_FIELDS = ["optionalDependencies", "dependencies", "peerDependencies", "devDependencies"];

export function packageNameOf(request: string): string | undefined {
  return /^(@[^\\/]+[\\/])?[^\\/]+/.exec(request)?.[0];
}

/**
 * The range of `packageName` in the nearest package.json, from `directory` up, that lists it.
 * `false` when any version will do, as when the package imports itself. Undefined when none lists it,
 * or it is a git branch or commit, which says nothing of its version.
 */
export async function findRequiredVersion(
  compilation: Compilation,
  directory: string,
  packageName: string,
): Promise<string | false | undefined> {
  for (const folder of foldersUpFrom(directory)) {
    const description = await readDescription(compilation, joinPath(folder, "package.json"));
    if (description?.name === packageName) return false;
    const listed = DEPENDENCY_FIELDS.map((field) => description?.[field]?.[packageName]);
    const specifier = listed.find((value) => typeof value === "string");
    if (specifier === undefined) continue;
    return rangeOfDependency(specifier) || (specifier.includes("#") ? undefined : false);
  }
  return undefined;
}

/** A damaged file counts as none: resolving reports it. */
async function readDescription(compilation: Compilation, file: string) {
  try {
    const description = await readJson(compilation.inputFileSystem, file);
    compilation.fileDependencies.add(file);
    return description;
  } catch {
    compilation.missingDependencies.add(file);
    return undefined;
  }
}
