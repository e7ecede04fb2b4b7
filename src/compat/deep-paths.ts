/**
 * What `webpack/lib/...` gives. webpack has moved its files between folders, and plugins use both the old
 * and the new paths, so a path is matched by its last part: first here, then among the public exports.
 */
import mypack from "../index";
import type { OpenRecord } from "../support/foreign";
import * as builtInPlugins from "./built-in-plugins";
import { errorClassNamed } from "./helpers/errors";

/** These only fill the list that RuleSetCompiler is given, and ours knows every rule property without them. */
const RULE_PLUGINS = [
  "BasicEffectRulePlugin",
  "BasicMatcherRulePlugin",
  "DescriptionDataMatcherRulePlugin",
  "GlobMatcherRulePlugin",
  "ObjectMatcherRulePlugin",
  "UseEffectRulePlugin",
];

const ERROR_NAMES = [
  "ModuleBuildError",
  "ModuleDependencyError",
  "ModuleDependencyWarning",
  "ModuleError",
  "ModuleParseError",
  "ModuleWarning",
];

/** Classes that are not exported, and that webpack has under the same name. */
const CLASS_FILES = [
  "compat/helpers/SourceMapDevToolModuleOptionsPlugin",
  "compat/helpers/StringXor",
  "cache/CacheFacade",
  "federation/containers/ContainerEntryModule",
  "federation/containers/RemoteModule",
  "federation/sharing/ConsumeSharedModule",
  "federation/sharing/ProvideSharedModule",
  "optimize/concatenate/ConcatenatedModule",
  "cache/FileSystemInfo",
  "graph/ChunkGroup",
  "graph/DependenciesBlock",
  "graph/Entrypoint",
  "graph/DependencyTemplate",
  "languages/asset/AssetGenerator",
  "languages/asset/AssetParser",
  "languages/css/CssGenerator",
  "languages/css/CssModule",
  "languages/css/CssParser",
  "languages/html/HtmlGenerator",
  "languages/html/HtmlModule",
  "languages/html/HtmlParser",
  "languages/javascript/JavascriptGenerator",
  "languages/javascript/plugin-api/BasicEvaluatedExpression",
  "languages/json/JsonGenerator",
  "languages/json/JsonParser",
  "make/NormalModuleFactory",
  "make/RawModule",
  "make/context/ContextDependency",
  "make/context/ContextElementDependency",
  "make/context/ContextModule",
  "make/context/ContextModuleFactory",
  "make/resolve/ResolverFactory",
  "make/rules/RuleSetCompiler",
  "optimize/ids/RecordIdsPlugin",
  "render/CodeGenerationResults",
  "render/RuntimeTemplate",
  "render/loading/StartupChunkDependenciesPlugin",
  "stats/MultiStats",
  "stats/StatsFactory",
  "stats/StatsPrinter",
  "watch/MultiWatching",
  "watch/NodeWatchFileSystem",
  "watch/Watching",
];

/** A table from the last part of each path to the function that loads it. */
function byLastPart(paths: string[], load: (path: string, name: string) => unknown) {
  const nameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);
  return Object.fromEntries(paths.map((path) => [nameOf(path), () => load(path, nameOf(path))]));
}

const INTERNALS: Record<string, () => unknown> = {
  ...byLastPart(CLASS_FILES, (file, name) => require(`../${file}`)[name]),
  ...byLastPart(Object.keys(builtInPlugins), (name) => builtInPlugins[name as keyof typeof builtInPlugins]),
  ...byLastPart(RULE_PLUGINS, () => class RulePlugin {}),
  ...byLastPart(ERROR_NAMES, errorClassNamed),
  ...byLastPart(
    ["AssetModule", "AsyncWasmModule", "JavascriptModule", "JsonModule", "SyncWasmModule"],
    (name) => require("./members/module-classes")[name],
  ),
  ...byLastPart(
    ["ArrayHelpers", "IterableHelpers", "MapHelpers"],
    (name) => require("./helpers/collections")[name],
  ),
  DependencyTemplates: () => require("../graph/DependencyTemplate").DependencyTemplates,
  ESMImportDependencyParserPlugin: () => {
    const { harmonySpecifierTag } = require("../languages/javascript/plugin-api/Variables");
    return { harmonySpecifierTag };
  },
  GraphHelpers: () => require("./helpers/chunk-helpers").GraphHelpers,
  ModuleTypeConstants: () => require("./helpers/type-names").ModuleTypeConstants,
  SizeFormatHelpers: () => require("./helpers/format-size"),
  ExportsInfo: () =>
    Object.assign(require("../graph/ExportsInfo").ExportsInfo, require("../graph/ExportInfo")),
  "ExternalsType.check": () => require("../config/options/externals").isExternalsType,
  JavascriptParserHelpers: () => require("../languages/javascript/plugin-api/tap-helpers"),
  Logger: () => require("../diagnostics/logging/Logger"),
  NaturalChunkIdsPlugin: () => require("../optimize/ids/plugins").NaturalChunkIdsPlugin,
  NullFactory: () => require("../make/ModuleFactory").NullFactory,
  cleverMerge: () => require("../config/merge"),
  defaults: () => ({
    ...mypack.config,
    applyWebpackOptionsBaseDefaults: require("../config/defaults").applyBaseDefaults,
  }),
  formatLocation: () => require("../diagnostics/location").formatLocation,
  formatSize: () => require("./helpers/format-size").formatSize,
  fs: () => require("./helpers/fs"),
  identifier: () => require("../support/paths"),
  mimeTypes: () => require("mime-types"),
  memoize: () => require("./helpers/memoize").memoize,
  normalization: () => mypack.config,
  property: () => require("../support/quote"),
  propertyName: () => require("../support/quote"),
  propertyAccess: () => require("../support/quote").propertyAccess,
};

export const DEEP_PATH_NAMES = Object.keys(INTERNALS);

export function loadDeepPath(deepPath: string): unknown {
  const found = findByPath(deepPath) as { __esModule?: boolean } | undefined;
  // The copy has no `__esModule` mark, which would make compiled default imports look for a `default`.
  return found?.__esModule ? { ...found } : found;
}

function findByPath(deepPath: string): unknown {
  const parts = deepPath.split("/");
  // webpack has renamed its files for ES modules.
  const name = parts.at(-1)!.replace(/^Harmony/, "ESM");
  if (Object.hasOwn(INTERNALS, name)) return INTERNALS[name]();
  // The folder goes first: `ids/HashedModuleIdsPlugin` and `util/runtime` have namesakes at the top.
  const folder = namespacesIn(mypack).find(([key]) => key === parts.at(-2))?.[1];
  return findExport(folder ?? {}, name) ?? findExport(mypack, name) ?? findDependencyClass(name);
}

function findDependencyClass(name: string): unknown {
  return name.endsWith("Dependency") ? require("./members/dependency-classes")[name] : undefined;
}

function findExport(namespace: OpenRecord, name: string): unknown {
  if (Object.keys(namespace).includes(name)) return namespace[name];
  for (const [, inner] of namespacesIn(namespace)) {
    const found = findExport(inner, name);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Looks only at names in lower case, so that no class is loaded by the search. */
function namespacesIn(namespace: OpenRecord): [string, OpenRecord][] {
  return Object.keys(namespace)
    .filter((key) => /^[a-z]+$/.test(key) && key !== "webpack" && namespace[key]?.__esModule)
    .map((key) => [key, namespace[key]]);
}
