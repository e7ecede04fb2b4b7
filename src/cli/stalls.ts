/** Keeps track of the plugins that a build waits for, and speaks up when one takes long. */
import type { Compiler } from "../compiler/Compiler";
import { beginWork, describePendingWork } from "../support/pending-work";
import { untilAnswered, wrapTaps } from "../support/wrap-taps";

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

function trackHooks(hooks: object, owner: string): void {
  if (tracked.has(hooks)) return;
  tracked.add(hooks);
  wrapTaps(hooks, (handler, { type, plugin, hook }) => {
    const begin = () => beginWork(() => `the plugin ${plugin}, in ${owner}.hooks.${hook}`);
    // An entry waits for the whole module graph, in which each loader and plugin is tracked by itself.
    return type === "sync" || plugin === "EntryPlugin" ? handler : untilAnswered(handler, type, begin);
  });
}
