import type { Resolver } from "enhanced-resolve";
import { defineMethod } from "../../support/define-method";

/** enhanced-resolve's record of one step. It finds a recursion by comparing a new step with those before it. */
interface Step {
  name: string;
  parent?: Step;
}

/**
 * `resolveContext.stack` was a Set in earlier releases of enhanced-resolve. A resolver plugin that repeats a step on
 * purpose, as one of Next.js does, deletes it from there first. This gives today's list that method again.
 */
export function makeStepsDeletable(resolver: Resolver): void {
  const library = resolver.constructor as unknown as {
    createStackEntry(hook: unknown, request: object): Step;
  };
  const prototype = Object.getPrototypeOf(library.createStackEntry(resolver.hooks.resolve, {}));
  if ("delete" in prototype) return;
  defineMethod(prototype, "delete", function (this: Step, written: string): boolean {
    const step = findStep(this, written);
    // Later steps hold on to it, so it stays in the list, under a name that no hook has.
    if (step) step.name += " (deleted)";
    return step !== undefined;
  });
}

function findStep(newest: Step, written: string): Step | undefined {
  let step: Step | undefined = newest;
  while (step && String(step) !== written) step = step.parent;
  return step;
}
