import { format } from "node:util";
import type { SyncHook } from "tapable";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { countOf } from "../../diagnostics/format";
import { AssetStage } from "../../graph/asset";
import type { Module } from "../../graph/Module";
import { LoaderClock } from "../../make/loaders/LoaderClock";
import { NormalModule } from "../../make/NormalModule";
import { minifiersByAsset } from "../../optimize/minify/minifier-record";
import type { ForeignFunction } from "../../support/foreign";
import { type TapDescription, untilAnswered, wrapTaps } from "../../support/wrap-taps";
import { type BuildProfile, printProfile } from "./print-profile";
import { BUNDLER, IDLE, ThreadClock } from "./ThreadClock";

const NAME = "mypack profiler";
const FIRST = { name: NAME, stage: -Infinity };
const CACHE_LOGGER = "mypack.cache";

/** The hook, and the stage of it, at which each phase of compiler/pipeline.ts begins. */
const PHASES: [phase: string, hook: keyof Compilation["hooks"], stage?: number][] = [
  ["link exports", "finishModules"],
  ["form chunks", "beforeChunks"],
  ["optimize", "optimize"],
  ["assign ids", "reviveModules"],
  ["generate code", "optimizeCodeGeneration"],
  ["hash", "beforeHash"],
  ["render", "beforeModuleAssets"],
  ["process assets", "processAssets"],
  ["minify", "processAssets", AssetStage.OPTIMIZE_SIZE - 0.5],
  ["source maps", "processAssets", AssetStage.DEV_TOOLING - 0.5],
  ["process assets", "processAssets", AssetStage.DEV_TOOLING + 0.5],
];

/** Measures where a build's time goes, for the `profile` option and `performance.hotspots`. */
export class Profiler {
  private readonly clock = new ThreadClock(() => this.findAwaited());
  /** The asynchronous taps that have not answered, the latest last. */
  private readonly awaitedTaps = new Set<{ plugin: string }>();
  private readonly building = new Set<Module>();
  private phases: Record<string, number> = {};
  private current = { phase: "", start: 0 };
  private cacheNotes: string[] = [];

  apply(compiler: Compiler): void {
    const { hooks } = compiler;
    const chargePlugin = this.chargePlugin.bind(this);
    const profiles = new WeakMap<Compilation, BuildProfile>();
    wrapTaps(hooks, chargePlugin);
    for (const hook of [hooks.beforeRun, hooks.watchRun]) hook.tap(FIRST, () => this.start(compiler));
    hooks.normalModuleFactory.tap(FIRST, (factory) => wrapTaps(factory.hooks, chargePlugin));
    hooks.thisCompilation.tap(FIRST, (compilation) => {
      this.enter("resolve, load and parse");
      for (const [phase, hook, stage = -Infinity] of PHASES) {
        const anyHook = compilation.hooks[hook] as SyncHook<[]>;
        anyHook.tap({ name: NAME, stage }, () => this.enter(phase));
      }
      if (compiler.options.profile) addToStats(compilation, () => profiles.get(compilation));
    });
    hooks.compilation.tap(FIRST, (compilation) => {
      wrapTaps(compilation.hooks, chargePlugin);
      this.followModules(compilation);
    });
    hooks.afterCompile.tap(FIRST, (compilation) => {
      if (compilation.compiler === compiler) this.enter("plugins before emit");
    });
    hooks.emit.tap({ name: NAME, stage: Infinity }, () => this.enter("emit"));
    hooks.afterEmit.tap(FIRST, () => this.enter("plugins after emit"));
    hooks.infrastructureLog.tap(NAME, (origin, _type, args = []) => {
      if (origin === CACHE_LOGGER) this.cacheNotes.push(format(...args));
    });
    hooks.done.tap(FIRST, ({ compilation }) => void profiles.set(compilation, this.finish(compilation)));
    hooks.failed.tap(FIRST, () => this.clock.stop());
  }

  /** Milliseconds on the main thread so far, under names such as "loader babel-loader". */
  loaderAndPluginTimes(): [owner: string, time: number][] {
    return [...this.clock.times].filter(([owner]) => /^(loader|plugin) /.test(owner));
  }

  private start(compiler: Compiler): void {
    LoaderClock.start(compiler);
    this.awaitedTaps.clear();
    this.building.clear();
    this.phases = {};
    this.cacheNotes = [];
    this.current = { phase: "set up", start: performance.now() };
    this.clock.start();
  }

  private enter(phase: string): void {
    const now = performance.now();
    const { phase: ended, start } = this.current;
    this.phases[ended] = (this.phases[ended] ?? 0) + now - start;
    this.current = { phase, start: now };
    this.clock.switchTo(BUNDLER);
  }

  /** While modules are being built, a plugin that has not answered is most likely waiting for them too. */
  private findAwaited(): string {
    const tap = this.building.size === 0 ? [...this.awaitedTaps].at(-1) : undefined;
    return tap ? `awaited ${tap.plugin}` : IDLE;
  }

  private finish(compilation: Compilation): BuildProfile {
    this.enter("done");
    this.clock.stop();
    const { times } = this.clock;
    const ownedBy = (kind: string) => {
      const owned = [...times].filter(([owner]) => owner.startsWith(kind));
      return Object.fromEntries(owned.map(([owner, time]) => [owner.slice(kind.length), time]));
    };
    return {
      phases: { ...this.phases },
      loaders: ownedBy("loader "),
      loadersInThreads: timesInThreads(compilation),
      plugins: ownedBy("plugin "),
      awaitedPlugins: ownedBy("awaited "),
      minifiers: describeMinifiers(compilation),
      own: times.get(BUNDLER) ?? 0,
      idle: times.get(IDLE) ?? 0,
      cache: this.cacheNotes,
    };
  }

  private chargePlugin(handler: ForeignFunction, { type, plugin }: TapDescription): ForeignFunction {
    if (plugin.startsWith("mypack")) return handler;
    const { clock, awaitedTaps } = this;
    const charged: ForeignFunction = (...args) => {
      if (type === "async") {
        const callback = args.pop();
        args.push((...results: unknown[]) => clock.runAs(BUNDLER, () => callback(...results)));
      }
      return clock.runAs(`plugin ${plugin}`, () => handler(...args));
    };
    if (type === "sync" || plugin === "EntryPlugin") return charged;
    return untilAnswered(charged, type, () => {
      const tap = { plugin };
      awaitedTaps.add(tap);
      return () => void awaitedTaps.delete(tap);
    });
  }

  private followModules(compilation: Compilation): void {
    const { clock } = this;
    const startTimes = new WeakMap<Module, number>();
    compilation.hooks.addEntry.tap(FIRST, () => void clock.switchTo(BUNDLER));
    compilation.hooks.buildModule.tap(FIRST, (module) => {
      clock.switchTo(BUNDLER);
      this.building.add(module);
      startTimes.set(module, performance.now());
    });
    compilation.hooks.failedModule.tap(FIRST, (module) => void this.building.delete(module));
    compilation.hooks.succeedModule.tap(FIRST, (module) => {
      this.building.delete(module);
      const building = Math.round(performance.now() - startTimes.get(module)!);
      compilation.moduleGraph.setProfile(module, { total: building, building });
    });
    const moduleHooks = NormalModule.getCompilationHooks(compilation);
    moduleHooks.beforeLoaders.tap(FIRST, (loaders, _module, context) => {
      // loader-runner moves this index just before it loads or calls a loader.
      let index = 0;
      const moveTo = (next: number): void => {
        index = next;
        clock.switchTo(
          loaders[index] ? `loader ${loaderNameOf(loaders[index].loader, compilation)}` : BUNDLER,
        );
      };
      Object.defineProperty(context, "loaderIndex", {
        enumerable: true,
        configurable: true,
        get: () => index,
        set: moveTo,
      });
    });
    moduleHooks.beforeParse.tap(FIRST, () => void clock.switchTo(BUNDLER));
  }
}

function timesInThreads(compilation: Compilation): Record<string, number> {
  const times: Record<string, number> = {};
  for (const [file, byThread] of LoaderClock.of(compilation.compiler)?.onOtherThreads ?? []) {
    const name = loaderNameOf(file, compilation);
    for (const time of byThread.values()) times[name] = (times[name] ?? 0) + time;
  }
  return times;
}

function describeMinifiers(compilation: Compilation): string[] {
  const used = [...minifiersByAsset(compilation).values()];
  const builtIn = [...new Set(used)]
    .sort()
    .map((name) => `${name}, built in: ${countOf(used.filter((each) => each === name).length, "script")}`);
  const { minimize, minimizer = [] } = compilation.options.optimization;
  const classNames = (minimize ? minimizer : []).map((plugin) => Object(plugin).constructor.name as string);
  const configured = classNames.filter((name) => !/^(Object|Function|String|MinifyPlugin)$/.test(name));
  return [...builtIn, ...configured.map((name) => `${name}, from optimization.minimizer`)];
}

function loaderNameOf(file: string, { requestShortener }: Compilation): string {
  return (
    /.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(file)?.[1] ?? requestShortener.shorten(file)
  );
}

function addToStats({ hooks }: Compilation, getProfile: () => BuildProfile | undefined): void {
  hooks.statsFactory.tap(NAME, (factory, options) => {
    if (!options.timings) return;
    factory.hooks.extract.for("compilation").tap(NAME, (...[stats, , { type }]) => {
      if (type === "compilation") stats.profile = getProfile();
    });
  });
  hooks.statsPrinter.tap(NAME, (printer) =>
    printer.hooks.print.for("compilation.profile").tap(NAME, printProfile as never),
  );
}
