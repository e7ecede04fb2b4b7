/** Finds the Sass that sass-loader would use, without loading it. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { decodeJson } from "../../support/decode-text";
import { OLDEST_SASS, PREFERS_EMBEDDED_SINCE } from "../tables/sass";

export interface SassPackage {
  name: "sass" | "sass-embedded";
  /** Its entry point. */
  file: string;
  version: number[];
}

const NAMES = ["sass", "sass-embedded"] as const;
const versions = new Map<string, number[]>();

/** `implementation` is the loader's option: a request, a loaded module or nothing. */
export function findSass(
  requireAsLoader: NodeJS.Require,
  loaderMajor: number,
  implementation: unknown,
): SassPackage | undefined {
  const resolve = (request: string) => {
    try {
      return requireAsLoader.resolve(request);
    } catch {
      return undefined;
    }
  };
  const isChosen = (file: string) => {
    if (typeof implementation === "string") return resolve(implementation) === file;
    return !implementation || requireAsLoader.cache[file]?.exports === implementation;
  };
  // Before it came to prefer sass-embedded, the loader took node-sass first.
  const isOld = loaderMajor < PREFERS_EMBEDDED_SINCE;
  if (isOld && !implementation && !resolve("sass")) return undefined;

  for (const name of isOld ? NAMES : NAMES.toReversed()) {
    const file = resolve(name);
    if (!file || !isChosen(file)) continue;
    const version = versionOfPackage(file, name);
    const isKnown = version[0] === OLDEST_SASS.major && version[1] >= OLDEST_SASS.minor;
    return isKnown ? { name, file, version } : undefined;
  }
  return undefined;
}

/** Of the package `name` that holds `file`. Empty if there is none. */
export function versionOfPackage(file: string, name: string): number[] {
  if (!versions.has(file)) versions.set(file, readVersion(dirname(file), name));
  return versions.get(file)!;
}

function readVersion(folder: string, name: string): number[] {
  const file = join(folder, "package.json");
  const manifest = existsSync(file) ? decodeJson(readFileSync(file)) : {};
  if (manifest.name === name)
    return String(manifest.version)
      .split(".", 3)
      .map((part) => parseInt(part));
  return dirname(folder) === folder ? [] : readVersion(dirname(folder), name);
}
