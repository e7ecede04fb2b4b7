// The types of the plugin boundary. The linter refuses `any` everywhere else, so `Foreign` marks each way in.
/* oxlint-disable no-explicit-any */

/**
 * A value whose shape a plugin, a loader or a configuration decides. It is not `unknown`, because code that was
 * written against webpack's types reads such values without narrowing them.
 */
export type Foreign = any;

/** An object that others add their own members to, such as `buildInfo`, or options that are not yet validated. */
export type OpenRecord = Record<string, Foreign>;

/** A tap or a callback whose parameters depend on the hook that it is given to. */
export type ForeignFunction = (...args: Foreign[]) => Foreign;
