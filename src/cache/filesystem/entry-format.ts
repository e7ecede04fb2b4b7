import { deserialize, serialize } from "node:v8";
import zlib from "node:zlib";
import type { Codec } from "../PackStore";

// The fastest levels, since entries are encoded while the build runs.
const COMPRESSORS = new Map<unknown, (bytes: Buffer) => Buffer>([
  ["gzip", (bytes) => zlib.gzipSync(bytes, { level: zlib.constants.Z_BEST_SPEED })],
  [
    "brotli",
    (bytes) => zlib.brotliCompressSync(bytes, { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 1 } }),
  ],
]);

/** How entries are stored under `cache.compression`. Each form has a store of its own, whose name ends in `suffix`. */
export function entryFormatOf(compression: unknown): { suffix: string; codec: Codec<unknown> } {
  const compress = COMPRESSORS.get(compression);
  if (!compress) return { suffix: "", codec: { encode: serialize, decode: deserialize } };
  const expand = compression === "gzip" ? zlib.gunzipSync : zlib.brotliDecompressSync;
  return {
    suffix: `.${compression}`,
    codec: { encode: (value) => compress(serialize(value)), decode: (bytes) => deserialize(expand(bytes)) },
  };
}
