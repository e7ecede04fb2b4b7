// Takes a request that is built at run time apart, into what is fixed and what is not.
import type { Node, NodeOf } from "../../../parse/ast";
import type { Analysis } from "../../Analysis";
import { evaluate, isStringRaw } from "../../evaluate";

export interface FixedPart {
  text: string;
  start: number;
  end: number;
  /** It is the text of a template, and not an expression. */
  inTemplate: boolean;
}

export type Part = FixedPart | { node: Node };

export function isFixed(part: Part | undefined): part is FixedPart {
  return part !== undefined && "text" in part;
}

/** The operands of `+` and `.concat()`, and the pieces of templates, in order. The caller rewrites the fixed ones. */
export function splitIntoParts(analysis: Analysis, request: Node): Part[] {
  const parts: Part[] = [];
  const pending = [request];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const operands = operandsOf(node);
    const text = operands ? undefined : fixedText(analysis, node);
    if (operands) pending.push(...operands.reverse());
    else if (text !== undefined) parts.push({ text, start: node.start, end: node.end, inTemplate: false });
    else if (node.type === "TemplateLiteral") parts.push(...splitTemplate(analysis, node, "cooked"));
    else if (node.type === "TaggedTemplateExpression" && isStringRaw(analysis, node.tag)) {
      analysis.edit(node.start, node.quasi.start, "");
      parts.push(...splitTemplate(analysis, node.quasi, "raw"));
    } else parts.push({ node });
  }
  return parts;
}

function operandsOf(node: Node): Node[] | undefined {
  if (node.type === "BinaryExpression") return node.operator === "+" ? [node.left, node.right] : undefined;
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  const { object, property, computed } = node.callee;
  const isConcat = !computed && property.type === "Identifier" && property.name === "concat";
  return isConcat ? [object, ...node.arguments] : undefined;
}

function fixedText(analysis: Analysis, node: Node): string | undefined {
  const value = evaluate(analysis, node);
  return typeof value?.constant === "string" && !value.sideEffects ? value.constant : undefined;
}

/** A constant in `${}` joins the text around it. Parsers differ on the ranges of the texts, so those are not used. */
function splitTemplate(analysis: Analysis, node: NodeOf<"TemplateLiteral">, form: "cooked" | "raw"): Part[] {
  const { source, comments } = analysis;
  const parts: Part[] = [];
  let fixed: FixedPart = {
    text: node.quasis[0].value[form]!,
    start: node.start + 1,
    end: 0,
    inTemplate: true,
  };
  let textStart = fixed.start;
  node.expressions.forEach((expression, index) => {
    const opening = findPlaceholder(source, textStart);
    const following = node.quasis[index + 1].value[form]!;
    const text = fixedText(analysis, expression);
    textStart = comments.findToken("}", expression.end) + 1;
    if (text !== undefined) fixed.text += text + following;
    else {
      parts.push({ ...fixed, end: opening }, { node: expression });
      fixed = { text: following, start: textStart, end: 0, inTemplate: true };
    }
  });
  return [...parts, { ...fixed, end: node.end - 1 }];
}

function findPlaceholder(source: string, start: number): number {
  let offset = start;
  while (!source.startsWith("${", offset)) offset += source[offset] === "\\" ? 2 : 1;
  return offset;
}

export function rewritePart(analysis: Analysis, { start, end, inTemplate }: FixedPart, text: string): void {
  const literal = JSON.stringify(text);
  const code = inTemplate ? literal.slice(1, -1).replace(/`|\$\{/g, "\\$&") : literal;
  if (code !== analysis.source.slice(start, end)) analysis.edit(start, end, code);
}
