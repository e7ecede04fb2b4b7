import { unsupportedOption } from "../diagnostics/catalogue/config";
import type { Diagnostic } from "../diagnostics/WebpackError";
import type { ResolvedOptions } from "./types";

interface UnsupportedOption {
  /** Dotted, in the normalized options. */
  path: string;
  /** What happens instead. */
  effect: string;
  /** Which values ask for the missing behaviour. By default, every truthy one. */
  when?: (value: unknown) => boolean;
}

const OPTIONAL_HTML_MINIFYING = [
  "extractComments",
  "mergeScripts",
  "mergeStyles",
  "minifyConditionalComments",
  "removeEmptyAttributes",
  "removeEmptyElements",
  "removeImpliedTags",
  "removeOptionalTags",
  "removeRedundantAttributes",
  "sortAttributes",
  "sortTokenLists",
  "normalizeEnumeratedAttributes",
  "normalizeListAttributes",
  "normalizeNumericAttributes",
  "normalizeUrlAttributes",
];

/** Options that are valid but not honoured. docs/compatibility.md lists the same ones. */
export const UNSUPPORTED_OPTIONS: UnsupportedOption[] = [
  {
    path: "cache.hashAlgorithm",
    effect: "the cache always uses SHA-1",
    when: (name) => Boolean(name) && name !== "md4" && name !== "xxhash64",
  },
  { path: "cache.compression", effect: "the cache is stored uncompressed", when: (kind) => kind === "zstd" },
  ...["buildDependencies", "resolve", "resolveBuildDependencies"].map((name) => ({
    path: `snapshot.${name}`,
    effect: "these files are always compared by content",
    when: (value: unknown) => !Object(value).hash,
  })),
  {
    path: "optimization.portableRecords",
    effect: "records always hold relative paths",
    when: (value) => !value,
  },
  { path: "optimization.minimizeOptions.xml", effect: "SVG and XML files are not minified" },
  { path: "optimization.mangleWasmImports", effect: "WebAssembly binaries are emitted unchanged" },
  { path: "optimization.checkWasmTypes", effect: "the engine checks the types when it links the module" },
  ...OPTIONAL_HTML_MINIFYING.map((name) => ({
    path: `optimization.minimizeOptions.html.${name}`,
    effect: "the HTML minifier only removes comments, white space and quotes",
  })),
  {
    path: "optimization.minimizeOptions.css",
    effect: "stylesheets are minified with fixed settings",
    // `false` asks for a transform not to be done, and none is.
    when: (value) => Object.values(value as object).some(Boolean),
  },
];

/** Call before defaults are applied, while `options` holds only what the user and plugins set. */
export function findUnsupportedOptions(options: ResolvedOptions): Diagnostic[] {
  return UNSUPPORTED_OPTIONS.filter(({ path, when = Boolean }) => {
    const value = path.split(".").reduce<unknown>((parent, key) => Object(parent)[key], options);
    return value !== undefined && when(value);
  }).map(({ path, effect }) => unsupportedOption(path, effect));
}
