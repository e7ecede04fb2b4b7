// What source code may say about the chunks that it asks for.
import type { EntryOptions } from "../../../../../config/types";
import type { BlockGroupOptions } from "../../../../../graph/AsyncDependenciesBlock";
import { cannotLeaveFolder } from "../../../../../support/output-names";
import { BOOLEAN, checkOptions, isRecord, isString, optionKind, STRING } from "./options";
import type { Diagnostic } from "../../../../../diagnostics/WebpackError";

const SAFE_NAME = optionKind<string>(
  "a name that stays inside the output folder",
  (value) => isString(value) && cannotLeaveFolder(value),
);

export const EXPORT_NAMES = optionKind<string | (string | string[])[]>("a name or a list of names", (value) =>
  [value].flat(2).every(isString),
);

export function exportPaths(names: string | (string | string[])[]): string[][] {
  return [names].flat().map((name) => [name].flat());
}

const LOADING = optionKind<string | false>(
  "a string or false",
  (value) => isString(value) || value === false,
);

const ENTRY_OPTIONS = {
  name: STRING,
  filename: SAFE_NAME,
  runtime: SAFE_NAME,
  asyncChunks: BOOLEAN,
  chunkLoading: LOADING,
  wasmLoading: LOADING,
  baseUri: STRING,
  publicPath: STRING,
  layer: STRING,
  library: optionKind<{ type: string; name?: string }>(
    "an object of strings with a type",
    (value) => isRecord(value) && isString(value.type) && Object.values(value).flat().every(isString),
  ),
};

export function checkEntryOptions(
  given: Record<string, unknown>,
  report: (problem: Diagnostic) => void,
): EntryOptions {
  // These name parts of every object, and are never options.
  const { constructor: _constructor, prototype: _prototype, __proto__: _proto, ...rest } = given;
  return checkOptions(rest, ENTRY_OPTIONS, report);
}

export interface LoadingHints {
  prefetch?: boolean | number;
  preload?: boolean | number;
  cssPreload?: boolean | number;
  fetchPriority?: BlockGroupOptions["fetchPriority"] | false;
}

export function groupOptionsOf({
  prefetch = false,
  preload = false,
  cssPreload = false,
  fetchPriority,
}: LoadingHints): BlockGroupOptions {
  const options: BlockGroupOptions = {};
  if (prefetch !== false) options.prefetchOrder = prefetch === true ? 0 : prefetch;
  if (preload !== false) options.preloadOrder = preload === true ? 0 : preload;
  if (cssPreload !== false) options.cssPreloadOrder = cssPreload === true ? 0 : cssPreload;
  if (fetchPriority) options.fetchPriority = fetchPriority;
  return options;
}
