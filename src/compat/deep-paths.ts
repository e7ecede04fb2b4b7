/**
 * What `webpack/lib/...` gives. webpack has moved its files between folders, and plugins use both the old
 * and the new paths, so a path is matched by its last part: first here, then among the public exports.
 */
import mypack from "../index";
import { errorClassNamed } from "./helpers/errors";

/** These only fill the list that RuleSetCompiler is given, and ours knows every rule property without them. */
const RULE_PLUGINS = [
  "BasicEffectRulePlugin",
  "BasicMatcherRulePlugin",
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

const INTERNALS: Record<string, () => unknown> = {
  ContextDependency: () => require("../make/context/ContextDependency").ContextDependency,
  ContextElementDependency: () =>
    require("../make/context/ContextElementDependency").ContextElementDependency,
  ContextModule: () => require("../make/context/ContextModule").ContextModule,
  ContextModuleFactory: () => require("../make/context/ContextModuleFactory").ContextModuleFactory,
  NormalModuleFactory: () => require("../make/NormalModuleFactory").NormalModuleFactory,
  RawModule: () => require("../make/RawModule").RawModule,
  RequestShortener: () => require("../support/RequestShortener").RequestShortener,
  ResolverFactory: () => require("../make/resolve/ResolverFactory").ResolverFactory,
  ChunkGroup: () => require("../graph/ChunkGroup").ChunkGroup,
  CodeGenerationResults: () => require("../render/CodeGenerationResults").CodeGenerationResults,
  ContextModule: () => require("../make/context/ContextModule").ContextModule,
  ContextElementDependency: () =>
    require("../make/context/ContextElementDependency").ContextElementDependency,
  DependenciesBlock: () => require("../graph/DependenciesBlock").DependenciesBlock,
  Entrypoint: () => require("../graph/Entrypoint").Entrypoint,
  ExportsInfo: () =>
    Object.assign(require("../graph/ExportsInfo").ExportsInfo, require("../graph/ExportInfo")),
  FileSystemInfo: () => require("../cache/FileSystemInfo").FileSystemInfo,
  Logger: () => require("../diagnostics/logging/Logger"),
  MultiStats: () => require("../stats/MultiStats").MultiStats,
  MultiWatching: () => require("../watch/MultiWatching").MultiWatching,
  NodeWatchFileSystem: () => require("../watch/NodeWatchFileSystem").NodeWatchFileSystem,
  NormalModuleFactory: () => require("../make/NormalModuleFactory").NormalModuleFactory,
  RawModule: () => require("../make/RawModule").RawModule,
  ResolverFactory: () => require("../make/resolve/ResolverFactory").ResolverFactory,
  RuleSetCompiler: () => require("../make/rules/RuleSetCompiler").RuleSetCompiler,
  RuntimeTemplate: () => require("../render/RuntimeTemplate").RuntimeTemplate,
  Watching: () => require("../watch/Watching").Watching,
  cleverMerge: () => require("../config/merge"),
  defaults: () => ({
    ...mypack.config,
    applyWebpackOptionsBaseDefaults: require("../config/defaults").applyBaseDefaults,
  }),
  formatLocation: () => require("../diagnostics/location").formatLocation,
  identifier: () => require("../support/paths"),
  normalization: () => mypack.config,
  propertyAccess: () => require("../support/quote").propertyAccess,
};

export const DEEP_PATH_NAMES = [...Object.keys(INTERNALS), ...RULE_PLUGINS, ...ERROR_NAMES];

export function loadDeepPath(deepPath: string): unknown {
  const found: any = findByPath(deepPath);
  // The copy has no `__esModule` mark, which would make compiled default imports look for a `default`.
  return found?.__esModule ? { ...found } : found;
}

function findByPath(deepPath: string): unknown {
  const parts = deepPath.split("/");
  const name = parts.at(-1)!;
  if (Object.hasOwn(INTERNALS, name)) return INTERNALS[name]();
  if (RULE_PLUGINS.includes(name)) return class {};
  if (ERROR_NAMES.includes(name)) return errorClassNamed(name);
  // The folder goes first: `ids/HashedModuleIdsPlugin` and `util/runtime` have namesakes at the top.
  const folder = namespacesIn(mypack).find(([key]) => key === parts.at(-2))?.[1];
  return findExport(folder ?? {}, name) ?? findExport(mypack, name);
}

function findExport(namespace: Record<string, any>, name: string): unknown {
  if (Object.keys(namespace).includes(name)) return namespace[name];
  for (const [, inner] of namespacesIn(namespace)) {
    const found = findExport(inner, name);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Looks only at names in lower case, so that no class is loaded by the search. */
function namespacesIn(namespace: Record<string, any>): [string, Record<string, any>][] {
  return Object.keys(namespace)
    .filter((key) => /^[a-z]+$/.test(key) && key !== "webpack" && namespace[key]?.__esModule)
    .map((key) => [key, namespace[key]]);
}
