import { awaitCallback } from "../support/callbacks";
import { type Hash, type HashFunction, createHash } from "../support/hash";
import type { Cache, CacheCallback, Etag } from "./Cache";

export interface Hashable {
  updateHash(hash: Hash): void;
}

/** One etag an object, so that an unchanged object matches by identity and is never hashed. */
const etagsByObject = new WeakMap<Hashable, Etag>();

/** What `getCache(name)` returns: the cache, seen from inside one name space. */
export class CacheFacade {
  constructor(
    private readonly cache: Cache,
    private readonly name: string,
    private readonly hashFunction: HashFunction = "md5",
  ) {}

  isEnabled(): boolean {
    return this.cache.hooks.get.isUsed();
  }

  getChildCache(name: string): CacheFacade {
    return new CacheFacade(this.cache, `${this.name}|${name}`, this.hashFunction);
  }

  getItemCache(identifier: string, etag: Etag | null): ItemCacheFacade {
    return new ItemCacheFacade(this.cache, `${this.name}|${identifier}`, etag);
  }

  getLazyHashedEtag(object: Hashable): Etag {
    let etag = etagsByObject.get(object);
    if (!etag) {
      etag = new LazyHashedEtag(object, this.hashFunction);
      etagsByObject.set(object, etag);
    }
    return etag;
  }

  mergeEtags(first: Etag, second: Etag): Etag {
    return { toString: () => `${first.toString()}|${second.toString()}` };
  }

  get<T>(identifier: string, etag: Etag | null, callback: CacheCallback<T>): void {
    this.getItemCache(identifier, etag).get(callback);
  }

  getPromise<T>(identifier: string, etag: Etag | null): Promise<T | undefined> {
    return this.getItemCache(identifier, etag).getPromise();
  }

  store<T>(identifier: string, etag: Etag | null, data: T, callback: CacheCallback): void {
    this.getItemCache(identifier, etag).store(data, callback);
  }

  storePromise<T>(identifier: string, etag: Etag | null, data: T): Promise<void> {
    return this.getItemCache(identifier, etag).storePromise(data);
  }

  provide<T>(
    identifier: string,
    etag: Etag | null,
    compute: (callback: CacheCallback<T>) => void,
    callback: CacheCallback<T>,
  ): void {
    this.getItemCache(identifier, etag).provide(compute, callback);
  }

  providePromise<T>(identifier: string, etag: Etag | null, compute: () => T | Promise<T>): Promise<T> {
    return this.getItemCache(identifier, etag).providePromise(compute);
  }
}

/** One entry of the cache. */
export class ItemCacheFacade {
  constructor(
    private readonly cache: Cache,
    private readonly identifier: string,
    private readonly etag: Etag | null,
  ) {}

  get<T>(callback: CacheCallback<T>): void {
    this.cache.get(this.identifier, this.etag, callback);
  }

  getPromise<T>(): Promise<T | undefined> {
    return awaitCallback<T | undefined>((done) => this.get(done));
  }

  store<T>(data: T, callback: CacheCallback): void {
    this.cache.store(this.identifier, this.etag, data, callback);
  }

  storePromise<T>(data: T): Promise<void> {
    return awaitCallback((done) => this.store(data, done));
  }

  provide<T>(compute: (callback: CacheCallback<T>) => void, callback: CacheCallback<T>): void {
    this.get<T>((readError, cached) => {
      if (readError || cached !== undefined) return callback(readError, cached);
      compute((error, result) => {
        if (error) return callback(error);
        this.store(result, (storeError) => callback(storeError, result));
      });
    });
  }

  async providePromise<T>(compute: () => T | Promise<T>): Promise<T> {
    const cached = await this.getPromise<T>();
    if (cached !== undefined) return cached;
    const result = await compute();
    await this.storePromise(result);
    return result;
  }
}

class LazyHashedEtag implements Etag {
  private digest?: string;

  constructor(
    private readonly object: Hashable,
    private readonly hashFunction: HashFunction,
  ) {}

  toString(): string {
    if (this.digest === undefined) {
      const hash = createHash(this.hashFunction);
      this.object.updateHash(hash);
      this.digest = hash.digest("base64");
    }
    return this.digest;
  }
}
