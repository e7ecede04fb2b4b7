/** Tracks which plugins a build is waiting for, and prints a notice when one has not answered for long. */
import type { Compiler } from "../compiler/Compiler";
import { endedWhileCompiling } from "../diagnostics/catalogue/cli";
import { toError } from "../diagnostics/WebpackError";
import { type Work, beginWork, describePendingWork, findStalledWork } from "../support/pending-work";
import { untilAnswered, wrapTaps } from "../support/wrap-taps";
import { ExitCode, printFailure } from "./failure";

const STALL_MS = 15_000;
const NAMED_AT_MOST = 3;
/**
 * Taps that are never reported as stalled: they either compute, or wait for loaders and plugins that are tracked
 * themselves.
 */
const OWN_STEPS = new Set([
  "AutomaticPrefetchPlugin",
  "CleanPlugin",
  "ContainerPlugin",
  "DllPlugin",
  "MinifyPlugin",
  "PrefetchPlugin",
  "ProvideSharedPlugin",
  "ReportPlugin",
]);
const tracked = new WeakSet<object>();

export function watchForStalls(compiler: Compiler): void {
  const first = { name: "Stalls", stage: -Infinity };
  trackHooks(compiler.hooks, "compiler");
  compiler.hooks.compilation.tap(first, (compilation, { normalModuleFactory }) => {
    trackHooks(compilation.hooks, "compilation");
    trackHooks(normalModuleFactory.hooks, "normalModuleFactory");
  });
}

/** Names each stalled loader or plugin once. Returns the function that stops that. It never keeps the process alive. */
export function reportStalls(
  write: (text: string) => void = (text) => process.stderr.write(text),
): () => void {
  const named = new WeakSet<Work>();
  let lastNotice: string | undefined;
  const timer = setInterval(() => {
    const stalled = findStalledWork(STALL_MS).filter((work) => !named.has(work));
    if (stalled.length === 0) return;
    for (const work of stalled) named.add(work);
    const awaited = [...new Set(stalled.map((work) => work.describe()))];
    const others = awaited.length > NAMED_AT_MOST ? ` and ${awaited.length - NAMED_AT_MOST} more` : "";
    const seconds = Math.round((Date.now() - stalled[0].startTime) / 1000);
    const notice = `Still waiting for ${awaited.slice(0, NAMED_AT_MOST).join("; ")}${others}`;
    // Several instances of one plugin may stall one after another. The same notice is not printed twice in a row.
    if (notice !== lastNotice) write(`${notice} (${seconds} s so far)\n`);
    lastNotice = notice;
  }, STALL_MS / 5).unref();
  return () => clearInterval(timer);
}

/**
 * Makes `process.exit(0)` during compilation exit with 1. Only for single builds: a watcher may be ended at any
 * time.
 */
export function refuseEarlyExit(compilers: Compiler[]): void {
  const compiling = new Set<Compiler>();
  for (const compiler of compilers) {
    compiler.hooks.thisCompilation.tap("Stalls", () => void compiling.add(compiler));
    compiler.hooks.afterCompile.tap(
      { name: "Stalls", stage: -Infinity },
      (compilation) => void compiling.delete(compilation.compiler),
    );
  }
  process.once("exit", (code) => {
    if (code !== ExitCode.success || compiling.size === 0) return;
    printFailure(toError(endedWhileCompiling(describePendingWork())));
    process.exitCode = ExitCode.buildErrors;
  });
}

function trackHooks(hooks: object, owner: string): void {
  if (tracked.has(hooks)) return;
  tracked.add(hooks);
  wrapTaps(hooks, (handler, { type, plugin, hook }) => {
    const begin = () =>
      beginWork(() => `the plugin ${plugin}, in ${owner}.hooks.${hook}`, OWN_STEPS.has(plugin));
    // An entry waits for the whole module graph, in which each loader and plugin is tracked by itself.
    return type === "sync" || plugin === "EntryPlugin" ? handler : untilAnswered(handler, type, begin);
  });
}
