import * as fs from "node:fs";
import * as path from "node:path";
import type { Compiler } from "../compiler/Compiler";
import { defaultCacheDirectory } from "../config/defaults/cache";
import type { ResolvedFileCache } from "../config/types";
import { Cache } from "./Cache";
import { CacheReport } from "./CacheReport";
import { type Codec, PackStore } from "./PackStore";
import { prunePacks } from "./prune";

const TAP = { name: "DiskCache", stage: Cache.STAGE_DISK };
/** In watch mode writing waits for a pause in the editing, so that it never delays a rebuild. */
const WATCH_IDLE_MS = 2000;

const cachesByCompiler = new WeakMap<Compiler, DiskCache | undefined>();

/** The stores of one compiler on disk, and the moments at which they are written. */
export class DiskCache {
  private readonly stores = new Map<string, PackStore<never>>();
  private readonly fileOptions?: ResolvedFileCache;
  private timer?: NodeJS.Timeout;

  /** Child compilers share their root's. There is none when the project is not on the real disk. */
  static of({ root }: Compiler): DiskCache | undefined {
    if (!cachesByCompiler.has(root)) {
      const buildId = readBuildId();
      cachesByCompiler.set(root, buildId && usesRealDisk(root) ? new DiskCache(root, buildId) : undefined);
    }
    return cachesByCompiler.get(root);
  }

  readonly directory: string;
  readonly report: CacheReport;
  /** For a store whose entries can be completed only at the end. */
  beforeFlush?: () => void;

  private constructor(
    private readonly compiler: Compiler,
    private readonly buildId: string,
  ) {
    const { cache } = compiler.options;
    this.fileOptions = cache && cache.type === "filesystem" ? cache : undefined;
    this.directory = this.fileOptions?.cacheDirectory ?? defaultCacheDirectory(compiler.context);
    this.report = new CacheReport(compiler);
    const { hooks } = compiler.cache;
    hooks.beginIdle.tap(TAP, () => this.scheduleFlush());
    hooks.endIdle.tap(TAP, () => clearTimeout(this.timer));
    hooks.shutdown.tap(TAP, () => this.flush());
  }

  /** Each build of mypack has folders of its own, so it never reads what another wrote. */
  store<T>(name: string, codec: Codec<T>, parent = this.directory): PackStore<T> {
    // This runs for every module, so the usual key is one that need not be put together.
    const key = parent === this.directory ? name : path.join(parent, name);
    let store = this.stores.get(key) as PackStore<T> | undefined;
    if (!store) {
      store = new PackStore(`${parent}${path.sep}${name}-${this.buildId}`, codec);
      this.stores.set(key, store as PackStore<never>);
    }
    return store;
  }

  private scheduleFlush(): void {
    clearTimeout(this.timer);
    const {
      idleTimeout = Infinity,
      idleTimeoutForInitialStore = Infinity,
      idleTimeoutAfterLargeChanges = Infinity,
    } = this.fileOptions ?? {};
    const delay = Math.min(
      WATCH_IDLE_MS,
      idleTimeout,
      idleTimeoutForInitialStore,
      idleTimeoutAfterLargeChanges,
    );
    this.timer = setTimeout(() => this.flush(), this.compiler.watchMode ? delay : 0);
  }

  private flush(): void {
    clearTimeout(this.timer);
    if (this.fileOptions?.readonly) return;
    this.beforeFlush?.();
    const grown = new Set<string>();
    for (const store of this.stores.values()) {
      if (store.flush()) grown.add(path.dirname(store.folder));
      if (store.failure) this.compiler.getInfrastructureLogger("mypack.cache").log(store.failure.message);
      store.failure = undefined;
    }
    for (const directory of grown) prunePacks(directory, { maxAge: this.fileOptions?.maxAge });
  }
}

/** The package's build writes a hash of all its code. Without one, nothing could tell two versions apart. */
function readBuildId(): string | undefined {
  try {
    return fs.readFileSync(path.join(__dirname, "../build-id.txt"), "utf8");
  } catch {
    return undefined;
  }
}

function usesRealDisk(compiler: Compiler): boolean {
  const intermediate = compiler.intermediateFileSystem as Partial<typeof fs> | null;
  return intermediate?.Stats === fs.Stats && fs.existsSync(compiler.context);
}
