// DefinePlugin's names.
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { propertyName } from "../../../../support/quote";
import { isFunction, SourceSyntaxError, type Node } from "../../parse/ast";
import { parse } from "../../parse/parse";
import { Analysis } from "../Analysis";
import { CommonJsExports } from "../CommonJsExports";
import { constant, evaluate, TRUTHY, type Value } from "../evaluate";
import type { NameHandler, Reference } from "../NameTable";
import { pinNames, replaceReference } from "../references";
import { ThisUses } from "../ThisUses";
import type { SyntaxFeature } from "./index";

const TYPEOF = "typeof ";
const SELF_CONTAINED = /^(?:[\w$]+(?:\.[A-Za-z_$][\w$]*)*|"(?:[^"\\]|\\.)*")$/;
const NAME_OR_STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|(?<![\w$.])([A-Za-z_$][\w$]*)/g;

export const addDefinitions: SyntaxFeature = (names, { definitions }) => {
  const keys = Object.keys(definitions);
  for (const key of keys.filter((each) => each.startsWith(TYPEOF))) {
    names.add(key.slice(TYPEOF.length), new DefinedType(key));
  }
  for (const key of keys.filter((each) => !each.startsWith(TYPEOF))) {
    const handler = new DefinedName(key);
    names.add(key, handler);
    if (key.includes(".")) names.addModuleVariable(key, handler);
  }
};

/** Code from the table, parsed once and evaluated as if it stood at the top of an empty module. */
class DefinedCode {
  private readonly parsed = new Map<string, Node | undefined>();
  private evaluating = false;

  constructor(protected readonly key: string) {}

  protected codeOf(analysis: Analysis): string {
    return codeOf(analysis, this.key);
  }

  protected expressionOf(analysis: Analysis): Node | undefined {
    const code = this.codeOf(analysis);
    if (!this.parsed.has(code)) this.parsed.set(code, parseExpression(analysis, code));
    return this.parsed.get(code);
  }

  protected valueIn(analysis: Analysis): Value | undefined {
    const expression = this.expressionOf(analysis);
    // A definition may mention its own name, as in `{ a: "a || 1" }`.
    if (!expression || this.evaluating) return undefined;
    const { tree, facts, settings, names, live } = analysis;
    this.evaluating = true;
    try {
      return evaluate(
        new Analysis(wrap(this.codeOf(analysis)), tree, facts, settings, names, live),
        expression,
      );
    } finally {
      this.evaluating = false;
    }
  }
}

class DefinedType extends DefinedCode implements NameHandler {
  typeOf(analysis: Analysis): string | undefined {
    const type = this.valueIn(analysis)?.constant;
    return typeof type === "string" ? type : undefined;
  }

  use(analysis: Analysis, { role, members, parent }: Reference): boolean {
    if (role !== "typeof" || members.length > 0) return false;
    analysis.replace(parent!, embed(analysis, this.codeOf(analysis)));
    return true;
  }
}

class DefinedName extends DefinedCode implements NameHandler {
  use(analysis: Analysis, reference: Reference): boolean {
    const { members, memberNodes, node, role, parent } = reference;
    const { definitions } = analysis.settings;
    if (role === "write" && definitions[[this.key, ...members].join(".")]) {
      // `delete` needs no object. The target of an assignment stays as it is.
      if (parent?.type === "UnaryExpression") analysis.replace(parent, "true");
      return parent?.type === "UnaryExpression";
    }
    // The object's own handler then writes all of it, for the method to be called on.
    if (role === "call" && members.length === 0 && this.needsReceiver(analysis)) return false;
    const { keys } = definitions[this.key];
    if (this.lacks(analysis, members[0]) && role !== "write") {
      analysis.replace(memberNodes[0], "undefined");
      return true;
    }
    // Only the keys that are asked for reach the bundle: the rest may be large, or secret.
    const picked = keys && members.length === 0 ? analysis.keysPickedFrom(node) : undefined;
    const code = codeOf(analysis, this.key, picked);
    const isNumberWithMember = members.length > 0 && /^\d/.test(code);
    return replaceReference(analysis, reference, embed(analysis, isNumberWithMember ? `(${code})` : code));
  }

  typeOf(analysis: Analysis): string | undefined {
    const type = this.expressionOf(analysis)?.type;
    if (type === "ObjectExpression" || type === "ArrayExpression") return "object";
    if (type === "FunctionExpression" || type === "ArrowFunctionExpression") return "function";
    const value = this.valueIn(analysis);
    return value?.kind === "constant" && !value.sideEffects ? typeof value.constant : undefined;
  }

  evaluate(analysis: Analysis, members: string[]): Value | undefined {
    if (members.length > 0) {
      return members.length === 1 && this.lacks(analysis, members[0]) ? constant(undefined) : undefined;
    }
    return analysis.settings.definitions[this.key].keys ? TRUTHY : this.valueIn(analysis);
  }

  /** Whether it is a member of a defined object, and may use that as `this`. */
  private needsReceiver(analysis: Analysis): boolean {
    const holder = analysis.settings.definitions[this.key.replace(/\.?[^.]*$/, "")];
    if (!holder?.keys) return false;
    return !isFunction(this.expressionOf(analysis)) || /\b(this|eval)\b/.test(this.codeOf(analysis));
  }

  private lacks(analysis: Analysis, member: string | undefined): boolean {
    const { keys } = analysis.settings.definitions[this.key];
    return (
      keys !== undefined && member !== undefined && !keys.includes(member) && !(member in Object.prototype)
    );
  }
}

/** The code of a definition, for a feature that writes it as a part of its own. */
export function definedCode(analysis: Analysis, key: string): string {
  return embed(analysis, codeOf(analysis, key));
}

function codeOf(analysis: Analysis, key: string, picked?: string[]): string {
  const { code, keys } = analysis.settings.definitions[key];
  if (!keys) return code ?? analysis.live.computeDefinition!(key);
  const properties = keys
    .filter((each) => !picked || picked.includes(each))
    .map((each) => `${propertyName(each)}: ${codeOf(analysis, `${key}.${each}`)}`);
  return `{ ${properties.join(", ")} }`;
}

function wrap(code: string): string {
  return `(${code}${code.includes("//") ? "\n" : ""})`;
}

function parseExpression(analysis: Analysis, code: string): Node | undefined {
  try {
    const [statement] = parse(wrap(code), "auto", analysis.settings.parser).program.body;
    return statement.type === "ExpressionStatement" ? statement.expression : undefined;
  } catch (error) {
    if (error instanceof SourceSyntaxError) return undefined;
    throw error;
  }
}

/** Readies code to stand in an expression's place, and records the names that it brings. */
function embed(analysis: Analysis, code: string): string {
  const mentioned = [...code.matchAll(NAME_OR_STRING)].flatMap(([, name]) => name ?? []);
  pinNames(analysis, mentioned);
  if (mentioned.includes("this")) analysis.stateOf(ThisUses).note();
  const mayNameExports = mentioned.some((name) => name === "exports" || name === "module" || name === "this");
  if (mayNameExports && !analysis.facts.isEsm) analysis.stateOf(CommonJsExports).escape();
  if (mentioned.includes(RuntimeGlobals.require)) {
    analysis.require(
      /__webpack_require__(?!\s*\.)/.test(code) ? RuntimeGlobals.require : RuntimeGlobals.requireScope,
    );
  }
  return SELF_CONTAINED.test(code) || code.trim() === "" ? code : wrap(code);
}
