/** `@custom-media` and `@custom-selector`, which browsers do not have. A name holds within its file. */
import type { AtRule, Root, Rule } from "postcss";
import type { Sheet } from "./Sheet";

const MEDIA_NAME = /\(\s*(--[\w-]+)\s*\)/g;
const SELECTOR_NAME = /(:--[\w-]+)/g;

export class CustomSyntax {
  /** The names of selectors have their colon. */
  private readonly definitions = new Map<string, AtRule>();
  private readonly rules = new Set<AtRule>();

  constructor(
    private readonly sheet: Sheet,
    root: Root,
  ) {
    const { customMedia, customSelectors } = sheet.settings;
    for (const node of root.nodes) {
      if (node.type !== "atrule") continue;
      if (
        !(node.name === "custom-media" ? customMedia : node.name === "custom-selector" && customSelectors)
      ) {
        continue;
      }
      this.definitions.set(node.params.split(/[\s(]/, 1)[0], node);
      this.rules.add(node);
    }
  }

  isDefinition(rule: AtRule): boolean {
    return this.rules.has(rule);
  }

  /** Writes out the names in a selector or a media query. */
  expandIn(node: Rule | AtRule): void {
    if (this.definitions.size === 0) return;
    const { text, offset } = this.sheet.fragmentOf(node);
    const pattern = node.type === "rule" ? SELECTOR_NAME : MEDIA_NAME;
    for (const { 0: reference, 1: name, index } of text.matchAll(pattern)) {
      let expansion = this.expand(name, pattern, []);
      if (expansion === undefined) continue;
      // `and` and `or` cannot be mixed without parentheses, which a media type does not allow.
      const isCombined = pattern === MEDIA_NAME && reference !== text.trim();
      if (isCombined && /^(?:not\s*\(|\(.*\)\s+(?:and|or)\s)/.test(expansion)) expansion = `(${expansion})`;
      this.sheet.replace([offset + index, offset + index + reference.length], expansion);
    }
  }

  private expand(name: string, pattern: RegExp, within: string[]): string | undefined {
    const definition = within.includes(name) ? undefined : this.definitions.get(name);
    const text = definition?.params
      .slice(name.length)
      .trim()
      .replace(pattern, (reference, inner) => this.expand(inner, pattern, [...within, name]) ?? reference);
    if (text === undefined || pattern === SELECTOR_NAME) return text && `:is(${text})`;
    return { true: "all", false: "not all" }[text] ?? text;
  }
}
