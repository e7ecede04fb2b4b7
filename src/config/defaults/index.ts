import { isExternalsType } from "../options/externals";
import { PERFORMANCE_CHECKS } from "../options/performance";
import { defaultTarget, traitsOfTargets } from "../targets";
import { type TargetTraits, isUniversal } from "../targets/platforms";
import type { Platform, ResolvedOptions } from "../types";
import { applyCacheDefaults } from "./cache";
import { applyExperimentDefaults } from "./experiments";
import { type DefaultsContext, fill } from "./fill";
import { applyModuleDefaults } from "./module";
import { applyOptimizationDefaults } from "./optimization";
import { applyOutputDefaults, isModuleLibrary } from "./output";
import { applyResolveDefaults } from "./resolve";

/** The few defaults that a compiler needs before plugins are applied. */
export function applyBaseDefaults(options: ResolvedOptions): void {
  options.context ??= process.cwd();
  const logging = fill(options.infrastructureLogging, {
    stream: process.stderr,
    level: "info",
    debug: false,
  });
  const isTerminal = logging.stream?.isTTY && process.env.TERM !== "dumb";
  fill(logging, {
    colors: isTerminal && !process.env.NO_COLOR,
    appendOnly: !isTerminal,
    progress: options.experiments.futureDefaults ? "auto" : false,
  });
}

/** Fills every remaining hole. It runs after plugins are applied, since they may set options. */
export function applyDefaults(
  options: ResolvedOptions,
  compilerIndex?: number,
): { platform: Platform | false } {
  applyBaseDefaults(options);
  options.target ??= defaultTarget(options.context);
  const situation: DefaultsContext = {
    production: options.mode === "production" || !options.mode,
    development: options.mode === "development",
    futureDefaults: Boolean(options.experiments.futureDefaults),
    traits: options.target ? traitsOfTargets(options.target, options.context) : {},
  };
  if (typeof options.entry !== "function") {
    for (const entry of Object.values(options.entry)) entry.import ??= ["./src"];
  }
  fill(options, {
    watch: false,
    profile: false,
    validate: true,
    parallelism: 100,
    recordsInputPath: false,
    recordsOutputPath: false,
  });

  // Each group reads only those before it.
  applyExperimentDefaults(options, situation);
  applyCacheDefaults(options, situation, compilerIndex);
  applyOutputDefaults(options, situation);
  applyDevtoolDefaults(options, situation);
  applyModuleDefaults(options, situation);
  applyExternalsDefaults(options, situation);
  applyNodeDefaults(options, situation);
  applyPerformanceDefaults(options, situation);
  applyOptimizationDefaults(options, situation);
  applyResolveDefaults(options, situation);
  fill(options.loader, { target: loaderTargetOf(situation.traits), environment: options.output.environment });
  return { platform: options.target !== false && platformOf(situation.traits) };
}

function applyDevtoolDefaults(options: ResolvedOptions, { development }: DefaultsContext): void {
  if (!development) return;
  // Bindings inside `eval` cannot be exported.
  if (options.output.enabledLibraryTypes.some(isModuleLibrary)) options.devtool ??= false;
  const forCss = options.experiments.css ? [{ type: "css" as const, use: "source-map" }] : [];
  options.devtool ??= [...forCss, { type: "javascript", use: "eval" }];
}

function applyNodeDefaults({ node }: ResolvedOptions, { traits, futureDefaults }: DefaultsContext): void {
  if (!node) return;
  const mock = futureDefaults ? "warn-mock" : "mock";
  const pathGlobal = traits.node || isUniversal(traits) ? "eval-only" : mock;
  fill(node, {
    global: !traits.global && (futureDefaults ? "warn" : true),
    __filename: pathGlobal,
    __dirname: pathGlobal,
  });
}

function applyPerformanceDefaults(options: ResolvedOptions, { production, traits }: DefaultsContext): void {
  options.performance ??= production && (traits.browser || traits.browser === null) ? {} : false;
  const { performance } = options;
  if (!performance) return;
  fill(performance, { maxAssetSize: 250_000, maxEntrypointSize: 250_000, hints: production && "warning" });
  for (const check of PERFORMANCE_CHECKS) performance[check] ??= Boolean(performance.all);
}

/** What loaders see as `this.target`. */
function loaderTargetOf(traits: TargetTraits): string | undefined {
  if (isUniversal(traits)) return "universal";
  if (traits.electronMain) return "electron-main";
  if (traits.electronPreload) return "electron-preload";
  if (traits.electronRenderer) return "electron-renderer";
  return (["electron", "nwjs", "deno", "bun", "node", "web"] as const).find((name) => traits[name]);
}

function platformOf(traits: TargetTraits): Platform {
  const { web, browser, webworker, node, deno, bun, nwjs, electron } = traits;
  return {
    web,
    browser,
    webworker,
    node,
    deno,
    bun,
    nwjs,
    electron,
    universal: isUniversal(traits),
  } as Platform;
}

function applyExternalsDefaults(options: ResolvedOptions, { traits }: DefaultsContext): void {
  // A module for several platforms needs the presets of each.
  const mayBe = (trait: boolean | null | undefined) =>
    Boolean(trait) || (trait === null && options.output.module);
  fill(options.externalsPresets, {
    web: mayBe(traits.web) && !options.experiments.buildHttp,
    node: mayBe(traits.node) && !traits.deno && !traits.bun,
    nodeModules: false,
    deno: Boolean(traits.deno),
    bun: Boolean(traits.bun),
    nwjs: mayBe(traits.nwjs),
    electron: mayBe(traits.electron),
    electronMain: Boolean(traits.electronMain),
    electronPreload: Boolean(traits.electronPreload),
    electronRenderer: Boolean(traits.electronRenderer),
  });

  const libraryType = options.output.library?.type;
  if (isExternalsType(libraryType)) options.externalsType ??= libraryType;
  options.externalsType ??= options.output.module ? "module-import" : "var";
}
