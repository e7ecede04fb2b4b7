import type { Source } from "webpack-sources";
import { fingerprint } from "./hash";

const hashes = new WeakMap<Source, string | (() => string)>();

/** Generators return the same Source for unchanged code, so a rebuild hashes only what changed. */
export function hashOfSource(source: Source): string {
  const known = hashes.get(source);
  if (typeof known === "string") return known;
  const hash = fingerprint(known ? known() : source.source());
  hashes.set(source, hash);
  return hash;
}

/** `describe` gives a short text that decides the source's content, to be hashed in its place. */
export function setSourceHash(source: Source, describe: () => string): void {
  hashes.set(source, describe);
}
