/**
 * Some plugins tap the synchronous `compilation` hook with an async function, and tap `succeedModule` only after
 * an `await`. In webpack that mostly works, because building takes longer. Here the build waits for them.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { beginWork, whenNothingRuns } from "../support/pending-work";
import { wrapTaps } from "../support/wrap-taps";
import type { Compilation } from "./Compilation";

/** For a tap that waits for the build itself, while a server keeps the process alive. */
const LONGEST_WAIT_MS = 10_000;

interface Setup {
  plugin: string;
  hook: string;
  handler: object;
  finished: Promise<unknown>;
}

let collected: Setup[] | undefined;
/** The handlers that turned out to wait for the build. */
const waitingForBuild = new WeakSet<object>();

export function noticeAsyncTaps(hooks: object): void {
  wrapTaps(hooks, (handler, { plugin, hook }) => {
    return (...args) => {
      const result: unknown = handler(...args);
      if (result instanceof Promise && !waitingForBuild.has(handler)) {
        collected?.push({ plugin, hook, handler, finished: result });
      }
      return result;
    };
  });
}

/**
 * Rejects when a tap does. A tap that puts its work off without returning a promise gets one turn of the loop.
 * `create` is synchronous, so every tap that answers meanwhile belongs to its compilation.
 */
export async function withSetupFinished(create: () => Compilation): Promise<Compilation> {
  const outer = collected;
  const setups: Setup[] = (collected = []);
  let compilation: Compilation;
  try {
    compilation = create();
  } finally {
    collected = outer;
  }
  await Promise.all([nextTurn(), ...setups.map(waitFor)]);
  return compilation;
}

async function waitFor({ plugin, hook, handler, finished }: Setup): Promise<void> {
  const endWork = beginWork(() => `the plugin ${plugin}, in compiler.hooks.${hook}`);
  const { promise: hopeless, cancel } = whenNothingRuns(LONGEST_WAIT_MS);
  const giveUp = (): void => {
    waitingForBuild.add(handler);
    // Nobody waits for it any more, so a later failure is an unhandled rejection, as it is in webpack.
    void finished.then();
  };
  try {
    await Promise.race([finished, hopeless.then(giveUp)]);
  } finally {
    cancel();
    endWork();
  }
}
