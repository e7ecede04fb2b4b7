import type { SourcePosition } from "../../diagnostics/location";
import type { Rewrite } from "../../render/source-maps/RewrittenSource";

/** Bytes, not strings: they go from process to process, to the cache and to the disk with no decoding. */
export interface Minified extends Rewrite {
  licenses: string[];
  /** Set when the code had to be minified without `compress`. */
  isPartial?: boolean;
  byTerser?: boolean;
}

export type MinifyOutcome =
  | { minified: Minified }
  | { syntaxError: string; position?: SourcePosition }
  | { crash: string; hadCompany?: boolean };

export interface MinifierMap {
  mappings?: string;
  names?: string[];
}

export function succeed(
  code: string,
  { mappings = "", names = [] }: MinifierMap = {},
  licenses: string[],
): MinifyOutcome {
  return {
    minified: { code: Buffer.from(code), mappings: Buffer.from(mappings, "latin1"), names, licenses },
  };
}

const LENGTH_BYTES = 4;

/** The lengths of the code and the mappings, those two, and the rest as JSON. */
export function packMinified({ code, mappings, ...rest }: Minified): Buffer {
  const lengths = Buffer.alloc(2 * LENGTH_BYTES);
  lengths.writeUInt32LE(code.length);
  lengths.writeUInt32LE(mappings.length, LENGTH_BYTES);
  return Buffer.concat([lengths, code, mappings, Buffer.from(JSON.stringify(rest))]);
}

export function unpackMinified(bytes: Buffer): Minified {
  const codeEnd = 2 * LENGTH_BYTES + bytes.readUInt32LE();
  const mappingsEnd = codeEnd + bytes.readUInt32LE(LENGTH_BYTES);
  return {
    ...JSON.parse(bytes.toString("utf8", mappingsEnd)),
    code: bytes.subarray(2 * LENGTH_BYTES, codeEnd),
    mappings: bytes.subarray(codeEnd, mappingsEnd),
  };
}
