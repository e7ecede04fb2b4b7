import type { Range } from "../../../diagnostics/location";
import type { Value } from "../analyze/evaluate";
import type { Constant } from "../analyze/operators";
import type { Node } from "../parse/ast";

const CONSTANT_KINDS = [
  "undefined",
  "null",
  "string",
  "number",
  "boolean",
  "bigint",
  "regExp",
  "constArray",
] as const;

type Kind =
  | (typeof CONSTANT_KINDS)[number]
  | "unknown"
  | "conditional"
  | "array"
  | "identifier"
  | "wrapped"
  | "template";

/** What is known of an expression's value, in the form that plugins read and return. */
export class BasicEvaluatedExpression {
  private kind: Kind = "unknown";
  range?: Range;
  expression?: Node;
  truthy = false;
  falsy = false;
  nullish?: boolean;
  sideEffects = true;
  bool?: boolean;
  number?: number;
  bigint?: bigint;
  regExp?: RegExp;
  string?: string;
  array?: string[];
  items?: BasicEvaluatedExpression[];
  options?: BasicEvaluatedExpression[];
  quasis?: BasicEvaluatedExpression[];
  parts?: BasicEvaluatedExpression[];
  templateStringKind?: "cooked" | "raw";
  prefix?: BasicEvaluatedExpression | null;
  postfix?: BasicEvaluatedExpression | null;
  wrappedInnerExpressions?: BasicEvaluatedExpression[];
  identifier?: string;
  rootInfo?: unknown;
  getMembers?: () => string[];
  getMembersOptionals?: () => boolean[];
  getMemberRanges?: () => Range[];

  static fromValue({ kind, constant, sideEffects }: Value): BasicEvaluatedExpression {
    const result = new BasicEvaluatedExpression();
    if (kind === "constant") result.setConstant(constant);
    else if (kind === "truthy") result.setTruthy();
    else result.setFalsy();
    return result.setSideEffects(sideEffects);
  }

  toValue(): Value | undefined {
    const { sideEffects } = this;
    if (this.isCompileTimeValue() && !this.isConstArray()) {
      return { kind: "constant", constant: this.asCompileTimeValue() as Constant, sideEffects };
    }
    const truth = this.asBool();
    return truth === undefined ? undefined : { kind: truth ? "truthy" : "falsy", sideEffects };
  }

  isUnknown = () => this.kind === "unknown";
  isUndefined = () => this.kind === "undefined";
  isNull = () => this.kind === "null";
  isString = () => this.kind === "string";
  isNumber = () => this.kind === "number";
  isBigInt = () => this.kind === "bigint";
  isBoolean = () => this.kind === "boolean";
  isRegExp = () => this.kind === "regExp";
  isConditional = () => this.kind === "conditional";
  isArray = () => this.kind === "array";
  isConstArray = () => this.kind === "constArray";
  isIdentifier = () => this.kind === "identifier";
  isWrapped = () => this.kind === "wrapped";
  isTemplateString = () => this.kind === "template";
  isCompileTimeValue = () => (CONSTANT_KINDS as readonly Kind[]).includes(this.kind);
  isTruthy = () => this.truthy;
  isFalsy = () => this.falsy;
  isNullish = () => this.nullish;
  couldHaveSideEffects = () => this.sideEffects;

  isPrimitiveType(): boolean | undefined {
    if (this.isRegExp() || this.isArray() || this.isConstArray()) return false;
    return this.isCompileTimeValue() || this.isWrapped() || this.isTemplateString() || undefined;
  }

  asCompileTimeValue(): Constant | string[] {
    const { string, number, bool: boolean, bigint, regExp, array: constArray } = this;
    const values: Partial<Record<Kind, Constant | string[]>> = {
      null: null,
      string,
      number,
      boolean,
      bigint,
      regExp,
      constArray,
    };
    return values[this.kind];
  }

  asBool(): boolean | undefined {
    if (this.truthy || this.isArray()) return true;
    if (this.falsy || this.nullish) return false;
    if (this.isCompileTimeValue()) return Boolean(this.asCompileTimeValue());
    const texts = this.isTemplateString() ? this.quasis! : [this.prefix, this.postfix];
    return texts.some((text) => text?.string) || undefined;
  }

  asNullish(): boolean | undefined {
    if (this.nullish !== undefined) return this.nullish;
    if (this.isNull() || this.isUndefined()) return true;
    return this.truthy || this.isPrimitiveType() !== undefined ? false : undefined;
  }

  asString(): string | undefined {
    if (this.isCompileTimeValue()) return String(this.asCompileTimeValue());
    if (!this.isArray() && !this.isTemplateString()) return undefined;
    const texts = (this.isArray() ? this.items! : this.parts!).map((part) => part.asString());
    return texts.includes(undefined) ? undefined : texts.join(this.isArray() ? "," : "");
  }

  setUndefined = () => this.become("undefined", {});
  setNull = () => this.become("null", {});
  setString = (string: string) => this.become("string", { string });
  setNumber = (number: number) => this.become("number", { number });
  setBigInt = (bigint: bigint) => this.become("bigint", { bigint });
  setBoolean = (bool: boolean) => this.become("boolean", { bool });
  setRegExp = (regExp: RegExp) => this.become("regExp", { regExp });
  setArray = (array: string[]) => this.become("constArray", { array });
  setTruthy = () => Object.assign(this, { truthy: true, falsy: false, nullish: false });
  setFalsy = () => Object.assign(this, { truthy: false, falsy: true });
  setRange = (range: Range) => Object.assign(this, { range });
  setSideEffects = (sideEffects = true) => Object.assign(this, { sideEffects });
  setExpression = (expression?: Node) => Object.assign(this, { expression });

  setNullish(nullish: boolean): this {
    this.nullish = nullish;
    return nullish ? this.setFalsy() : this;
  }

  setIdentifier(
    identifier: string,
    rootInfo: unknown,
    getMembers: () => string[],
    getMembersOptionals?: () => boolean[],
    getMemberRanges?: () => Range[],
  ): this {
    const members = { getMembers, getMembersOptionals, getMemberRanges };
    return this.become("identifier", { identifier, rootInfo, ...members, sideEffects: true });
  }

  setWrapped(
    prefix?: BasicEvaluatedExpression | null,
    postfix?: BasicEvaluatedExpression | null,
    inner?: BasicEvaluatedExpression[],
  ): this {
    return this.become("wrapped", { prefix, postfix, wrappedInnerExpressions: inner, sideEffects: true });
  }

  setOptions(options: BasicEvaluatedExpression[]): this {
    return this.become("conditional", { options, sideEffects: true });
  }

  addOptions(options: BasicEvaluatedExpression[]): this {
    return this.setOptions([...(this.options ?? []), ...options]);
  }

  setItems(items: BasicEvaluatedExpression[]): this {
    return this.become("array", { items, sideEffects: items.some((item) => item.sideEffects) });
  }

  setTemplateString(
    quasis: BasicEvaluatedExpression[],
    parts: BasicEvaluatedExpression[],
    kind: "cooked" | "raw",
  ): this {
    const sideEffects = parts.some((part) => part.sideEffects);
    return this.become("template", { quasis, parts, templateStringKind: kind, sideEffects });
  }

  private setConstant(value: Constant): void {
    if (value === null) this.setNull();
    else if (value === undefined) this.setUndefined();
    else if (typeof value === "string") this.setString(value);
    else if (typeof value === "number") this.setNumber(value);
    else if (typeof value === "boolean") this.setBoolean(value);
    else if (typeof value === "bigint") this.setBigInt(value);
    else this.setRegExp(value);
  }

  private become(kind: Kind, fields: Partial<BasicEvaluatedExpression>): this {
    return Object.assign(this, { kind, sideEffects: false }, fields);
  }
}
