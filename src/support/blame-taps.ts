/** Notes which plugin an exception came from. The error stays the same object, with the same message. */
import type { Foreign, ForeignFunction } from "./foreign";

export interface Blame {
  plugin: string;
  /** As a plugin writes it: `compilation.hooks.seal`. */
  hook: string;
  /** The module or chunk that the hook was called for, if it was called for one. */
  subject?: string;
}

interface Tap {
  name: string;
  type: "sync" | "async" | "promise";
  fn: ForeignFunction;
}

/** The pipeline's own steps, and the tap through which the failures of the whole module graph pass. */
const OWN_TAPS = new Set(["mypack", "EntryPlugin"]);
const FIRST_FRAME = /\n\s+at |$/;

const blames = new WeakMap<object, Blame>();
const covered = new WeakSet<object>();

/** Looks at the error, and then at those that it reports, as a loader's failure reports what the loader got. */
export function findBlame(
  error: Foreign,
): { blame: Blame; thrown: Error & { hideStack?: boolean } } | undefined {
  for (const thrown of [error, error?.error, error?.error?.error]) {
    const blame = blames.get(thrown);
    if (blame) return { blame, thrown };
  }
  return undefined;
}

export function describeBlame({ plugin, hook, subject }: Blame): string {
  return `From the plugin ${plugin}, in ${hook}${subject ? `, for ${subject}` : ""}.`;
}

/**
 * Covers each hook and map of hooks in `hooks`, which it returns. The handlers are wrapped when a hook is compiled,
 * so a hook that nobody taps costs nothing, and plugins that read `hook.taps` find their own functions.
 */
export function blameTaps<Hooks extends object>(owner: string, hooks: Hooks): Hooks {
  for (const name of Object.keys(hooks)) {
    // A getter leads to a hook of another owner.
    const hook = Object.getOwnPropertyDescriptor(hooks, name)!.value;
    if (hook?.for) hook.intercept({ factory: (_key: unknown, made: Foreign) => cover(made, owner, name) });
    // One hook may have two names.
    else if (hook?.compile && !covered.has(hook)) cover(hook, owner, name);
  }
  return hooks;
}

function cover(hook: Foreign, owner: string, name: string): unknown {
  const { compile } = hook;
  covered.add(hook);
  hook.compile = function (options: { taps: Tap[] }) {
    const taps = options.taps.map((tap) =>
      OWN_TAPS.has(tap.name) ? tap : { ...tap, fn: guard(tap, `${owner}.hooks.${name}`) },
    );
    return compile.call(this, { ...options, taps });
  };
  return hook;
}

function guard({ name: plugin, type, fn }: Tap, hook: string): ForeignFunction {
  // For a factory's hook, to answer with an error is the usual way to say that a request has no module.
  const mayRefuse = hook.includes("Factory.");
  return (...args) => {
    const noteAnswer = (error: unknown) => {
      if (!mayRefuse || isMistakeInCode(error)) note(error, plugin, hook, args);
    };
    let hasAnswered = false;
    if (type === "async") {
      const callback = args.pop();
      args.push((error: unknown, ...results: unknown[]) => {
        hasAnswered = true;
        if (error) noteAnswer(error);
        return callback(error, ...results);
      });
    }
    try {
      const result = fn(...args);
      if (type === "promise" && result instanceof Promise) result.catch(noteAnswer);
      return result;
    } catch (error) {
      // The callback runs the taps that follow, whose exceptions are not this plugin's.
      if (!hasAnswered) note(error, plugin, hook, args);
      throw error;
    }
  };
}

function isMistakeInCode(error: unknown): boolean {
  return error instanceof TypeError || error instanceof ReferenceError || error instanceof RangeError;
}

function note(error: Foreign, plugin: string, hook: string, args: unknown[]): void {
  // An empty stack is left empty, since tools print the message in its place.
  if (typeof error?.stack !== "string" || !error.stack || blames.has(error)) return;
  const blame = { plugin, hook, subject: findSubject(args) };
  blames.set(error, blame);
  // Tools print the stack of a fatal error. `hideStack` marks one that was worded for the user, as mypack's are.
  if (error.hideStack) return;
  const stack = error.stack.replace(FIRST_FRAME, (frame: string) => `\n${describeBlame(blame)}${frame}`);
  Reflect.set(error, "stack", stack);
}

function findSubject(args: Foreign[]): string | undefined {
  const holders = args.flatMap((argument) => [argument, argument?.module]);
  const module = holders.find((each) => typeof each?.identifier === "function");
  if (module) return module.resource || module.identifier();
  const chunk = args.find((each) => typeof each?.canBeInitial === "function");
  if (chunk) return `the chunk ${chunk.name ?? chunk.id ?? "without a name"}`;
  const request = args.find((each) => typeof each?.request === "string" && each.contextInfo);
  return request && `the request "${request.request}"`;
}
