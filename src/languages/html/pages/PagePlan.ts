/** Which HTML modules one compilation writes as files, and which entry points their tags have become. */
import type { Compilation } from "../../../compiler/Compilation";
import type { HtmlPageOptions } from "../../../config/types";
import type { Chunk } from "../../../graph/Chunk";
import type { Entrypoint } from "../../../graph/Entrypoint";
import type { Module } from "../../../graph/Module";
import { fingerprint } from "../../../support/hash";
import { makePathsRelative } from "../../../support/paths";
import { perCompilation } from "../../../support/per-compilation";
import type { HtmlEntryDependency, HtmlModule } from "../HtmlModule";
import type { Part } from "../PageLinker";

/** Among the files of a chunk. `output.filename` need not end in .js. */
export const SCRIPT_FILE = /^(?![^?#]*\.(?:css|html?|json|map|svg|txt|wasm)(?:[?#]|$))/i;

export interface Page {
  module: HtmlModule;
  /** The `[name]` of its file. */
  name: string;
  /** Undefined for a page that a script imports. */
  entryName?: string;
  /** Whether the page loads the script of that entry: the user's own, or the one for hot updates. */
  loadsOwnEntry: boolean;
  options: HtmlPageOptions;
}

export class PagePlan {
  readonly pages = new Map<HtmlModule, Page>();
  readonly entryNames = new Map<HtmlEntryDependency, string>();
  /** By the name of its entry, each script that is written as it is. See global-scripts.ts. */
  readonly globalScripts = new Map<string, Module>();
  /** The chunks of each HTML module, noted before scope hoisting takes modules out of their chunks. */
  readonly chunksByModule = new Map<HtmlModule, Chunk[]>();
  /** The parts of imported HTML that wait for the names of files. */
  readonly lateParts = new Map<HtmlModule, { key: string; parts: Part[] }>();

  constructor(readonly compilation: Compilation) {}

  /** Undefined if the file of the tag was not found. */
  entrypointOf(dependency: HtmlEntryDependency): Entrypoint | undefined {
    return this.compilation.entrypoints.get(this.entryNames.get(dependency) ?? "");
  }

  globalScriptOf(dependency: HtmlEntryDependency): Module | undefined {
    return this.globalScripts.get(this.entryNames.get(dependency) ?? "");
  }

  /** The page's own entry point, and those of the scripts and stylesheets that it loads. */
  entrypointsOf({ module, entryName = "" }: Page): Entrypoint[] {
    const loading = (module.facts?.entryTags ?? []).filter(
      ({ isInert, dependency }) => !isInert && /^(?:script|stylesheet)/.test(dependency.naming.type),
    );
    const ofTags = loading.map(({ dependency }) => this.entrypointOf(dependency));
    return [this.compilation.entrypoints.get(entryName), ...ofTags].filter((each) => each !== undefined);
  }

  ownEntrypointOf({ entryName, loadsOwnEntry }: Page): Entrypoint | undefined {
    return loadsOwnEntry ? this.compilation.entrypoints.get(entryName!) : undefined;
  }

  /** Gives the key under which the runtime has these parts. */
  keepLateParts(module: HtmlModule, parts: Part[]): string {
    const identifier = makePathsRelative(this.compilation.options.context, module.identifier());
    const key = fingerprint(identifier).slice(0, 8);
    this.lateParts.set(module, { key, parts });
    return key;
  }
}

export const pagePlanOf = perCompilation((compilation) => new PagePlan(compilation));

/** The entry point and those that it has in `dependOn`, in the order in which a page must load them. */
export function withAncestors(entrypoint: Entrypoint, ordered = new Set<Entrypoint>()): Set<Entrypoint> {
  if (ordered.has(entrypoint)) return ordered;
  for (const parent of entrypoint.parentsIterable) withAncestors(parent as Entrypoint, ordered);
  return ordered.add(entrypoint);
}
