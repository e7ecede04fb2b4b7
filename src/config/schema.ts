import type { Foreign, OpenRecord } from "../support/foreign";

/**
 * The language that options are described in. One description gives the TypeScript type (`Infer`),
 * validation (validate.ts) and the command-line flags (cli/flags). In options/, the comment on each property is
 * the text for `--help`, editors and docs/options.md.
 */
export type Shape = { description?: string } & (
  | { kind: "string"; rule?: StringRule }
  | { kind: "number"; minimum?: number }
  | { kind: "boolean" | "regexp" | "function" | "any" }
  | { kind: "literal"; values: readonly unknown[] }
  | { kind: "array"; item: Shape; nonEmpty?: boolean }
  | ObjectShape
  | { kind: "union"; members: readonly Shape[] }
  | { kind: "lazy"; get: () => Shape }
);

export interface ObjectShape {
  kind: "object";
  properties: Record<string, Shape>;
  required: readonly string[];
  /** The shape of properties that are not listed. Without it they are refused. */
  rest?: Shape;
}

export type StringRule =
  "non-empty" | "absolute-path" | "relative-path" | { pattern: RegExp; expected: string };

/** `valueType` never exists at run time: it carries the type of the values that the shape accepts. */
export type Schema<Value> = Shape & { readonly valueType?: [Value] };
export type Infer<S> = S extends { readonly valueType?: [infer Value] } ? Value : never;

type Properties = Record<string, Schema<unknown>>;
type Flatten<T> = { [Key in keyof T]: T[Key] };
type InferObject<P extends Properties, Needed extends keyof P> = Flatten<
  { [Key in keyof P as Exclude<Key, Needed>]?: Infer<P[Key]> } & { [Key in Needed]: Infer<P[Key]> }
>;

export const string: Schema<string> = { kind: "string" };
export const nonEmptyString: Schema<string> = { kind: "string", rule: "non-empty" };
export const absolutePath: Schema<string> = { kind: "string", rule: "absolute-path" };
export const relativePath: Schema<string> = { kind: "string", rule: "relative-path" };
export const number: Schema<number> = { kind: "number" };
export const boolean: Schema<boolean> = { kind: "boolean" };
export const regexp: Schema<RegExp> = { kind: "regexp" };
export const anything: Schema<Foreign> = { kind: "any" };

/** `expected` completes "must be ...". */
export function matching(pattern: RegExp, expected: string): Schema<string> {
  return { kind: "string", rule: { pattern, expected } };
}

export function atLeast(minimum: number): Schema<number> {
  return { kind: "number", minimum };
}

export function fn<Signature>(): Schema<Signature> {
  return { kind: "function" };
}

export function literal<const Values extends readonly unknown[]>(...values: Values): Schema<Values[number]> {
  return { kind: "literal", values };
}

export function array<S extends Schema<unknown>>(item: S): Schema<Infer<S>[]> {
  return { kind: "array", item };
}

export function nonEmptyArray<S extends Schema<unknown>>(item: S): Schema<Infer<S>[]> {
  return { kind: "array", item, nonEmpty: true };
}

export function union<Members extends Schema<unknown>[]>(
  ...members: Members
): Schema<Infer<Members[number]>> {
  return { kind: "union", members };
}

export function oneOrMany<S extends Schema<unknown>>(item: S): Schema<Infer<S> | Infer<S>[]> {
  return { kind: "union", members: [array(item), item] };
}

/** An object with these properties and no others. Each is optional unless `required` names it. */
export function object<P extends Properties, const Needed extends keyof P & string = never>(
  properties: P,
  required: readonly Needed[] = [],
): Schema<InferObject<P, Needed>> {
  return { kind: "object", properties, required };
}

/** An object with these properties and any others. */
export function openObject<P extends Properties>(
  properties: P,
  rest: Shape = anything,
): Schema<InferObject<P, never> & OpenRecord> {
  return { kind: "object", properties, required: [], rest };
}

export function record<S extends Schema<unknown>>(value: S): Schema<Record<string, Infer<S>>> {
  return { kind: "object", properties: {}, required: [], rest: value };
}

/** An instance that someone else defines, checked only for the methods that we call. */
export function instance<Value>(...methods: string[]): Schema<Value> {
  const properties = Object.fromEntries(methods.map((name) => [name, fn()]));
  return { kind: "object", properties, required: methods, rest: anything };
}

/** For a description that contains itself. TypeScript cannot infer those, so `Value` is stated. */
export function lazy<Value>(get: () => Shape): Schema<Value> {
  return { kind: "lazy", get };
}

/** Properties that all have one shape, to spread into `object`. Not for options/, where each needs a comment. */
export function each<S extends Schema<unknown>, const Name extends string>(
  shape: S,
  ...names: Name[]
): Record<Name, S> {
  return Object.fromEntries(names.map((name) => [name, shape])) as Record<Name, S>;
}

export const off = literal(false);

/** What `condition && plugin` leaves in a list; such items are dropped. */
export const falsy = literal(false, 0, "", null, undefined);
export type Falsy = Infer<typeof falsy>;

/** Stands for the default items in a list. */
export const defaultItems = literal("...");
