import { createRequire } from "node:module";
import * as path from "node:path";
import type { Compiler } from "../../compiler/Compiler";
import type { ResolvedFileCache } from "../../config/types";
import { fingerprint } from "../../support/hash";
import type { CacheReport } from "../CacheReport";
import { DiskCache } from "../DiskCache";
import type { PackStore } from "../PackStore";
import { describeValue } from "./describe-value";
import { entryFormatOf } from "./entry-format";
import { Toolchain, type ToolchainListing } from "./Toolchain";
import { Workspace } from "./Workspace";

/** The variables by which Babel and browserslist choose their settings. */
const TOOL_VARIABLES = /^(NODE_ENV|BABEL_ENV|BROWSERSLIST.*|SASS_PATH)$/;

/** Hashes of what an entry was computed from, each under the words that tell the user of its change. */
export type Conditions = Record<string, string>;

interface Entry {
  toolchain: string;
  /** The values of the common conditions and of its own, in their order. */
  conditions: string[];
  data: unknown;
}

const cachesByCompiler = new WeakMap<Compiler, FileCache | undefined>();

/** `cache.type: "filesystem"`: results that depend on the world, each stored with what it was computed from. */
export class FileCache {
  readonly workspace: Workspace;
  readonly toolchain: Toolchain;
  readonly report: CacheReport;
  /** Those of results that came from here. Unless its loader runs again, such a file has no part in new entries. */
  readonly restoredBuildDependencies = new Set<string>();
  /** Of all the options and plugins. */
  readonly configHash: string;
  private readonly store: PackStore<unknown>;
  private readonly commonConditions: Conditions;
  private readonly toolchainVerdicts = new Map<string, string | undefined>();
  private readonly validToolchains = new Map<string, ToolchainListing>();
  private readonly unsaved = new Map<string, Omit<Entry, "toolchain">>();

  static of({ root }: Compiler): FileCache | undefined {
    if (!cachesByCompiler.has(root)) {
      const { cache } = root.options;
      const disk = cache && cache.type === "filesystem" && DiskCache.of(root);
      cachesByCompiler.set(root, disk ? new FileCache(root, cache as ResolvedFileCache, disk) : undefined);
    }
    return cachesByCompiler.get(root);
  }

  private constructor(compiler: Compiler, options: ResolvedFileCache, disk: DiskCache) {
    this.report = disk.report;
    this.workspace = new Workspace(compiler.context);
    this.configHash = fingerprint(this.workspace.withoutRoot(compiler.cache.configDescription ?? ""));
    this.toolchain = new Toolchain(this.workspace);
    const { suffix, codec } = entryFormatOf(options.compression);
    this.store = disk.store(
      path.basename(options.cacheLocation) + suffix,
      codec,
      path.dirname(options.cacheLocation),
    );
    const buildDependencies = resolveBuildDependencies(options, compiler.context);
    for (const file of buildDependencies) this.toolchain.add(file);
    const variables = Object.entries(process.env).filter(([name]) => TOOL_VARIABLES.test(name));
    this.commonConditions = {
      "cache.version": this.hashOf(options.version),
      "cache.buildDependencies": this.hashOf(buildDependencies),
      "NODE_ENV, BABEL_ENV or BROWSERSLIST": this.hashOf(variables.sort()),
      "Node's major version": process.versions.modules,
    };
    compiler.cache.hooks.storeBuildDependencies.tap("FileCache", (files) => {
      for (const file of files) if (!this.restoredBuildDependencies.has(file)) this.toolchain.add(file);
    });
    disk.beforeFlush = () => this.save();
  }

  /** A hash of an option value that is the same in every checkout. */
  hashOf(value: unknown): string {
    return fingerprint(this.workspace.withoutRoot(describeValue(value)));
  }

  /** The stored data, or why there is none. */
  find(name: string, conditions: Conditions): { data: unknown } | { reason: string } {
    const entry = this.store.get(this.keyOf(name)) as Entry | undefined;
    if (!entry) return { reason: "not in the cache" };
    const changed = this.valuesOf(conditions).findIndex((value, index) => value !== entry.conditions[index]);
    if (changed >= 0) {
      return { reason: `${Object.keys({ ...this.commonConditions, ...conditions })[changed]} changed` };
    }
    const reason = this.checkToolchain(entry.toolchain);
    return reason ? { reason } : { data: entry.data };
  }

  /** `data` comes from `toStorable`. */
  add(name: string, conditions: Conditions, data: unknown): void {
    this.unsaved.set(this.keyOf(name), { conditions: this.valuesOf(conditions), data });
  }

  private valuesOf(conditions: Conditions): string[] {
    return Object.values(this.commonConditions).concat(Object.values(conditions));
  }

  private keyOf(name: string): string {
    return fingerprint(this.workspace.withoutRoot(name));
  }

  private checkToolchain(key: string): string | undefined {
    if (!this.toolchainVerdicts.has(key)) {
      const listing = this.store.get(key) as ToolchainListing | undefined;
      const changed = listing && this.toolchain.findChange(listing);
      if (listing && !changed) this.validToolchains.set(key, listing);
      this.toolchainVerdicts.set(key, listing ? changed && `${changed} changed` : "the cache was pruned");
    }
    return this.toolchainVerdicts.get(key);
  }

  /** Only now is it known what code has run. */
  private save(): void {
    const toolchain = this.unsaved.size > 0 ? this.saveToolchain() : undefined;
    if (toolchain) for (const [key, entry] of this.unsaved) this.store.set(key, { ...entry, toolchain });
    this.unsaved.clear();
  }

  /** Gives its key. After one edit, the listing that the other entries have usually covers all that ran. */
  private saveToolchain(): string | undefined {
    for (const [key, known] of this.validToolchains) if (this.toolchain.isCoveredBy(known)) return key;
    const listing = this.toolchain.list();
    if (!listing) return undefined;
    const key = fingerprint(listing.map(([file, hash]) => `${file} ${hash}`).join());
    if (!this.store.get(key)) this.store.set(key, listing);
    return key;
  }
}

function resolveBuildDependencies({ buildDependencies }: ResolvedFileCache, context: string): string[] {
  const { resolve } = createRequire(path.join(context, "index.js"));
  return Object.values(buildDependencies)
    .flat()
    .map((item) => {
      const request = typeof item === "string" ? item : item.dependency;
      if (/[\\/]$/.test(request)) return path.resolve(context, request) + path.sep;
      try {
        return resolve(request);
      } catch {
        return path.resolve(context, request);
      }
    });
}
