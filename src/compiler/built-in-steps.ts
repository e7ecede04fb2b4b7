import type { Compilation } from "./Compilation";

/** Built-in work that runs among the taps of a hook. At equal stages, plugins go first. */
export interface BuiltInStep {
  stage: number;
  /** Returning true from a step of a repeating hook, such as `optimizeChunks`, starts the round again. */
  run(): boolean | void;
}

interface Tappable {
  taps: { name: string }[];
  tap(options: { name: string; stage: number }, fn: () => never): void;
}

const TAP_NAME = "mypack";

/** Puts the steps in their places among the plugins' taps, just before the hook is called. */
export function withSteps<Hook extends Tappable>(hook: Hook, steps: (BuiltInStep | false)[]): Hook {
  // A compilation can be sealed twice.
  hook.taps = hook.taps.filter((tap) => tap.name !== TAP_NAME);
  for (const step of steps) {
    if (step) hook.tap({ name: TAP_NAME, stage: step.stage }, () => (step.run() || undefined) as never);
  }
  return hook;
}

/** For the steps that shape the graphs, which a patched build has from the build that it patches. */
export function withGraphSteps<Hook extends Tappable>(
  { reuse }: Compilation,
  hook: Hook,
  steps: (BuiltInStep | false)[],
): Hook {
  return withSteps(hook, reuse.patch ? [] : steps);
}

export function step(run: BuiltInStep["run"], stage = 0): BuiltInStep {
  return { stage, run };
}
