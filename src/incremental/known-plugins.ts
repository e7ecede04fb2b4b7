/** The plugins whose taps are known not to spoil what a rebuild reuses. A tap of any other is taken to. */

/** The plugins that are known to treat a request in the same way in every build. */
export const STEADY_PLUGINS = new Set([
  "CaseSensitivePathsPlugin",
  "ConsumeSharedPlugin",
  "ContainerReferencePlugin",
  "DelegatedPlugin",
  "IgnorePlugin",
  "ProgressPlugin",
  "ReactRefreshPlugin",
  "ShortLoaderNames",
]);

/** The plugins that change nothing in the graphs from the hooks below. */
export const GRAPH_READERS = new Set([
  // mypack's own steps and plugins.
  "mypack",
  "mypack profiler",
  "ProgressPlugin",
  "RecordIdsPlugin",
  // html-webpack-plugin waits for its child compiler in `optimizeTree`.
  "PersistentChildCompilerSingletonPlugin",
  // It adds its overlay in `finishMake`, as an entry.
  "ReactRefreshPlugin",
  // These list the files to lint. Each instance adds a number to its name.
  "ESLintWebpackPlugin",
  "StylelintWebpackPlugin",
]);

/** Where ts-loader counts a file's edits in `buildMeta`, only so that the module's hash changes. */
export const VERSION_KEYS = new Set(["tsLoaderFileVersion", "tsLoaderDefinitionFileVersions"]);
