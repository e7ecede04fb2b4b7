import * as fs from "node:fs";
import * as path from "node:path";
import { removeQuietly } from "./PackStore";

const MAX_BYTES = 512 * 1024 * 1024;
const MAX_AGE_MS = 30 * 24 * 60 * 60 * 1000;
/** An unfinished pack this old belongs to a build that was killed. */
const MAX_UNFINISHED_AGE_MS = 10 * 60 * 1000;

/** The cache's directory is the user's choice, so only what is named like ours is ever removed. */
const STORE_NAME = /-[0-9a-f]{16}$/;
const PACK_NAME = /^\d+-\w+\.pack(\.tmp)?$/;

/** Removes the packs that have gone unused for longest, until the rest are within the limits. */
export function prunePacks(
  directory: string,
  { maxBytes = MAX_BYTES, maxAge = MAX_AGE_MS }: { maxBytes?: number; maxAge?: number },
): void {
  const folders = list(directory, STORE_NAME);
  const packs = folders.flatMap((folder) => list(folder, PACK_NAME)).flatMap(describe);
  let keptBytes = 0;
  for (const { file, size, age } of packs.sort((a, b) => a.age - b.age)) {
    const isExpired = age > (file.endsWith(".tmp") ? MAX_UNFINISHED_AGE_MS : maxAge);
    if (isExpired || keptBytes + size > maxBytes) {
      removeQuietly(file);
      // This fails, as it should, while the folder holds other packs.
      fs.rmdir(path.dirname(file), () => {});
    } else {
      keptBytes += size;
    }
  }
}

function list(folder: string, pattern: RegExp): string[] {
  try {
    const names = fs.readdirSync(folder).filter((name) => pattern.test(name));
    return names.map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

function describe(file: string): { file: string; size: number; age: number }[] {
  try {
    const { size, mtimeMs } = fs.statSync(file);
    return [{ file, size, age: Date.now() - mtimeMs }];
  } catch {
    return [];
  }
}
