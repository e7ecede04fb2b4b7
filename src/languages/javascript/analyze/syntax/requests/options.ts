// Options that are read at build time, from magic comments and from the arguments of calls. Nothing is ever run.
import { invalidSyntaxOption, unknownSyntaxOption } from "../../../../../diagnostics/catalogue/syntax";
import type { Diagnostic } from "../../../../../diagnostics/WebpackError";
import { staticKey, type Node } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluate } from "../../evaluate";

const UNREADABLE = Symbol("unreadable");

export interface OptionKind<Value> {
  expectation: string;
  accepts(value: unknown): value is Value;
}
export type OptionKinds = Record<string, OptionKind<unknown>>;
export type OptionsOf<Kinds> = {
  [Name in keyof Kinds]?: Kinds[Name] extends OptionKind<infer Value> ? Value : never;
};

export function optionKind<Value>(
  expectation: string,
  accepts: (value: unknown) => boolean,
): OptionKind<Value> {
  return { expectation, accepts: accepts as OptionKind<Value>["accepts"] };
}

export function oneOf<Value extends string>(...values: Value[]): OptionKind<Value> {
  const expectation = `one of ${values.map((value) => `"${value}"`).join(", ")}`;
  return optionKind(expectation, (value) => values.includes(value as Value));
}

export const isString = (value: unknown): value is string => typeof value === "string";

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === null;
}

export const BOOLEAN = optionKind<boolean>("a boolean", (value) => typeof value === "boolean");
export const STRING = optionKind<string>("a string", isString);
export const REGEXP = optionKind<RegExp>("a regular expression", (value) => value instanceof RegExp);
export const RECORD = optionKind<Record<string, unknown>>("an object", isRecord);
export const ORDER = optionKind<boolean | number>(
  "a boolean or a number",
  (value) => typeof value === "boolean" || Number.isFinite(value),
);
export const PRIORITY = oneOf("low", "high", "auto");

const keysInOrder = new WeakMap<object, Set<string>>();

/** The entries of an object from `readData` as they were written; `Object.entries` puts numbers first. */
export function writtenEntries<Value>(record: Record<string, Value>): [string, Value][] {
  return [...keysInOrder.get(record)!].map((key) => [key, record[key]]);
}

/** The value that literals and constants spell. Anything else, also within a list or an object, is UNREADABLE. */
export function readData(analysis: Analysis, node: Node | null): unknown {
  if (node === null) return UNREADABLE;
  if (node.type === "ArrayExpression") return node.elements.map((element) => readData(analysis, element));
  if (node.type !== "ObjectExpression") {
    const value = evaluate(analysis, node);
    return value?.kind === "constant" && !value.sideEffects ? value.constant : UNREADABLE;
  }
  // Without a prototype, `__proto__` is a key like any other.
  const record: Record<string, unknown> = Object.create(null);
  const keys = new Set<string>();
  keysInOrder.set(record, keys);
  for (const property of node.properties) {
    if (property.type !== "Property") return UNREADABLE;
    const key = staticKey(property.key, property.computed) ?? readData(analysis, property.key);
    if (key === UNREADABLE) return UNREADABLE;
    record[String(key)] = readData(analysis, property.value);
    keys.add(String(key));
  }
  return record;
}

/** Keeps the options that are of their kinds, and reports the rest. */
export function checkOptions<Kinds extends OptionKinds>(
  given: Record<string, unknown>,
  kinds: Kinds,
  report: (problem: Diagnostic) => void,
): OptionsOf<Kinds> {
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(kinds, name)) report(unknownSyntaxOption(name, Object.keys(kinds)));
    else if (kinds[name].accepts(value)) options[name] = value;
    else if (value !== undefined) report(invalidSyntaxOption(name, kinds[name].expectation, describe(value)));
  }
  return options as OptionsOf<Kinds>;
}

function describe(value: unknown): string {
  if (value === UNREADABLE) return "something that is not a literal";
  if (Array.isArray(value)) return `[${value.map(describe).join(", ")}]`;
  return isRecord(value) ? "an object" : String(value);
}
