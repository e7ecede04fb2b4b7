/** What passes between the main thread and a thread that runs Sass. */

export interface SassJob {
  /** For the modern API. The legacy one has it in `options.data`. */
  source?: string;
  /** Plain data. URLs are strings. */
  options: Record<string, unknown>;
  hasImporter: boolean;
  hasLogger: boolean;
}

/** A call of sass-loader's importer. The thread waits for the answer. */
export type ImporterCall =
  | { method: "canonicalize"; url: string; fromImport: boolean; containingUrl?: string }
  | { method: "load"; url: string }
  | { method: "legacy"; url: string; fromImport: boolean; previous: string };

export interface ImporterAnswer {
  value?: unknown;
  hasFailed?: boolean;
}

/** A call of the logger, or what Sass would have printed for lack of one. */
export type LogEntry =
  [method: "warn" | "debug", message: string, details: object] | [method: "print", text: string];

export interface SassOutput {
  css: string;
  /** An object from the modern API, and JSON from the legacy one. */
  map?: unknown;
  /** URLs from the modern API, and paths from the legacy one. */
  loaded: string[];
  log: LogEntry[];
}

/** No output means that the compile failed. */
export type FromThread = { call: ImporterCall } | { output?: SassOutput };
