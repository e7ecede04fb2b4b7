import * as fs from "node:fs";
import * as path from "node:path";
import { fingerprint } from "../../support/hash";
import { findImportedFiles } from "./imported-files";
import type { Workspace } from "./Workspace";

/** Each file's stored path, with a hash of its content. */
export type ToolchainListing = [path: string, hash: string | null][];

const OWN_CODE = path.join(__dirname, "../../");
const OWN_MANIFEST = path.join(OWN_CODE, "../package.json");

/** Node runs a file as it was when first loaded, whatever has been saved over it since. */
const loadedHashes = new Map<string, string | null>();
const loadedByThreads = new Set<string>();

/** For code that ran on another thread, which has a module cache of its own. */
export function noteCodeLoadedElsewhere(files: Iterable<string>): void {
  for (const file of files) loadedByThreads.add(file);
}

/**
 * The code that computed a cached result: the config, loaders, their presets and plugins, and all that these
 * load. No one can say which of it a given result depends on, so it is everything that the process loaded.
 */
export class Toolchain {
  /** Files and folders that count even if Node has not loaded them as CommonJS. */
  private readonly roots = new Set<string>();
  private readonly hashes = new Map<string, string | null>();
  private readonly startTime = Date.now();

  constructor(private readonly workspace: Workspace) {}

  add(file: string): void {
    this.roots.add(file);
  }

  /** `undefined` if a file was saved since the build began, as it is then unknown which version ran. */
  list(): ToolchainListing | undefined {
    const loaded = new Set([...Object.keys(require.cache), ...loadedByThreads]);
    const roots = [...this.roots].flatMap(filesAt).filter((file) => !loaded.has(file));
    const all = new Set([...loaded, ...findImportedFiles(roots, (file) => loaded.has(file))]);
    const files = [...all].filter((file) => !file.startsWith(OWN_CODE) && file !== OWN_MANIFEST).sort();
    const isUncertain = (file: string): boolean =>
      !this.hashes.has(file) && Math.floor(statOf(file)?.ctimeMs ?? 0) > this.startTime;
    if (files.some(isUncertain)) return undefined;
    return files.map((file) => [this.workspace.toStored(file), this.hashOf(file)]);
  }

  /** The first file that is no longer as listed. */
  findChange(listing: ToolchainListing): string | undefined {
    const known = new Set(listing.map(([stored]) => this.workspace.fromStored(stored)));
    const added = [...this.roots]
      .filter((root) => root.endsWith(path.sep))
      .flatMap(filesAt)
      .find((file) => !known.has(file));
    if (added) return this.workspace.toStored(added);
    return listing.find(([stored, hash]) => this.hashOf(this.workspace.fromStored(stored)) !== hash)?.[0];
  }

  private hashOf(file: string): string | null {
    const isLoaded = file in require.cache;
    if (!isLoaded) loadedHashes.delete(file);
    let hash = this.hashes.get(file) ?? loadedHashes.get(file);
    if (hash === undefined) {
      try {
        hash = fingerprint(fs.readFileSync(file));
      } catch {
        hash = null;
      }
    }
    this.hashes.set(file, hash);
    if (isLoaded) loadedHashes.set(file, hash);
    return hash;
  }
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file);
  } catch {
    return undefined;
  }
}

/** A path that ends in a separator stands for the files under it. */
function filesAt(root: string): string[] {
  if (!root.endsWith(path.sep) || !statOf(root)) return [root];
  return fs.readdirSync(root, { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return [root + entry.name];
    return entry.name === "node_modules" || entry.name.startsWith(".")
      ? []
      : filesAt(root + entry.name + path.sep);
  });
}
