// Compilers that a plugin runs inside a compilation, such as the one for an HTML template.
import type { Falsy } from "../config/schema";
import type { Plugin } from "../config/types";
import type { Chunk } from "../graph/Chunk";
import type { OpenRecord } from "../support/foreign";
import { makePathsRelative } from "../support/paths";
import { applyPlugin } from "./apply-plugin";
import type { Compilation } from "./Compilation";
import type { Compiler } from "./Compiler";
import type { CompilerHooks } from "./compiler-hooks";

export type OptionalPlugin = Plugin | Falsy;

export interface ChildSettings {
  name: string;
  /** Tells apart children of one name. */
  index: number;
  plugins?: OptionalPlugin[];
}

/** These decide what is built and where it goes, so a child does not take over its parent's taps of them. */
const OWN_HOOKS: ReadonlySet<string> = new Set<keyof CompilerHooks>([
  "compile",
  "thisCompilation",
  "make",
  "emit",
  "afterEmit",
  "done",
  "invalid",
]);

const SHARED_MEMBERS = [
  "outputPath",
  "inputFileSystem",
  "intermediateFileSystem",
  "resolverFactory",
  "modifiedFiles",
  "removedFiles",
  "fileTimestamps",
  "contextTimestamps",
  "fsStartTime",
  "cache",
  "root",
  "platform",
  "infrastructureLogger",
] as const;

export function setUpChild(
  child: Compiler,
  parent: Compiler,
  compilation: Compilation,
  settings: ChildSettings,
): void {
  const { name, index, plugins = [] } = settings;
  for (const member of SHARED_MEMBERS) Object.assign(child, { [member]: parent[member] });
  child.name = name;
  child.parentCompilation = compilation;
  child.compilerPath = `${parent.compilerPath}${name}|${index}|`;
  const siblingRecords: OpenRecord[] = (parent.records[makePathsRelative(parent.context, name)] ??= []);
  child.records = siblingRecords[index] ??= {};
  for (const plugin of plugins) if (plugin) applyPlugin(child, plugin);
  inheritTaps(child, parent);
  compilation.hooks.childCompiler.call(child, name, index);
}

/** At equal stages, the parent's taps go first. */
function inheritTaps(child: Compiler, parent: Compiler): void {
  for (const name of Object.keys(child.hooks) as (keyof CompilerHooks)[]) {
    if (OWN_HOOKS.has(name)) continue;
    const taps = [...parent.hooks[name].taps, ...child.hooks[name].taps];
    child.hooks[name].taps = taps.sort((a, b) => (a.stage ?? 0) - (b.stage ?? 0));
  }
}

/** Hands a finished child's assets to its parent, and returns the chunks of its entry points. */
export function adoptChild(parent: Compilation, child: Compilation): Chunk[] {
  parent.children.push(child);
  for (const { name, source, info } of child.getAssets()) parent.emitAsset(name, source, info);
  return [...child.entrypoints.values()].flatMap((entrypoint) => entrypoint.chunks);
}
