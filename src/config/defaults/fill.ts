import type { TargetTraits } from "../targets/platforms";

/** What the defaults of most options depend on. */
export interface DefaultsContext {
  production: boolean;
  development: boolean;
  futureDefaults: boolean;
  /** Empty when `target` is false. */
  traits: TargetTraits;
}

/** Sets, in place, each property of `defaults` that `options` leaves undefined. */
export function fill<T extends object>(options: T, defaults: NoInfer<Partial<T>>): T {
  for (const key of Object.keys(defaults) as (keyof T)[]) {
    if (options[key] === undefined) options[key] = defaults[key] as T[keyof T];
  }
  return options;
}

/** `list` with `defaults` in place of `"..."`; just `defaults` when there is no list. */
export function expandList<Item>(list: readonly (Item | "...")[] | undefined, defaults: Item[]): Item[] {
  return (list ?? ["..."]).flatMap((item) => (item === "..." ? defaults : [item as Item]));
}
