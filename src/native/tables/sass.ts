/** What is known of sass-loader and of the two packages of Dart Sass. */

/** The major versions of sass-loader that take their compiler from `getOptions().implementation`. */
export const SASS_LOADER_MAJORS = { first: 11, last: 16 };
/** From this version on, sass-loader prefers sass-embedded to sass. */
export const PREFERS_EMBEDDED_SINCE = 15;
/** From this version on, sass-loader's default API is the modern one. */
export const MODERN_API_SINCE = 16;
/** The first release of sass that has both APIs. */
export const OLDEST_SASS = { major: 1, minor: 45 };

/** The `sassOptions` that are plain data, and mean the same to a synchronous compile on another thread. */
export const PLAIN_SASS_OPTIONS = new Set([
  "alertAscii",
  "alertColor",
  "charset",
  "fatalDeprecations",
  "futureDeprecations",
  "loadPaths",
  "quietDeps",
  "silenceDeprecations",
  "sourceMap",
  "sourceMapIncludeSources",
  "style",
  "syntax",
  "verbose",
  // Those of the legacy API.
  "fiber",
  "includePaths",
  "indentedSyntax",
  "indentType",
  "indentWidth",
  "linefeed",
  "omitSourceMapUrl",
  "outputStyle",
  "precision",
  "sourceMapContents",
  "sourceMapEmbed",
  "sourceMapRoot",
]);
