import nodeFs, { type Stats } from "node:fs";
import { isDiskOperation } from "./disk";
import type { InputFileSystem } from "./file-system";

interface CacheBackend {
  provide: unknown;
  _data?: Map<string, { result?: Stats }>;
}

/**
 * enhanced-resolve's CachedInputFileSystem. Plugins for virtual files write into its backends. Those are private,
 * so package.json holds enhanced-resolve to one minor version.
 */
export interface CachedDisk extends Required<InputFileSystem> {
  fileSystem: typeof nodeFs & { gracefulify?: unknown };
  readJsonSync(path: string): Record<string, unknown>;
  _statBackend: CacheBackend;
  _readFileBackend: CacheBackend;
}

/** Whether `fs` is the real disk behind an untouched cache, so that its synchronous calls tell the truth. */
export function isCachedDisk(fs: unknown): fs is CachedDisk {
  const { fileSystem, stat, readFile, _statBackend, _readFileBackend } = fs as Partial<CachedDisk>;
  const isDisk =
    fileSystem?.gracefulify !== undefined ||
    (fileSystem?.stat === nodeFs.stat && isDiskOperation(fileSystem, "readFile"));
  return isDisk && stat === _statBackend?.provide && readFile === _readFileBackend?.provide;
}

/** Nothing for a path that is not on the disk, or that a plugin may have put in the cache. */
export function statPastCache(fs: InputFileSystem, path: string): Stats | undefined {
  if (!isCachedDisk(fs)) return undefined;
  try {
    const stats = nodeFs.statSync(path);
    const cached = fs._statBackend._data?.get(path)?.result;
    return !cached || cached.ctimeMs === stats.ctimeMs ? stats : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Node reads UTF-8 in one native call and with no Buffer. Gives nothing where the cache may know better than
 * the disk, or where the bytes may not be text.
 */
export function readTextPastCache(fs: InputFileSystem, path: string): string | undefined {
  if (!isCachedDisk(fs) || fs._readFileBackend._data?.has(path)) return undefined;
  const text = fs.fileSystem.readFileSync(path, "utf8");
  return text.includes("\uFFFD") ? undefined : text;
}
