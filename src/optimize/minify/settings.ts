import type { MinifyOptions as TerserOptions } from "terser";

export type { TerserOptions };

/** How one asset is minified. Unless it holds `terserOptions` without `choices`, it is plain data. */
export interface MinifySettings {
  isModule: boolean;
  /** The newest edition of ECMAScript whose syntax the minifier may introduce: 5, or a year. */
  edition: number;
  sourceMap: boolean;
  /** When false, names are shortened and white space removed, but the code is not restructured. */
  compress: boolean;
  /** The comments that move to the licence file, by their text. */
  extractedComments?: RegExp;
  /** The user's own options. They are Terser's, so Terser minifies, unless `choices` says the same to oxc. */
  terserOptions?: TerserOptions;
  choices?: OxcChoices;
}

export interface OxcChoices {
  compress: boolean;
  /** All of its methods, or those named. */
  dropConsole: boolean | string[];
  dropDebugger: boolean;
  dropUnused: boolean;
  pureFunctions: string[];
  mangle: boolean;
  mangleTopLevel: boolean;
  reservedNames: string[];
  keepNames: { function: boolean; class: boolean };
  asciiOnly: boolean;
  inlineScript: boolean;
  preamble?: string;
  /** The comments that stay in the file, by their text. */
  keptComments?: RegExp;
}

export const DEFAULT_CHOICES: OxcChoices = {
  compress: true,
  dropConsole: false,
  dropDebugger: true,
  dropUnused: true,
  pureFunctions: [],
  mangle: true,
  mangleTopLevel: false,
  reservedNames: [],
  keepNames: { function: false, class: false },
  asciiOnly: false,
  inlineScript: true,
};

/** What Terser means by `comments: "some"`. */
export const SOME_COMMENTS = /@preserve|@copyright|@lic|@cc_on|^\**!/i;
export const LICENSE_COMMENT = /^\**!|@preserve|@lic|@cc_on/i;

/** Terser's options may hold functions, which can neither be sent to another process nor be part of a cache key. */
export function isPlainData({ terserOptions, choices }: Partial<MinifySettings>): boolean {
  return terserOptions === undefined || choices !== undefined;
}
