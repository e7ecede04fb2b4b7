export type TapType = "sync" | "async" | "promise";
export type TapHandler = (...args: unknown[]) => unknown;

export interface TapDescription {
  type: TapType;
  plugin: string;
  hook: string;
}

const TAP_METHODS = { tap: "sync", tapAsync: "async", tapPromise: "promise" } as const;

/**
 * Wraps the handlers of every hook in `hooks`, present and future. An interceptor would do that too, but makes a
 * hook count as used, which turns off the fast paths for hooks with no taps.
 */
export function wrapTaps(
  hooks: object,
  wrap: (handler: TapHandler, tap: TapDescription) => TapHandler,
): void {
  const seen = new Set<object>();
  for (const [name, { value: hook }] of Object.entries(Object.getOwnPropertyDescriptors(hooks))) {
    if (!Array.isArray(hook?.taps) || seen.has(hook)) continue;
    seen.add(hook);
    for (const tap of hook.taps) tap.fn = wrap(tap.fn, { type: tap.type, plugin: tap.name, hook: name });
    for (const [method, type] of Object.entries(TAP_METHODS)) {
      const addTap = hook[method];
      hook[method] = (options: string | { name: string }, handler: TapHandler) => {
        const plugin = typeof options === "string" ? options : options?.name;
        return addTap.call(hook, options, wrap(handler, { type, plugin, hook: name }));
      };
    }
  }
}

/** Calls `begin` when the handler is called, and what that returns once the handler has answered. */
export function untilAnswered(handler: TapHandler, type: TapType, begin: () => () => void): TapHandler {
  return (...args) => {
    const end = begin();
    if (type === "async") {
      const callback = args.pop() as TapHandler;
      args.push((...results: unknown[]) => {
        end();
        return callback(...results);
      });
    }
    try {
      const result = handler(...args);
      if (type === "promise") Promise.resolve(result).then(end, end);
      if (type === "sync") end();
      return result;
    } catch (error) {
      end();
      throw error;
    }
  };
}
