import type { Chunk } from "../graph/Chunk";
import type { Module } from "../graph/Module";
import type { DependencyLocation } from "./location";

/** The error class that plugins see and subclass. Ours come from the catalogue and carry a `diagnostic`. */
export class WebpackError extends Error {
  details?: string;
  module?: Module | null;
  loc?: DependencyLocation;
  hideStack?: boolean;
  chunk?: Chunk;
  file?: string;
  /** The error that this one reports, such as what a loader threw. */
  error?: Error;
  diagnostic?: Diagnostic;
}

/** A problem as plain data, so that it can cross threads, rest in the cache and be printed as JSON. */
export interface Diagnostic {
  /** Stable across releases, and the heading of its entry in docs/errors.md. */
  code: string;
  /** The `name` of the error object: plugins match on webpack's class names. */
  errorName: string;
  cause: string;
  fix?: string;
}

export type ErrorOrigin = Partial<
  Pick<WebpackError, "module" | "loc" | "chunk" | "file" | "details" | "error">
>;

/** Makes the error object for a diagnostic. Renderers draw the code frame from `module` and `loc`. */
export function toError(diagnostic: Diagnostic, origin: ErrorOrigin = {}): WebpackError {
  const error = new WebpackError(
    diagnostic.fix ? `${diagnostic.cause}\n${diagnostic.fix}` : diagnostic.cause,
  );
  error.name = diagnostic.errorName;
  error.diagnostic = diagnostic;
  error.hideStack = true;
  return Object.assign(error, origin);
}
