import type { Compilation } from "../compiler/Compilation";
import type { StatsOptions, StatsValue } from "../config/types";

export interface StatsContext {
  forToString?: boolean;
}

export type NormalizedStatsOptions = StatsOptions & { context: string; forToString: boolean };

type OptionName = keyof StatsOptions;

const switchedOn = (...names: OptionName[]): StatsOptions =>
  Object.fromEntries(names.map((name) => [name, true]));
const spaces = (space: number, ...names: OptionName[]) =>
  Object.fromEntries(names.map((name) => [name, space]));

const ERRORS: OptionName[] = ["errors", "errorsCount"];
const WARNINGS: OptionName[] = ["warnings", "warningsCount"];

/** On by default, in text and in JSON. */
const ESSENTIALS: OptionName[] = [
  ...ERRORS,
  ...WARNINGS,
  "assets",
  "chunkModules",
  "hints",
  "hintsCount",
  "moduleTrace",
  "performance",
  "timings",
  "version",
];

/** On by default in JSON, and in the text of the `detailed` preset. */
const DETAILS: OptionName[] = [
  "builtAt",
  "chunkGroups",
  "chunkOrigins",
  "chunkRelations",
  "chunks",
  "depth",
  "entrypoints",
  "errorCause",
  "errorDetails",
  "errorErrors",
  "hash",
  "ids",
  "modules",
  "optimizationBailout",
  "providedExports",
  "publicPath",
  "relatedAssets",
  "runtimeModules",
  "usedExports",
];

/** On by default in JSON, and in the text of the `verbose` preset. */
const MINUTIAE: OptionName[] = [
  "cachedAssets",
  "cachedModules",
  "children",
  "chunkGroupAuxiliary",
  "chunkGroupChildren",
  "dependentModules",
  "errorStack",
  "loggingTrace",
  "moduleAssets",
  "nestedModules",
  "orphanModules",
  "outputPath",
  "reasons",
];

const LIST_SPACES: OptionName[] = ["assetsSpace", "modulesSpace", "reasonsSpace"];
const INNER_SPACES: OptionName[] = ["chunkModulesSpace", "nestedModulesSpace", "chunkGroupMaxAssets"];

const PRESETS: Record<string, StatsOptions> = {
  none: { all: false },
  summary: { all: false, ...switchedOn("version", "errorsCount", "warningsCount") },
  "errors-only": { all: false, ...switchedOn(...ERRORS, "moduleTrace"), logging: "error" },
  "errors-warnings": { all: false, ...switchedOn(...ERRORS, ...WARNINGS), logging: "warn" },
  minimal: {
    all: false,
    ...switchedOn(...ERRORS, ...WARNINGS, "version", "timings", "assets", "modules"),
    ...spaces(0, "assetsSpace", "modulesSpace"),
    logging: "warn",
  },
  detailed: {
    ...switchedOn(...DETAILS),
    ...spaces(1000, ...LIST_SPACES),
    chunkModules: false,
    logging: "log",
  },
  verbose: {
    ...switchedOn(...DETAILS, ...MINUTIAE, "env"),
    ...spaces(Infinity, ...LIST_SPACES, ...INNER_SPACES),
    logging: "verbose",
  },
};

const JSON_DEFAULTS = switchedOn(...ESSENTIALS, ...DETAILS, ...MINUTIAE);
const TEXT_DEFAULTS: StatsOptions = {
  ...switchedOn(...ESSENTIALS),
  entrypoints: "auto",
  errorCause: "auto",
  errorDetails: "auto",
  errorErrors: "auto",
  logging: "info",
};
const TEXT_SPACES = { ...spaces(15, ...LIST_SPACES), ...spaces(10, ...INNER_SPACES) };
const EVERYTHING = { ...JSON_DEFAULTS, ...switchedOn("env", "source") };

/** `true`, `false` and the name of a preset, as an object. */
export function toStatsObject(value: StatsValue | string | undefined): StatsOptions {
  if (typeof value === "boolean") return { preset: value ? "normal" : "none" };
  return typeof value === "string" ? { preset: value } : { ...value };
}

/** What is given comes first, then the preset, then `all`, then the defaults of text or JSON. */
export function normalizeStatsOptions(
  compilation: Compilation,
  value: StatsValue | string | undefined,
  context: StatsContext = {},
): NormalizedStatsOptions {
  const forToString = Boolean(context.forToString);
  const options = toStatsObject(value);
  if (options.preset !== undefined) {
    const preset = toStatsObject(options.preset).preset as string;
    compilation.hooks.statsPreset.get(preset)?.call(options, context);
    fill(options, PRESETS[preset]);
  }
  fill(options, { cachedModules: options.cached, runtimeModules: options.runtime });
  if (options.all) fill(options, { ...EVERYTHING, logging: forToString && "info" });
  if (options.all === undefined) fill(options, forToString ? TEXT_DEFAULTS : JSON_DEFAULTS);
  // A plugin that asks for assets or modules wants all of them, not just those that this build touched.
  if (!forToString) fill(options, { ...switchedOn("cachedAssets", "cachedModules"), assetsSort: "!size" });
  fill(options, {
    modulesSort: "depth",
    ...(forToString && TEXT_SPACES),
    context: compilation.compiler.context,
  });
  compilation.hooks.statsNormalize.call(options, context);
  return { ...options, context: options.context!, forToString };
}

function fill(options: StatsOptions, defaults: object = {}): void {
  const byName = options as Record<string, unknown>;
  for (const [name, value] of Object.entries(defaults)) byName[name] ??= value;
}

/** The options of the child at `index`, for a `children` option that is `true`, one value or a list. */
export function childOptionsOf(options: StatsOptions, index: number): StatsOptions {
  const { children, ...inherited } = options;
  const own = Array.isArray(children) ? children[index] : children;
  if (own === undefined || own === true) return { ...inherited, children: own };
  return { ...inherited, ...toStatsObject(own) };
}
