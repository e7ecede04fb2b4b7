import { AsyncParallelHook, AsyncSeriesBailHook, SyncHook } from "tapable";

/** Stands for the version of an entry's input. Two etags match when their strings do. */
export interface Etag {
  toString(): string;
}

export type CacheCallback<T = void> = (error?: Error | null, result?: T) => void;

/** Lets a fast store that missed learn what a slower one found. */
export type GotHandler = (result: unknown, callback: CacheCallback) => void;

/** The meeting point of plugins that cache and the stores that keep their entries. It holds nothing itself. */
export class Cache {
  static readonly STAGE_MEMORY = -10;
  static readonly STAGE_DEFAULT = 0;
  static readonly STAGE_DISK = 10;
  static readonly STAGE_NETWORK = 20;

  /** With `cache.type: "filesystem"`, a text that differs when the options or the plugins do. */
  configDescription?: string;
  readonly hooks = {
    /** A store answers `undefined` to ask the next one, and `null` for a certain miss. */
    get: new AsyncSeriesBailHook<[string, Etag | null, GotHandler[]], unknown>([
      "identifier",
      "etag",
      "gotHandlers",
    ]),
    store: new AsyncParallelHook<[string, Etag | null, unknown]>(["identifier", "etag", "data"]),
    storeBuildDependencies: new AsyncParallelHook<[Iterable<string>]>(["dependencies"]),
    beginIdle: new SyncHook<[]>([]),
    endIdle: new AsyncParallelHook<[]>([]),
    shutdown: new AsyncParallelHook<[]>([]),
  };

  get<T>(identifier: string, etag: Etag | null, callback: CacheCallback<T>): void {
    const gotHandlers: GotHandler[] = [];
    this.hooks.get.callAsync(identifier, etag, gotHandlers, (error, found) => {
      if (error) return callback(error);
      const result = (found ?? undefined) as T | undefined;
      const notifyNext = (handlerError?: Error | null): void => {
        if (handlerError) return callback(handlerError);
        const handler = gotHandlers.pop();
        if (handler) handler(result, notifyNext);
        else callback(null, result);
      };
      notifyNext();
    });
  }

  store<T>(identifier: string, etag: Etag | null, data: T, callback: CacheCallback): void {
    this.hooks.store.callAsync(identifier, etag, data, callback);
  }

  storeBuildDependencies(dependencies: Iterable<string>, callback: CacheCallback): void {
    this.hooks.storeBuildDependencies.callAsync(dependencies, callback);
  }

  beginIdle(): void {
    this.hooks.beginIdle.call();
  }

  endIdle(callback: CacheCallback): void {
    this.hooks.endIdle.callAsync(callback);
  }

  shutdown(callback: CacheCallback): void {
    this.hooks.shutdown.callAsync(callback);
  }
}
