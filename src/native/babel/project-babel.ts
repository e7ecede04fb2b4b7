/** The project's own Babel, as far as we use it. */
import { createRequire } from "node:module";
import type { SourceMap } from "../../make/module-source";

export type Options = Record<string, unknown>;

/** A plugin that Babel has loaded. It may be handed back to Babel as it is. */
export interface Plugin {
  /** Its name, or for want of one its file or its place in a preset. */
  key: string;
  options: Options;
  visitor: Record<string, { enter?: unknown[]; exit?: unknown[] }>;
  pre?: unknown;
  post?: unknown;
  parserOverride?: unknown;
  generatorOverride?: unknown;
  manipulateOptions?(options: Options, parserOptions: { plugins: (string | [string])[] }): void;
  /** Files, in nested lists. */
  externalDependencies?: unknown[];
}

/** What is in force for a file, with every preset expanded. */
export interface FullOptions extends Options {
  plugins: Plugin[];
}

export interface PartialConfig {
  options: Options;
  files: Set<string>;
  fileHandling: string;
}

export interface Babel {
  version: string;
  loadPartialConfigAsync(options: Options): Promise<PartialConfig | null>;
  loadOptionsAsync(options: Options): Promise<FullOptions | null>;
  loadOptionsSync(options: Options): FullOptions | null;
  createConfigItemSync(
    item: unknown,
    where: { dirname: string; type: "preset" },
  ): { value: unknown; options?: Options | false; dirname: string };
  transformSync(code: string, options: Options): { code: string };
  transformAsync(code: string, options: Options): Promise<{ code: string; map?: SourceMap | null }>;
}

/** Keeps Babel from reading any settings but those that it is given. */
export const NO_CONFIG_FILES = { babelrc: false, configFile: false, browserslistConfigFile: false };

/** Babel, and what it depends on, as babel-loader would find them. */
export function requireBeside<Exports>(loaderFile: string, name: string): Exports {
  const babelFile = createRequire(loaderFile).resolve("@babel/core");
  return createRequire(babelFile)(name === "@babel/core" ? babelFile : name);
}

/** What some plugins make of a few words of ours. It is how we learn what they would write into a real file. */
export function askPlugins(
  babel: Babel,
  plugins: unknown[],
  code: string,
  filename: string,
  layout: Options = {},
): string {
  return babel.transformSync(code, { ...NO_CONFIG_FILES, plugins, filename, ...layout }).code;
}

/** Thrown where the real babel-loader must take the file. The message is the reason in the summary. */
export class Declined extends Error {}
