import type { Compilation } from "../compiler/Compilation";
import type { ResolvedOptions } from "../config/types";
import type { NormalModule } from "../make/NormalModule";
import type { Foreign } from "../support/foreign";

export interface ParserState {
  source: string | Buffer;
  /** The block that takes the dependencies found; the module itself at first. */
  current: NormalModule;
  module: NormalModule;
  compilation: Compilation;
  options: ResolvedOptions;
  [pluginData: string]: Foreign;
}

/** Reads a module's source and records its dependencies, `buildInfo` and `buildMeta` on `state.module`. */
export abstract class Parser {
  /** Reports a syntax error by throwing a WebpackError that has `loc`. */
  abstract parse(source: string | Buffer, state: ParserState): ParserState;

  /** Does the work of `parse` off the main thread, or returns nothing when that would not pay. */
  parseInBackground?(source: string | Buffer, state: ParserState): Promise<unknown> | undefined;
}
