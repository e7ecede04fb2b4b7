import type { Hook } from "tapable";
import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import type { MultiCompiler } from "../../compiler/MultiCompiler";
import { type Infer, boolean, each, fn, literal, number, object, string, union } from "../../config/schema";
import { validatePluginOptions } from "../../config/validate";
import { BuildCounter } from "./BuildCounter";
import { type ProgressHandler, createDefaultHandler } from "./default-handler";

/** A hook, and the message that handlers get for it. Third-party progress bars match on these messages. */
export type Step<Hooks> = [hook: keyof Hooks, phase: string, description: string];

const SETUP_STEPS: Step<Compiler["hooks"]>[] = [
  ["beforeRun", "setup", "before run"],
  ["run", "setup", "run"],
  ["watchRun", "setup", "watch run"],
  ["beforeCompile", "setup", "before compile"],
  ["compile", "setup", "compile"],
];

const SEALING_STEPS: Step<Compilation["hooks"]>[] = [
  ["finishModules", "sealing", "finish module graph"],
  ["seal", "sealing", "plugins"],
  ["optimizeDependencies", "sealing", "dependencies optimization"],
  ["beforeChunks", "sealing", "chunk graph"],
  ["optimize", "sealing", "optimizing"],
  ["optimizeModules", "sealing", "module optimization"],
  ["optimizeChunks", "sealing", "chunk optimization"],
  ["optimizeTree", "sealing", "module and chunk tree optimization"],
  ["optimizeChunkModules", "sealing", "chunk modules optimization"],
  ["moduleIds", "sealing", "module ids"],
  ["chunkIds", "sealing", "chunk ids"],
  ["beforeCodeGeneration", "sealing", "code generation"],
  ["beforeRuntimeRequirements", "sealing", "runtime requirements"],
  ["beforeHash", "sealing", "hashing"],
  ["beforeModuleAssets", "sealing", "module assets processing"],
  ["beforeChunkAssets", "sealing", "chunk assets processing"],
  ["processAssets", "sealing", "asset processing"],
  ["afterSeal", "sealing", "after seal"],
];

const EMITTING_STEPS: Step<Compiler["hooks"]>[] = [
  ["emit", "emitting", "emit"],
  ["afterEmit", "emitting", "after emit"],
];

const PLUGIN_NAME = "ProgressPlugin";

const progressOptions = object({
  handler: fn<ProgressHandler>(),
  ...each(boolean, "entries", "dependencies", "modules", "activeModules", "estimatedTime", "phaseTimings"),
  ...each(number, "modulesCount", "dependenciesCount", "delay"),
  percentBy: literal("entries", "modules", "dependencies", null),
  profile: literal(true, false, null),
  progressBar: union(boolean, literal("auto"), object({ name: string, color: string, width: number })),
});
export type ProgressOptions = Infer<typeof progressOptions>;

type Reporter = (percentage: number, ...details: string[]) => void;

/** The share of the whole that each phase stands for. */
const SETUP: Share = [0.01, 0.1];
const BUILDING: Share = [0.1, 0.65];
const SEALING: Share = [0.7, 0.95];
const EMITTING: Share = [0.95, 0.99];
type Share = [from: number, to: number];

const reporters = new WeakMap<Compiler, Reporter>();

/** Reports how far a build has come, to a handler or as a status line. */
export class ProgressPlugin {
  static readonly defaultOptions: ProgressOptions = { entries: true, dependencies: true, modules: true };
  static readonly createDefaultHandler = createDefaultHandler;

  /** Lets the plugin that is running add its own words to the progress. */
  static getReporter(compiler: Compiler): Reporter | undefined {
    return reporters.get(compiler);
  }

  options: ProgressOptions;
  /** Subclasses replace this before `apply`. */
  handler?: ProgressHandler;

  constructor(options: ProgressOptions | ProgressHandler = {}) {
    const given = typeof options === "function" ? { handler: options } : options;
    validatePluginOptions(PLUGIN_NAME, progressOptions, given);
    this.options = { ...ProgressPlugin.defaultOptions, ...given };
    this.handler = given.handler;
  }

  apply(compiler: Compiler | MultiCompiler): void {
    const { profile, phaseTimings } = this.options;
    const logger = compiler.getInfrastructureLogger("webpack.Progress");
    const handler = this.handler ?? createDefaultHandler(profile || phaseTimings, logger, this.options);
    if (!("compilers" in compiler)) return followBuilds(compiler, this.options, handler);
    const percentages = compiler.compilers.map(() => 0);
    compiler.compilers.forEach((child, index) => {
      followBuilds(child, this.options, (percentage, message, ...details) => {
        percentages[index] = percentage;
        const mean = percentages.reduce((sum, each) => sum + each) / percentages.length;
        handler(mean, message && `[${child.options.name ?? index}] ${message}`, ...details);
      });
    });
  }
}

function followBuilds(compiler: Compiler, options: ProgressOptions, handler: ProgressHandler): void {
  const followSteps = <Hooks>(hooks: Hooks, steps: Step<Hooks>[], [from, to]: Share): void =>
    steps.forEach(([name, ...words], index) => {
      const percentage = from + ((to - from) * index) / steps.length;
      followHook(compiler, hooks[name] as Hook<unknown[], unknown>, (...details) =>
        handler(percentage, ...words, ...details),
      );
    });
  let previousTotals = {};

  compiler.hooks.initialize.tap(PLUGIN_NAME, () => handler(0, ""));
  followSteps(compiler.hooks, SETUP_STEPS, SETUP);
  compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
    const [from, to] = BUILDING;
    let isBuilding = true;
    const report = () =>
      isBuilding && handler(from + (to - from) * counter.share(), "building", ...counter.describe());
    const counter = new BuildCounter(compilation, options, previousTotals, report);
    handler(from, "building");
    compilation.hooks.finishModules.tap({ name: PLUGIN_NAME, stage: -Infinity }, () => {
      isBuilding = false;
      previousTotals = counter.totals;
    });
    followSteps(compilation.hooks, SEALING_STEPS, SEALING);
  });
  followSteps(compiler.hooks, EMITTING_STEPS, EMITTING);
  // Before any other tap, since those print the stats.
  compiler.hooks.done.intercept({ call: () => handler(1, "") });
  compiler.hooks.failed.intercept({ call: () => handler(1, "") });
}

function followHook(
  compiler: Compiler,
  hook: Hook<unknown[], unknown>,
  report: (...details: string[]) => void,
): void {
  hook.intercept({
    context: true,
    call: () => report(),
    // With `context`, tapable passes the context first: undefined, unless a tap has asked for one.
    tap: ((context: { reportProgress?: Reporter } | undefined, { name }: { name: string }) => {
      const reporter: Reporter = (_percentage, ...details) => report(name, ...details);
      reporters.set(compiler, reporter);
      if (context) context.reportProgress = reporter;
      if (!name.startsWith("mypack")) report(name);
    }) as never,
    done: () => reporters.delete(compiler),
  } as object);
}
