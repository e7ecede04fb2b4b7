import type { ResolveOptions } from "../../config/types";
import type { BlockGroupOptions } from "../../graph/AsyncDependenciesBlock";
import type { ExportPath } from "../../graph/Dependency";
import type { ImportPhase } from "../../graph/ModuleDependency";
import type { Callback } from "../../support/callbacks";
import type { InputFileSystem } from "../../support/file-system";
import type { ContextElementDependency } from "./ContextElementDependency";

export type ContextMode = "sync" | "weak" | "eager" | "lazy" | "lazy-once" | "async-weak";

/** The files that `import.meta.glob` asks for. */
export interface GlobSelection {
  patterns: string[];
  /** What patterns are relative to, where that is not the importer's folder. */
  base?: string;
  /** The absolute folder that a leading slash stands for. */
  root: string;
  /** Wildcards also enter hidden folders and node_modules. */
  exhaustive: boolean;
  caseSensitive: boolean;
  query: string;
}

/** Which files of a folder a context holds, and how it gives them. */
export interface ContextOptions {
  mode: ContextMode;
  recursive: boolean;
  /** Tested against each way to spell a file's request, such as `./a` and `./a.js`. False admits none. */
  regExp: RegExp | false | null;
  /** Selects the files in place of `regExp`. */
  glob?: GlobSelection;
  /** Tested against absolute paths. */
  include?: RegExp | null;
  exclude?: RegExp | null;
  /** Whether to give what `import()` gives; "strict" when the importer follows Node's interop. */
  namespaceObject?: boolean | "strict";
  /** The inline loaders of the request, with a `!` at their end. */
  addon?: string;
  chunkName?: string | null;
  groupOptions?: BlockGroupOptions;
  /** Starts the `type` of the elements, as in "import() context element". */
  typePrefix?: string;
  /** Selects `resolve.byDependency`. */
  category?: string;
  /** The exports that are read from each module; unset for all. */
  referencedExports?: ExportPath[] | null;
  layer?: string | null;
  attributes?: Record<string, string>;
  phase?: ImportPhase;
}

export interface ContextModuleOptions extends ContextOptions {
  request?: string;
  /** Several folders when an alias has several targets, and false when it ignores the request. */
  resource: string | string[] | false;
  resourceQuery?: string;
  resourceFragment?: string;
  resolveOptions?: ResolveOptions;
}

export type ElementFinder = (
  fs: InputFileSystem,
  options: ContextModuleOptions,
  callback: Callback<ContextElementDependency[]>,
) => void;

/** The options in words. None of them can be taken for a path, a query or a separator. */
export function describeOptions(options: ContextOptions): string[] {
  const { regExp, include, exclude, referencedExports, chunkName, groupOptions = {}, attributes } = options;
  const pattern = ({ source, flags }: RegExp) => source + flags;
  const words = [
    options.mode,
    options.recursive ? "recursive" : "nonrecursive",
    regExp && pattern(regExp),
    options.glob && `glob: ${JSON.stringify({ ...options.glob, root: undefined })}`,
    include && `include: ${pattern(include)}`,
    exclude && `exclude: ${pattern(exclude)}`,
    referencedExports?.every((path) => path.length > 0) &&
      `referencedExports: ${referencedExports.map((path) => path.join(".")).join(", ")}`,
    chunkName && `chunkName: ${chunkName}`,
    ...Object.entries(groupOptions).map(
      ([key, value]) => value !== undefined && value !== null && `${key}: ${value}`,
    ),
    options.namespaceObject &&
      (options.namespaceObject === "strict" ? "strict namespace object" : "namespace object"),
    options.phase,
    attributes && `with: ${JSON.stringify(attributes)}`,
  ];
  return words.flatMap((word) => (word ? word.replace(/[|!?#]/g, percentEscape) : []));
}

function percentEscape(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}
