import type { Compiler } from "../compiler/Compiler";
import { DiskCache } from "./DiskCache";
import type { Codec } from "./PackStore";

/**
 * Results of pure steps. `key` is a hash of the step's whole input, so an entry cannot go stale; keep
 * absolute paths out of it, so that it still hits when the checkout moves. `kind` names a folder.
 */
export interface PureCache {
  /** When false, there is no need to compute keys. */
  readonly enabled: boolean;
  get<T>(kind: string, key: string, codec?: Codec<T>): T | undefined;
  /** `data` must not change afterwards, since `get` may give this very object. With no `codec` it is stored as JSON. */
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
  return {
    enabled: true,
    get(kind, key, codec = JSON_CODEC) {
      const data = disk.store(kind, codec).get(key);
      if (data === undefined) disk.report.miss(kind, "this input has not been seen");
      else disk.report.hit(kind);
      return data;
    },
    set: (kind, key, data, codec = JSON_CODEC) => disk.store(kind, codec).set(key, data),
  };
}
