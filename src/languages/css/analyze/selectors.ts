/** Scopes the classes and ids of a CSS module's selectors, and resolves `:local` and `:global`. */
import { unescapeCss } from "../escapes";
import type { LocalNames } from "./LocalNames";
import { type Fragment, type FunctionNode, type Sheet, type ValueNode, rangeIn } from "./Sheet";

const NAME = String.raw`(?:[\w\u0080-\uffff-]|\\[\da-fA-F]{1,6}\s?|\\.)`;
const NAME_AT = new RegExp(`(?!\\d)${NAME}+`, "y");
const ONE_CLASS = new RegExp(`^(?:\\.${NAME}+|:local\\(\\s*\\.${NAME}+\\s*\\))$`);
const SCOPE_SWITCH = /^(local|global)(?![\w-])/i;

export interface SelectorFacts {
  /** Whether each selector of the list holds a local name. */
  isPure: boolean;
  /** The names, if each selector is one local class and nothing else. */
  classes?: string[];
}

export function scopeSelectors(sheet: Sheet, names: LocalNames, fragment: Fragment): SelectorFacts {
  const scoper = new SelectorScoper(sheet, names, fragment);
  scoper.visit(fragment.nodes, sheet.settings.scope === "local", true);
  const { localsBySelector } = scoper;
  const isPure = localsBySelector.every((locals) => locals.length > 0);
  const areClasses = isPure && fragment.text.split(",").every((selector) => ONE_CLASS.test(selector.trim()));
  return { isPure, classes: areClasses ? localsBySelector.flat() : undefined };
}

class SelectorScoper {
  readonly localsBySelector: string[][] = [[]];

  constructor(
    private readonly sheet: Sheet,
    private readonly names: LocalNames,
    private readonly fragment: Fragment,
  ) {}

  visit(nodes: ValueNode[], startsLocal: boolean, isOutermost = false): void {
    let isLocal = startsLocal;
    nodes.forEach((node, at) => {
      const previous = nodes[at - 1];
      const isPseudo = previous?.type === "div" && previous.value === ":";
      const switched = isPseudo && node.type !== "string" ? SCOPE_SWITCH.exec(node.value)?.[1] : undefined;
      if (node.type === "div" && node.value === ",") {
        isLocal = startsLocal;
        if (isOutermost) this.localsBySelector.push([]);
      } else if (node.type === "function" && switched) {
        this.unwrap(node, switched.toLowerCase() === "local");
      } else if (node.type === "function") {
        if (/^view-transition-/i.test(node.value)) this.names.renameTransition(this.fragment, node);
        else this.visit(node.nodes, isLocal);
      } else if (node.type === "word") {
        if (switched) isLocal = switched.toLowerCase() === "local";
        if (switched) this.removeSwitch(node, switched);
        if (isLocal) this.scopeWord(node);
      }
    });
  }

  private unwrap(call: FunctionNode, isLocal: boolean): void {
    const [start, end] = rangeIn(this.fragment, call);
    this.sheet.replace([start - 1, start + call.value.length + 1 + call.before.length]);
    this.visit(call.nodes, isLocal);
    this.sheet.replace([end - 1 - call.after.length, end]);
  }

  /** The space after a switch that stands alone goes with it, but `.a:global .b` keeps its combinator. */
  private removeSwitch(word: ValueNode, keyword: string): void {
    const { text, offset } = this.fragment;
    const start = word.sourceIndex - 1;
    const end = word.sourceIndex + keyword.length;
    const standsAlone = /^[\s,(]?$/.test(text.charAt(start - 1)) && text[end] === " ";
    this.sheet.replace([offset + start, offset + end + Number(standsAlone)]);
  }

  private scopeWord(word: ValueNode): void {
    const { text, offset } = this.fragment;
    for (const mark of word.value.matchAll(/\\.|\[[^\]]*|([.#])/g)) {
      if (!mark[1]) continue;
      const start = (NAME_AT.lastIndex = word.sourceIndex + mark.index + 1);
      const spelling = NAME_AT.exec(text)?.[0];
      if (!spelling) continue;
      const name = unescapeCss(spelling);
      const imported = this.sheet.values.get(name)?.filter((piece) => typeof piece !== "string");
      const pieces = imported?.length ? imported : this.sheet.localAsIs(name);
      this.sheet.replace([offset + start, offset + start + spelling.length], ...pieces);
      this.localsBySelector.at(-1)!.push(name);
    }
  }
}
