import type { Compilation } from "../../compiler/Compilation";
import type { Module } from "../../graph/Module";
import { compareIds } from "../../support/compare";
import type { OpenRecord } from "../../support/foreign";
import type { RequestShortener } from "../../support/paths";
import type { NormalizedStatsOptions } from "../options";
import type { StatsFactory } from "../StatsFactory";

/** Also holds each enclosing part under its kind, such as `chunk` for the modules of a chunk. */
export interface FactoryContext extends OpenRecord {
  type: string;
  compilation: Compilation;
  options: NormalizedStatsOptions;
  requestShortener: RequestShortener;
  factory: StatsFactory;
}

/** Makes the member `name` of the part that `context` stands for. */
export function createMember<Member>(
  context: FactoryContext,
  name: string,
  data: unknown,
  extra?: OpenRecord,
): Member {
  return context.factory.create(`${context.type}.${name}`, data, extra ? { ...context, ...extra } : context);
}

export function nameOf(module: Module, context: FactoryContext): string {
  return module.readableIdentifier(context.requestShortener);
}

/** A compilation that failed early has no chunk graph. */
export function idOf(module: Module | null | undefined, context: FactoryContext): string | number | null {
  return module ? (context.compilation.chunkGraph?.getModuleId(module) ?? null) : null;
}

/** Sorts in place by an option such as `assetsSort`: the name of a field, with `!` in front to reverse. */
export function sortByField<T extends OpenRecord>(items: T[], option: string | false | undefined): T[] {
  if (!option) return items;
  const direction = option.startsWith("!") ? -1 : 1;
  const field = option.replace(/^!/, "");
  const keyOf = (item: T) => (typeof item[field] === "boolean" ? Number(item[field]) : item[field]);
  return items.sort((a, b) => {
    const [left, right] = [keyOf(a), keyOf(b)];
    if (left == null || right == null) return Number(left == null) - Number(right == null);
    return direction * compareIds(left, right);
  });
}
