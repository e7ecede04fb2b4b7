import { ConcatSource, type Source } from "webpack-sources";
import { createHash, fingerprint } from "./hash";

const MANY_CHILDREN = 20;

const hashes = new WeakMap<Source, string | (() => string)>();

/** Generators return the same Source for unchanged code, so a rebuild hashes only what changed. */
export function hashOfSource(source: Source): string {
  const known = hashes.get(source);
  if (typeof known === "string") return known;
  const hash = known ? fingerprint(known()) : hashContent(source);
  hashes.set(source, hash);
  return hash;
}

/** A concatenated module may hold megabytes, which need not be joined for this. */
function hashContent(source: Source): string {
  const children = source.constructor === ConcatSource ? (source as ConcatSource).getChildren() : [];
  if (children.length < MANY_CHILDREN) return fingerprint(source.source());
  const hash = createHash("sha1");
  for (const child of children) hash.update(child.source());
  return hash.digest("base64url");
}

/** `describe` gives a short text that decides the source's content, to be hashed in its place. */
export function setSourceHash(source: Source, describe: () => string): void {
  hashes.set(source, describe);
}
