import { cachedCleverMerge } from "../config/merge";

const NO_OPTIONS: object = {};

/** The type and options of each parser and generator, from which a later compilation makes a new one. */
const origins = new WeakMap<object, [type: string, options: object]>();

/** The parsers, or the generators, of one compilation: one for each module type and set of options. */
export class InstancesByType<Instance extends object> {
  private readonly instances = new Map<string, Map<object, Instance>>();

  constructor(
    private readonly optionsByType: Partial<Record<string, object>> | undefined,
    private readonly make: (type: string, options: object) => Instance,
  ) {}

  get(type: string, options: object = NO_OPTIONS): Instance {
    const byOptions = this.instances.get(type) ?? this.instances.set(type, new Map()).get(type)!;
    let instance = byOptions.get(options);
    if (!instance) {
      byOptions.set(options, (instance = this.create(type, options)));
      origins.set(instance, [type, options]);
    }
    return instance;
  }

  /** The options of "asset/inline" are those of "asset", then its own, then the rule's. */
  create(type: string, options: object = NO_OPTIONS): Instance {
    const parts = type.split("/");
    const layers = parts.map((_part, index) => this.optionsByType?.[parts.slice(0, index + 1).join("/")]);
    const merged = [...layers, options].reduce<object>(
      (all, layer) => cachedCleverMerge(all, layer),
      NO_OPTIONS,
    );
    return this.make(type, merged);
  }

  /** Swaps an earlier compilation's instance for this one's. An instance that a plugin put on a module stays. */
  renew(instance: Instance): Instance {
    const origin = origins.get(instance);
    return origin ? this.get(origin[0], origin[1]) : instance;
  }
}
