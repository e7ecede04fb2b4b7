import { cachedCleverMerge } from "../config/merge";
import type { OpenRecord } from "../support/foreign";

const NO_OPTIONS: OpenRecord = {};

/** What each parser and generator was asked for with, so that a later compilation can make its own. */
const origins = new WeakMap<object, [type: string, options: OpenRecord]>();

/** The parsers, or the generators, of one compilation: one for each module type and set of options. */
export class TypeTools<Tool extends object> {
  private readonly tools = new Map<string, Map<OpenRecord, Tool>>();

  constructor(
    private readonly optionsByType: OpenRecord | undefined,
    private readonly make: (type: string, options: OpenRecord) => Tool,
  ) {}

  get(type: string, options: OpenRecord = NO_OPTIONS): Tool {
    const byOptions = this.tools.get(type) ?? this.tools.set(type, new Map()).get(type)!;
    let tool = byOptions.get(options);
    if (!tool) {
      byOptions.set(options, (tool = this.create(type, options)));
      origins.set(tool, [type, options]);
    }
    return tool;
  }

  /** The options of "asset/inline" are those of "asset", then its own, then the rule's. */
  create(type: string, options: OpenRecord = NO_OPTIONS): Tool {
    const parts = type.split("/");
    const layers = parts.map((_part, index) => this.optionsByType?.[parts.slice(0, index + 1).join("/")]);
    const merged = [...layers, options].reduce((all, layer) => cachedCleverMerge(all, layer), NO_OPTIONS);
    return this.make(type, merged);
  }

  /** This compilation's counterpart of a tool of an earlier one. A plugin's own instance stays. */
  renew(tool: Tool): Tool {
    const origin = origins.get(tool);
    return origin ? this.get(origin[0], origin[1]) : tool;
  }
}
