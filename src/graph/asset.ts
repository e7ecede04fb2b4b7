// What a compilation emits, and the stages of `processAssets` at which plugins work on it.
import type { Source } from "webpack-sources";
import type { OpenRecord } from "../support/foreign";

export type Assets = Record<string, Source>;

export interface AssetInfo extends OpenRecord {
  /** The name holds a hash, so the content under it never changes. */
  immutable?: boolean;
  minimized?: boolean;
  fullhash?: string | string[];
  chunkhash?: string | string[];
  modulehash?: string | string[];
  contenthash?: string | string[];
  /** The entries of `contenthash` that are hashes of the final content already, and so are not replaced. */
  finalHashes?: string[];
  sourceFilename?: string;
  size?: number;
  /** Only for development, such as a source map: it does not count towards size hints. */
  development?: boolean;
  hotModuleReplacement?: boolean;
  javascriptModule?: boolean;
  /** Assets that belong to this one, by kind. They are deleted with it. */
  related?: Record<string, string | string[] | null | undefined>;
}

export interface Asset {
  name: string;
  source: Source;
  info: AssetInfo;
}

export const AssetStage = {
  ADDITIONAL: -2000,
  PRE_PROCESS: -1000,
  DERIVED: -200,
  ADDITIONS: -100,
  OPTIMIZE: 100,
  OPTIMIZE_COUNT: 200,
  OPTIMIZE_COMPATIBILITY: 300,
  OPTIMIZE_SIZE: 400,
  DEV_TOOLING: 500,
  OPTIMIZE_INLINE: 700,
  SUMMARIZE: 1000,
  OPTIMIZE_HASH: 2500,
  OPTIMIZE_TRANSFER: 3000,
  ANALYSE: 4000,
  REPORT: 5000,
} as const;

/** Plugins written before `buffer()` existed emit objects that have only `source()` and `size()`. */
export function contentOf(source: Source): Buffer {
  if (typeof source.buffer === "function") return source.buffer();
  const content = source.source();
  return Buffer.isBuffer(content) ? content : Buffer.from(content);
}

export function haveSameContent(a: Source, b: Source): boolean {
  return a === b || contentOf(a).equals(contentOf(b));
}
