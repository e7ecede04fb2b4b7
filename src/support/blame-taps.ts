/** Notes which plugin an exception came from. The error stays the same object, with the same message. */
import type { TapHandler, TapType } from "./wrap-taps";

export interface Blame {
  plugin: string;
  /** As a plugin writes it: `compilation.hooks.seal`. */
  hook: string;
  /** The module or chunk that the hook was called for, if it was called for one. */
  subject?: string;
}

interface Tap {
  name: string;
  type: TapType;
  fn: TapHandler;
}

/** The method by which tapable turns a hook's taps into one function. Its types leave it out. */
interface CompilingHook {
  compile(options: { taps: Tap[] }): unknown;
}

type Thrown = Error & { hideStack?: boolean; error?: Thrown };

/** What a hook's argument has if it is a module, a chunk or a request, or holds a module. */
interface PossibleSubject {
  module?: PossibleSubject;
  identifier?: () => string;
  resource?: string;
  canBeInitial?: unknown;
  name?: string;
  id?: string | number;
  request?: unknown;
  contextInfo?: unknown;
}

/** The pipeline's own steps, and the tap through which the failures of the whole module graph pass. */
const OWN_TAPS = new Set(["mypack", "EntryPlugin"]);
const FIRST_FRAME = /\n\s+at |$/;

const blames = new WeakMap<object, Blame>();
const wrappedHooks = new WeakSet<object>();

/** Looks at the error, and then at those that it reports, as a loader's failure reports what the loader got. */
export function findBlame(error: unknown): { blame: Blame; thrown: Thrown } | undefined {
  const outer = error as Thrown | undefined;
  for (const thrown of [outer, outer?.error, outer?.error?.error]) {
    const blame = thrown && blames.get(thrown);
    if (blame) return { blame, thrown };
  }
  return undefined;
}

export function describeBlame({ plugin, hook, subject }: Blame): string {
  return `From the plugin ${plugin}, in ${hook}${subject ? `, for ${subject}` : ""}.`;
}

/**
 * Makes every hook and HookMap in `hooks` record which plugin threw, and returns `hooks`. The handlers are wrapped when a hook is compiled,
 * so a hook that nobody taps costs nothing, and plugins that read `hook.taps` find their own functions.
 */
export function blameTaps<Hooks extends object>(owner: string, hooks: Hooks): Hooks {
  for (const name of Object.keys(hooks)) {
    // A getter leads to a hook of another owner.
    const hook = Object.getOwnPropertyDescriptor(hooks, name)!.value;
    if (hook?.for)
      hook.intercept({ factory: (_key: unknown, made: CompilingHook) => wrapOnCompile(made, owner, name) });
    // One hook may have two names.
    else if (hook?.compile && !wrappedHooks.has(hook)) wrapOnCompile(hook, owner, name);
  }
  return hooks;
}

function wrapOnCompile(hook: CompilingHook, owner: string, name: string): unknown {
  const { compile } = hook;
  wrappedHooks.add(hook);
  hook.compile = function (options: { taps: Tap[] }) {
    const taps = options.taps.map((tap) =>
      OWN_TAPS.has(tap.name) ? tap : { ...tap, fn: withBlame(tap, `${owner}.hooks.${name}`) },
    );
    return compile.call(this, { ...options, taps });
  };
  return hook;
}

function withBlame({ name: plugin, type, fn }: Tap, hook: string): TapHandler {
  // For a factory's hook, to answer with an error is the usual way to say that a request has no module.
  const mayRefuse = hook.includes("Factory.");
  return (...args) => {
    const noteAnswer = (error: unknown) => {
      if (!mayRefuse || isMistakeInCode(error)) recordBlame(error, plugin, hook, args);
    };
    let hasAnswered = false;
    if (type === "async") {
      const callback = args.pop() as TapHandler;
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
      if (!hasAnswered) recordBlame(error, plugin, hook, args);
      throw error;
    }
  };
}

function isMistakeInCode(error: unknown): boolean {
  return error instanceof TypeError || error instanceof ReferenceError || error instanceof RangeError;
}

function recordBlame(thrown: unknown, plugin: string, hook: string, args: unknown[]): void {
  const error = thrown as Thrown | undefined;
  // An empty stack is left empty, since tools print the message in its place.
  if (typeof error?.stack !== "string" || !error.stack || blames.has(error)) return;
  const blame = { plugin, hook, subject: findSubject(args as PossibleSubject[]) };
  blames.set(error, blame);
  // Tools print the stack of a fatal error. `hideStack` marks one that was worded for the user, as mypack's are.
  if (error.hideStack) return;
  const stack = error.stack.replace(FIRST_FRAME, (frame: string) => `\n${describeBlame(blame)}${frame}`);
  Reflect.set(error, "stack", stack);
}

function findSubject(args: (PossibleSubject | undefined)[]): string | undefined {
  const holders = args.flatMap((argument) => [argument, argument?.module]);
  const module = holders.find((each) => typeof each?.identifier === "function");
  if (module) return module.resource || module.identifier!();
  const chunk = args.find((each) => typeof each?.canBeInitial === "function");
  if (chunk) return `the chunk ${chunk.name ?? chunk.id ?? "without a name"}`;
  const request = args.find((each) => typeof each?.request === "string" && each.contextInfo);
  return request && `the request "${request.request}"`;
}
