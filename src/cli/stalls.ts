/** Keeps track of the plugins that a build waits for, and speaks up when one takes long. */
import type { Compiler } from "../compiler/Compiler";
import { endedWhileCompiling } from "../diagnostics/catalogue/cli";
import { toError } from "../diagnostics/WebpackError";
import { beginWork, describePendingWork } from "../support/pending-work";
import { untilAnswered, wrapTaps } from "../support/wrap-taps";
import { ExitCode, printFailure } from "./failure";

const STALL_MS = 15_000;
const NAMED_AT_MOST = 3;
const tracked = new WeakSet<object>();

export function watchForStalls(compiler: Compiler): void {
  const first = { name: "Stalls", stage: -Infinity };
  trackHooks(compiler.hooks, "compiler");
  compiler.hooks.compilation.tap(first, (compilation, { normalModuleFactory }) => {
    trackHooks(compilation.hooks, "compilation");
    trackHooks(normalModuleFactory.hooks, "normalModuleFactory");
  });
}

/** Returns the function that stops the reports. They never keep the process alive. */
export function reportStalls(
  write: (text: string) => void = (text) => process.stderr.write(text),
): () => void {
  const timer = setInterval(() => {
    const awaited = describePendingWork(STALL_MS);
    if (awaited.length === 0) return;
    const others = awaited.length > NAMED_AT_MOST ? ` and ${awaited.length - NAMED_AT_MOST} more` : "";
    write(`Still waiting for ${awaited.slice(0, NAMED_AT_MOST).join(", ")}${others}\n`);
  }, STALL_MS / 2).unref();
  return () => clearInterval(timer);
}

/** Turns a green exit in the middle of compiling into a red one. For single builds: a watcher may end at any time. */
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
    const begin = () => beginWork(() => `the plugin ${plugin}, in ${owner}.hooks.${hook}`);
    // An entry waits for the whole module graph, in which each loader and plugin is tracked by itself.
    return type === "sync" || plugin === "EntryPlugin" ? handler : untilAnswered(handler, type, begin);
  });
}
