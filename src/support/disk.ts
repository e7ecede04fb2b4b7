/**
 * The real disk as a compiler sees it. Calls are queued, because a plugin may ask for thousands of files at once and a
 * process can open only so many. The second half reads past enhanced-resolve's cache where that is safe.
 */
import nodeFs, { type Stats } from "node:fs";
import type { InputFileSystem } from "./file-system";

type Callback = (error: NodeJS.ErrnoException | null, ...results: unknown[]) => void;
type Operation = (...args: unknown[]) => void;

/** Each of these holds a file open until it calls back. */
const LIMITED = ["readFile", "writeFile", "appendFile", "copyFile", "readdir"] as const;

/** Far below any system's limit, so that synchronous reads and `require` find room beside them. */
const MOST_OPEN_FILES = 32;

/** Other code in the process may have used up the rest. */
const RETRY_MS = 20;
const MOST_RETRIES = 3000;

const waiting = new Set<() => void>();
let running = 0;

function startWaiting(): void {
  for (const start of waiting) {
    if (running >= MOST_OPEN_FILES) return;
    waiting.delete(start);
    start();
  }
}

function isOutOfFiles(error: unknown): boolean {
  return /^E[MN]FILE$/.test((error as NodeJS.ErrnoException | null)?.code ?? "");
}

function run(name: (typeof LIMITED)[number], args: unknown[], callback: Callback, retries = 0): void {
  const finish: Callback = (error, ...results) => {
    if (isOutOfFiles(error) && retries < MOST_RETRIES) {
      return void setTimeout(() => {
        running--;
        run(name, args, callback, retries + 1);
      }, RETRY_MS);
    }
    running--;
    startWaiting();
    callback(error, ...results);
  };
  (nodeFs[name] as Operation)(...args, finish);
  running++;
}

function limit(name: (typeof LIMITED)[number]): Operation {
  return (...args) => {
    const callback = args.at(-1) as Callback;
    if (typeof callback !== "function") return (nodeFs[name] as Operation)(...args);
    if (running < MOST_OPEN_FILES) return run(name, args.slice(0, -1), callback);
    waiting.add(() => {
      try {
        run(name, args.slice(0, -1), callback);
      } catch (error) {
        // A bad argument. Its caller is no longer on the stack.
        process.nextTick(callback, error);
      }
    });
  };
}

const limited = Object.fromEntries(LIMITED.map((name) => [name, limit(name)]));

export const disk: typeof nodeFs = Object.assign(
  Object.defineProperties({} as typeof nodeFs, Object.getOwnPropertyDescriptors(nodeFs)),
  limited,
);

/** Whether `fs[name]` reaches the real disk, with no plugin's code on the way. */
export function isDiskOperation(fs: object | undefined, name: "readFile" | "writeFile"): boolean {
  const operation = (fs as Record<string, unknown> | undefined)?.[name];
  return operation === limited[name] || operation === nodeFs[name];
}

/**
 * The same text for the same file or folder, by whichever path it is reached. Undefined where the file system gives
 * no inodes. Those of Windows and of some network disks have 64 bits, which a number rounds.
 */
export function identityOf(path: string, inode: number | undefined, device = 0): string | undefined {
  if (!inode) return undefined;
  if (Number.isSafeInteger(inode)) return `${device} ${inode}`;
  try {
    return `${device} ${nodeFs.statSync(path, { bigint: true }).ino}`;
  } catch {
    return undefined;
  }
}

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

/** Whether `fs` is the real disk behind an untouched cache, so that synchronous calls to the disk give the same answers. */
export function isCachedDisk(fs: unknown): fs is CachedDisk {
  const { fileSystem, stat, readFile, _statBackend, _readFileBackend } = fs as Partial<CachedDisk>;
  const isDisk =
    fileSystem?.gracefulify !== undefined ||
    (fileSystem?.stat === nodeFs.stat && isDiskOperation(fileSystem, "readFile"));
  return isDisk && stat === _statBackend?.provide && readFile === _readFileBackend?.provide;
}

/** Undefined for a path that is not on the disk, or that a plugin may have put in the cache. */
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
