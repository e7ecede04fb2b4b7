import { cleverMerge } from "../merge";
import type { TargetTraits } from "../targets/platforms";
import type { ResolveOptions, ResolvedOptions } from "../types";
import type { DefaultsContext } from "./fill";

const CSS_DEPENDENCIES = ["css-import", "css-import-local-module", "css-import-global-module"];

export const TYPESCRIPT_RESOLVING: ResolveOptions = {
  tsconfig: true,
  extensionAlias: {
    ".js": [".js", ".ts", ".tsx"],
    ".jsx": [".jsx", ".tsx"],
    ".cjs": [".cjs", ".cts"],
    ".mjs": [".mjs", ".mts"],
  },
};

/** In a project with rules of its own, only the imports of TypeScript files are resolved in that way. */
export function resolvesAllAsTypescript({ experiments, module }: ResolvedOptions): boolean {
  return experiments.typescript === true || (experiments.typescript === "auto" && module.rules.length === 0);
}

export function applyResolveDefaults(options: ResolvedOptions, situation: DefaultsContext): void {
  const cache = options.cache !== false;
  const modeConditions = ["webpack", situation.development ? "development" : "production"];
  const forModules: ResolveOptions = {
    cache,
    modules: ["node_modules"],
    conditionNames: [...modeConditions, ...platformConditions(situation.traits)],
    mainFiles: ["index"],
    extensions: [],
    aliasFields: [],
    exportsFields: ["exports"],
    importsFields: ["imports"],
    roots: [options.context],
    mainFields: ["main"],
    byDependency: defaultsByDependency(options, situation.traits, modeConditions),
  };
  if (resolvesAllAsTypescript(options)) Object.assign(forModules, TYPESCRIPT_RESOLVING);
  const forLoaders: ResolveOptions = {
    cache,
    conditionNames: ["loader", "require", "node"],
    exportsFields: ["exports"],
    mainFields: ["loader", "main"],
    extensions: [".js"],
    mainFiles: ["index"],
  };
  options.resolve = cleverMerge(forModules, options.resolve);
  options.resolveLoader = cleverMerge(forLoaders, options.resolveLoader);
}

function platformConditions(traits: TargetTraits): string[] {
  const conditions = {
    worker: traits.webworker,
    deno: traits.deno,
    bun: traits.bun,
    node: traits.node,
    browser: traits.web,
    electron: traits.electron,
    nwjs: traits.nwjs,
  };
  return Object.entries(conditions).flatMap(([name, applies]) => (applies ? [name] : []));
}

/** Unless TypeScript was asked for, its extensions come last, and so change no request that resolves without them. */
function scriptExtensions(typescript: boolean | "auto" | undefined): string[] {
  const plain = [".js", ".json", ".wasm"];
  if (!typescript) return plain;
  return typescript === true ? [".ts", ".tsx", ...plain, ".jsx"] : [...plain, ".ts", ".tsx", ".jsx"];
}

function defaultsByDependency(
  { experiments }: ResolvedOptions,
  traits: TargetTraits,
  modeConditions: string[],
): Record<string, ResolveOptions> {
  const prefersBrowser = Boolean(traits.web && (!traits.node || traits.electronRenderer));
  const browserField = prefersBrowser ? ["browser"] : [];
  const script = (
    condition: string,
    moreExtensions: string[],
  ): ResolveOptions & { conditionNames: string[] } => ({
    conditionNames: [
      ...(experiments.typescript === true ? ["typescript"] : []),
      condition,
      "module-sync",
      "module",
      "...",
    ],
    extensions: [...scriptExtensions(experiments.typescript), ...moreExtensions],
    aliasFields: [...browserField],
    mainFields: [...browserField, "module", "..."],
  });
  const imported = () => {
    const options = script("import", experiments.css ? [".css"] : []);
    // This makes the default entry, ./src, find src/index.html.
    if (experiments.html === true) options.extensions!.unshift(".html");
    return options;
  };
  const required = () => script("require", []);
  const stylesheet = (): ResolveOptions => ({
    conditionNames: [...modeConditions, "style"],
    mainFiles: [],
    extensions: [".css"],
    mainFields: ["style", "..."],
    preferRelative: true,
  });
  return {
    esm: imported(),
    wasm: imported(),
    loaderImport: imported(),
    worker: { ...imported(), conditionNames: ["worker", ...imported().conditionNames], preferRelative: true },
    commonjs: required(),
    amd: required(),
    loader: required(),
    unknown: required(),
    // A dependency that states no category.
    undefined: required(),
    url: { preferRelative: true },
    ...Object.fromEntries(experiments.css ? CSS_DEPENDENCIES.map((type) => [type, stylesheet()]) : []),
  };
}
