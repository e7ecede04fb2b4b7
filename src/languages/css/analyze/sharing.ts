/** How CSS modules pass names and values on: `@value`, `:import`, `:export` and `composes`. */
import type { AtRule, Declaration, Rule } from "postcss";
import type { Range } from "../../../diagnostics/location";
import { unescapeCss } from "../escapes";
import type { Piece } from "./facts";
import { type Sheet, type ValueNode, innerText, isCall, rangeIn, rangeOfNode, significant } from "./Sheet";

const VALUE_IMPORT = /^\(?([^:]+?)\)?\s+from\s+("[^"]*"|'[^']*'|[\w-]+)$/;
const VALUE_DEFINITION = /^([\w-]+)\s*:?\s*(.*)$/s;
/** Strings and URLs are matched so that the words in them are passed over. */
const WORD = /("[^"]*"|'[^']*'|url\([^)]*\)|[#\w-]+)/;

export function readValueRule(sheet: Sheet, rule: AtRule): void {
  const range = rangeOfNode(rule);
  const define = (name: string, value: Piece[]) => {
    sheet.values.set(name, value);
    sheet.exportOf(name).value = value;
  };
  const imported = VALUE_IMPORT.exec(rule.params);
  if (imported) {
    const from = requestNames(sheet, imported[2], range);
    for (const item of imported[1].split(",")) {
      const [exported, alias = exported] = item.trim().split(/\s+as\s+/);
      define(alias, [{ exported, from, range }]);
    }
  } else {
    const [, name, value] = VALUE_DEFINITION.exec(rule.params) ?? [];
    if (name) define(name, withValues(sheet, value));
  }
  sheet.remove(rule);
}

/** Returns whether the rule was an `:import` or an `:export`. */
export function readSharingRule(sheet: Sheet, rule: Rule): boolean {
  const source = /^:import\((.+)\)$/s.exec(rule.selector)?.[1];
  if (source === undefined && rule.selector !== ":export") return false;
  const from = source === undefined ? undefined : requestNames(sheet, source.trim(), rangeOfNode(rule));
  for (const node of rule.nodes) {
    if (node.type !== "decl") continue;
    const text = sheet.fragmentOf(node).text.trim();
    if (from === undefined) sheet.exportOf(node.prop).value = withValues(sheet, text);
    else sheet.values.set(node.prop, [{ exported: text, from, range: rangeOfNode(node) }]);
  }
  sheet.remove(rule);
  return true;
}

/** `classes` are those of the rule, if each of its selectors is one local class. */
export function readComposes(sheet: Sheet, declaration: Declaration, classes: string[] | undefined): void {
  sheet.remove(declaration);
  if (!classes) {
    return void sheet.facts.problems.push({ kind: "misplaced-composes", range: rangeOfNode(declaration) });
  }
  const fragment = sheet.fragmentOf(declaration);
  for (const group of splitAtCommas(significant(fragment.nodes))) {
    const source = group.at(-2)?.value === "from" ? group.splice(-2)[1] : undefined;
    const isGlobal = source?.type === "word" && source.value === "global";
    const from =
      source && !isGlobal ? requestNames(sheet, source.value, rangeIn(fragment, source)) : undefined;
    const pieces = group.flatMap((node): Piece[] => {
      if (isCall(node, /^global$/i)) return [unescapeCss(innerText(node))];
      const name = unescapeCss(node.value);
      if (isGlobal) return [name];
      const value = source ? undefined : sheet.values.get(name);
      return value ?? [{ exported: name, from, range: rangeIn(fragment, node) }];
    });
    for (const name of classes) sheet.exportOf(name).composes.push(...pieces);
  }
}

/** `source` is a path, or the name of a value that holds one. */
export function requestNames(sheet: Sheet, source: string, range: Range): number {
  const path = sheet.values.get(source)?.join("") ?? source;
  const request = path.replace(/^["']|["']$/g, "").replace(/^~(?!\/)/, "");
  return sheet.addRequest({ kind: "names", request, range });
}

function withValues(sheet: Sheet, text: string): Piece[] {
  return text.split(WORD).flatMap((word) => sheet.values.get(word) ?? (word === "" ? [] : [word]));
}

function splitAtCommas(nodes: ValueNode[]): ValueNode[][] {
  const groups: ValueNode[][] = [[]];
  for (const node of nodes) {
    if (node.type === "div" && node.value === ",") groups.push([]);
    else groups.at(-1)!.push(node);
  }
  return groups;
}
