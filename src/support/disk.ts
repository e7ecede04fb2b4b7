/** Node's `fs` for a compiler. A plugin may ask for thousands of files at once, and a process can open only so many. */
import nodeFs from "node:fs";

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
 * The same text for the same file or folder, by whichever path it is reached. Nothing where the file system gives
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
