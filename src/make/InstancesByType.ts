import { cachedCleverMerge } from "../config/merge";
import type { OpenRecord } from "../support/foreign";

const NO_OPTIONS: OpenRecord = {};

/** What each parser and generator was asked for with, so that a later compilation can make its own. */
const origins = new WeakMap<object, [type: string, options: OpenRecord]>();

/** The parsers, or the generators, of one compilation: one for each module type and set of options. */
export class InstancesByType<Instance extends object> {
  private readonly instances = new Map<string, Map<OpenRecord, Instance>>();

  constructor(
    private readonly optionsByType: OpenRecord | undefined,
    private readonly make: (type: string, options: OpenRecord) => Instance,
  ) {}

  get(type: string, options: OpenRecord = NO_OPTIONS): Instance {
    const byOptions = this.instances.get(type) ?? this.instances.set(type, new Map()).get(type)!;
    let instance = byOptions.get(options);
    if (!instance) {
      byOptions.set(options, (instance = this.create(type, options)));
      origins.set(instance, [type, options]);
    }
    return instance;
  }

  /** The options of "asset/inline" are those of "asset", then its own, then the rule's. */
  create(type: string, options: OpenRecord = NO_OPTIONS): Instance {
    const parts = type.split("/");
    const layers = parts.map((_part, index) => this.optionsByType?.[parts.slice(0, index + 1).join("/")]);
    const merged = [...layers, options].reduce((all, layer) => cachedCleverMerge(all, layer), NO_OPTIONS);
    return this.make(type, merged);
  }

  /** This compilation's counterpart of an instance of an earlier one. A plugin's own instance stays. */
  renew(instance: Instance): Instance {
    const origin = origins.get(instance);
    return origin ? this.get(origin[0], origin[1]) : instance;
  }
}
