import type { Compiler } from "../compiler/Compiler";
import { DiskCache } from "./DiskCache";
import type { Codec, PackStore } from "./PackStore";

/**
 * Results of pure steps. `key` is a hash of the step's whole input, so an entry cannot go stale; keep
 * absolute paths out of it, so that it still hits when the checkout moves. `kind` names a folder.
 */
export interface PureCache {
  /** When false, there is no need to compute keys. */
  readonly enabled: boolean;
  get<T>(kind: string, key: string, codec?: Codec<T>): T | undefined;
  /** `data` must not change afterwards: until the build is done, `get` gives this very object. It is stored as JSON unless there is a `codec`. */
  set<T>(kind: string, key: string, data: T, codec?: Codec<T>): void;
}

const JSON_CODEC = {
  encode: (value: unknown) => Buffer.from(JSON.stringify(value)),
  decode: (bytes: Buffer) => JSON.parse(bytes.toString()),
};

const DISABLED: PureCache = { enabled: false, get: () => undefined, set() {} };

export function pureCacheOf(compiler: Compiler): PureCache {
  const disk = compiler.options.mypack.diskCache ? DiskCache.of(compiler) : undefined;
  if (!disk) return DISABLED;
  const stores = new Map<string, PackStore<never>>();
  const storeOf = <T>(kind: string, codec: Codec<T>): PackStore<T> => {
    if (!stores.has(kind)) stores.set(kind, disk.store(kind, codec) as PackStore<never>);
    return stores.get(kind) as PackStore<T>;
  };
  return {
    enabled: true,
    get(kind, key, codec = JSON_CODEC) {
      const data = storeOf(kind, codec).get(key);
      if (data === undefined) disk.report.miss(kind, "this input has not been seen");
      else disk.report.hit(kind);
      return data;
    },
    set: (kind, key, data, codec = JSON_CODEC) => storeOf(kind, codec).set(key, data),
  };
}
