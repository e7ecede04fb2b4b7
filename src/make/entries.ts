import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import type { EntryDescription, EntryOptions, ResolvedEntry, ResolvedStaticEntry } from "../config/types";
import { EnableChunkLoadingPlugin } from "../render/loading/EnableChunkLoadingPlugin";
import { awaitCallback } from "../support/callbacks";
import { EntryDependency } from "./EntryDependency";

/** Adds one request to an entry point, or to all of them when the options have no name. */
export class EntryPlugin {
  constructor(
    readonly context: string,
    readonly entry: string,
    readonly options: EntryOptions | string = "",
  ) {}

  static createDependency(entry: string, options?: EntryOptions | string): EntryDependency {
    const dependency = new EntryDependency(entry);
    dependency.loc = { name: (typeof options === "object" ? options.name : options) ?? "" };
    return dependency;
  }

  apply(compiler: Compiler): void {
    const dependency = EntryPlugin.createDependency(this.entry, this.options);
    compiler.hooks.make.tapAsync("EntryPlugin", (compilation, callback) => {
      compilation.addEntry(this.context, dependency, this.options, (error) => callback(error));
    });
  }
}

/** Asks a function for the entries of each compilation. */
export class DynamicEntryPlugin {
  constructor(
    readonly context: string,
    readonly entry: () => Promise<ResolvedStaticEntry>,
  ) {}

  apply(compiler: Compiler): void {
    compiler.hooks.make.tapPromise("DynamicEntryPlugin", async (compilation) => {
      const requests = listRequests(compiler, this.context, await this.entry());
      await Promise.all(requests.map(([request, options]) => this.add(compilation, request, options)));
    });
  }

  private add(compilation: Compilation, request: string, options: EntryOptions): Promise<unknown> {
    const dependency = EntryPlugin.createDependency(request, options);
    return awaitCallback<unknown>((done) => compilation.addEntry(this.context, dependency, options, done));
  }
}

export class EntryOptionPlugin {
  static applyEntryOption = applyEntryOption;

  /** A tap of `entry` may give one request that takes the place of those of an entry. */
  static getHooks(compiler: Compiler): Compiler["entryHooks"] {
    return compiler.entryHooks;
  }

  static entryDescriptionToOptions(
    compiler: Compiler,
    name: string,
    description: EntryDescription,
  ): EntryOptions {
    const { import: _requests, ...options } = description;
    // An entry that a function gives was not there when the types in use were enabled.
    if (options.chunkLoading) EnableChunkLoadingPlugin.checkEnabled(compiler, options.chunkLoading);
    if (options.library) {
      const { EnableLibraryPlugin } =
        require("../render/library/EnableLibraryPlugin") as typeof import("../render/library/EnableLibraryPlugin");
      EnableLibraryPlugin.checkEnabled(compiler, options.library.type);
    }
    return { name, ...options };
  }

  apply(compiler: Compiler): void {
    compiler.hooks.entryOption.tap("EntryOptionPlugin", (context, entry) => {
      applyEntryOption(compiler, context, entry);
      return true;
    });
  }
}

export function applyEntryOption(compiler: Compiler, context: string, entry: ResolvedEntry): void {
  if (typeof entry === "function") return new DynamicEntryPlugin(context, entry).apply(compiler);
  for (const [request, options] of listRequests(compiler, context, entry)) {
    new EntryPlugin(context, request, options).apply(compiler);
  }
}

function listRequests(
  compiler: Compiler,
  context: string,
  entry: ResolvedStaticEntry,
): [request: string, EntryOptions][] {
  return Object.entries(entry).flatMap(([name, description]) => {
    const options = EntryOptionPlugin.entryDescriptionToOptions(compiler, name, description);
    const replacement = compiler.entryHooks.entry.call(context, name, description);
    const requests = replacement === undefined ? (description.import ?? []) : [replacement];
    return requests.map((request): [string, EntryOptions] => [request, options]);
  });
}
