import * as fs from "node:fs";
import * as path from "node:path";
import { fingerprint } from "../../support/hash";
import { codeLoadedByThreads } from "../../workers/pool";
import { findImportedFiles } from "./imported-files";
import type { Workspace } from "./Workspace";

/** A file's content, as a hash, and a stamp that spares reading it again for as long as it stays put. */
type Version = [hash: string | null, stamp: string];

export type ToolchainListing = [storedPath: string, ...Version][];

const OWN_CODE = path.join(__dirname, "../../");
const OWN_MANIFEST = path.join(OWN_CODE, "../package.json");

/** Node runs a file as it was when first loaded, whatever has been saved over it since. */
const loadedVersions = new Map<string, Version>();

/**
 * The code that computed a cached result: the config, loaders, their presets and plugins, and all that these
 * load. No one can say which of it a given result depends on, so it is everything that the process loaded.
 */
export class Toolchain {
  /** Files and folders that count even if Node has not loaded them as CommonJS. */
  private readonly roots = new Set<string>();
  private readonly versions = new Map<string, Version>();
  private readonly startTime = Date.now();
  /** The project's files that the config has loaded. A link or a computed name may lead to others than last time. */
  private readonly configFiles: string[];

  constructor(private readonly workspace: Workspace) {
    this.configFiles = Object.keys(require.cache).filter(
      (file) =>
        workspace.contains(file) && !isOwn(file) && !file.includes(`${path.sep}node_modules${path.sep}`),
    );
  }

  add(file: string): void {
    this.roots.add(file);
  }

  /** `undefined` if a file was saved since the build began, as it is then unknown which version ran. */
  list(): ToolchainListing | undefined {
    const loaded = this.loadedFiles();
    const roots = [...this.roots].flatMap(filesAt).filter((file) => !loaded.has(file));
    const all = new Set([...loaded, ...findImportedFiles(roots, (file) => loaded.has(file))]);
    const files = [...all].filter((file) => !isOwn(file)).sort();
    const isUncertain = (file: string): boolean =>
      !this.versions.has(file) && Math.floor(statOf(file)?.ctimeMs ?? 0) > this.startTime;
    if (files.some(isUncertain)) return undefined;
    return files.map((file) => [this.workspace.toStored(file), ...this.versionOf(file)]);
  }

  /** Whether the listing has every file that this process has loaded or been told of. */
  isCoveredBy(listing: ToolchainListing): boolean {
    const listed = new Set(listing.map(([stored]) => this.workspace.fromStored(stored)));
    const files = [...this.loadedFiles(), ...[...this.roots].flatMap(filesAt)];
    return files.every((file) => listed.has(file) || isOwn(file));
  }

  private loadedFiles(): Set<string> {
    return new Set([...Object.keys(require.cache), ...this.configFiles, ...codeLoadedByThreads]);
  }

  /** The first file that is no longer as listed. */
  findChange(listing: ToolchainListing): string | undefined {
    const known = new Set(listing.map(([stored]) => this.workspace.fromStored(stored)));
    const added = [...this.roots]
      .filter((root) => root.endsWith(path.sep))
      .flatMap(filesAt)
      .concat(this.configFiles)
      .find((file) => !known.has(file));
    if (added) return this.workspace.toStored(added);
    return listing.find(
      ([stored, ...listed]) => this.versionOf(this.workspace.fromStored(stored), listed)[0] !== listed[0],
    )?.[0];
  }

  private versionOf(file: string, listed?: Version): Version {
    const isLoaded = file in require.cache || codeLoadedByThreads.has(file);
    if (!isLoaded) loadedVersions.delete(file);
    const version = this.versions.get(file) ?? loadedVersions.get(file) ?? readVersion(file, listed);
    this.versions.set(file, version);
    if (isLoaded) loadedVersions.set(file, version);
    return version;
  }
}

function isOwn(file: string): boolean {
  return file.startsWith(OWN_CODE) || file === OWN_MANIFEST;
}

/** The stamp is taken before the content, and no tool can set ctime back, so any later write changes it. */
function readVersion(file: string, listed?: Version): Version {
  try {
    const { ctimeMs, ino, size } = fs.statSync(file);
    const stamp = `${ctimeMs} ${ino} ${size}`;
    return listed?.[1] === stamp ? listed : [fingerprint(fs.readFileSync(file)), stamp];
  } catch {
    return [null, ""];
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
