/** A loader that taps the compilation, as a type checker does, would lose its say if its stored result were used. */
import { AsyncLocalStorage } from "node:async_hooks";
import type { Compilation } from "../../compiler/Compilation";
import type { LoaderContext } from "../../make/loaders/LoaderContext";

/** The files of the loaders that have been seen to tap. It is a fact about their code, so it holds for all compilers. */
export const tappingLoaders = new Set<string>();

/** What runs after a chain inherits its store, so a finished chain gives up its context. */
const runningChain = new AsyncLocalStorage<{ context?: LoaderContext }>();
let runningCount = 0;

/** Runs a chain of loaders so that a tap can be traced to the loader that made it, also after an `await`. */
export async function runNoticingTaps<Result>(
  context: LoaderContext,
  run: () => Promise<Result>,
): Promise<Result> {
  const chain: { context?: LoaderContext } = { context };
  runningCount++;
  try {
    return await runningChain.run(chain, run);
  } finally {
    chain.context = undefined;
    // While it is on, it slows every promise down.
    if (--runningCount === 0) runningChain.disable();
  }
}

const LISTENER = {
  register<Tap>(tap: Tap): Tap {
    const context = runningChain.getStore()?.context;
    const loader = context?.loaders?.[context.loaderIndex];
    if (loader) tappingLoaders.add(loader.path);
    return tap;
  },
};

interface Interceptable {
  interceptors?: { register?: unknown }[];
  intercept(interceptor: typeof LISTENER): void;
}

export function listenForLateTaps({ hooks, compiler }: Compilation): void {
  const { finishModules, processAssets, afterProcessAssets } = hooks;
  const { afterCompile, emit } = compiler.hooks;
  for (const hook of [
    finishModules,
    processAssets,
    afterProcessAssets,
    afterCompile,
    emit,
  ] as Interceptable[]) {
    if (hook.interceptors?.some(({ register }) => register === LISTENER.register)) continue;
    // tapable shows a new interceptor the taps that are there already, and no loader made those.
    runningChain.exit(() => hook.intercept(LISTENER));
  }
}
