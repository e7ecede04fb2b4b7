/** Keeps track of the plugins that a build waits for, and speaks up when one takes long. */
import type { Compiler } from "../compiler/Compiler";
import { beginWork, describePendingWork } from "../support/pending-work";

type Handler = (...args: any[]) => any;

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
export function reportStalls(write: (text: string) => void): () => void {
  const timer = setInterval(() => {
    const awaited = describePendingWork(STALL_MS);
    const others = awaited.length > NAMED_AT_MOST ? ` and ${awaited.length - NAMED_AT_MOST} more` : "";
    if (awaited.length > 0)
      write(`Still waiting for ${awaited.slice(0, NAMED_AT_MOST).join(", ")}${others}\n`);
  }, STALL_MS / 2).unref();
  return () => clearInterval(timer);
}

/** An interceptor would make every hook count as used, which turns off the paths for hooks with no taps. */
function trackHooks(hooks: object, owner: string): void {
  for (const [name, { value: hook }] of Object.entries(Object.getOwnPropertyDescriptors(hooks))) {
    if (!hook?.constructor.name.startsWith("Async") || tracked.has(hook)) continue;
    tracked.add(hook);
    const track = (type: string, plugin: string, handler: Handler) =>
      trackHandler(type, handler, () => `the plugin ${plugin}, in ${owner}.hooks.${name}`);
    for (const tap of hook.taps) tap.fn = track(tap.type, tap.name, tap.fn);
    for (const [method, type] of Object.entries({ tapAsync: "async", tapPromise: "promise" })) {
      const tap = hook[method];
      hook[method] = (options: any, handler: Handler) =>
        tap.call(hook, options, track(type, options?.name ?? options, handler));
    }
  }
}

function trackHandler(type: string, handler: Handler, describe: () => string): Handler {
  if (type === "sync") return handler;
  return (...args) => {
    const end = beginWork(describe);
    if (type === "async") {
      const callback = args.pop();
      args.push((...results: unknown[]) => {
        end();
        return callback(...results);
      });
    }
    try {
      const result = handler(...args);
      if (type === "promise") Promise.resolve(result).then(end, end);
      return result;
    } catch (error) {
      end();
      throw error;
    }
  };
}
