/**
 * Scopes the names of a CSS module that are no classes or ids: animations, containers, counters, grid areas and
 * custom properties. A name is renamed only if the file declares it, so that a reference to one that is declared
 * elsewhere, such as a theme's custom property, keeps working.
 */
import type { AtRule, Declaration, Root, Rule } from "postcss";
import parseValue from "postcss-value-parser";
import type { NameKind } from "./facts";
import { requestNames } from "./sharing";
import {
  type Fragment,
  type FunctionNode,
  type Sheet,
  type ValueNode,
  innerText,
  rangeIn,
  rangeOfNode,
  significant,
} from "./Sheet";

interface Family {
  kind: NameKind;
  /** Properties, and at-rules with their `@`, that declare names of the family. */
  declaredBy: RegExp;
  /** Those, and functions with their `()`, that may also refer to one. */
  usedBy: RegExp;
}

const TRANSITIONS: Family = {
  kind: "customIdents",
  declaredBy: /^view-transition-(?:name|class)$/,
  usedBy: /^view-transition-group$/,
};

const FAMILIES: Family[] = [
  { kind: "animation", declaredBy: /^@keyframes$/, usedBy: /^animation(?:-name)?$/ },
  { kind: "container", declaredBy: /^@?container(?:-name)?$/, usedBy: /^@container$/ },
  {
    kind: "grid",
    declaredBy: /^grid(?:-template.*)?$/,
    usedBy: /^grid-(?:area|row|column)(?:-start|-end)?$/,
  },
  {
    kind: "customIdents",
    declaredBy: /^(?:@counter-style|counter-(?:reset|set|increment)|reversed\(\))$/,
    usedBy: /^(?:list-style(?:-type)?|system|fallback|speak-as|(?:target-)?counters?\(\))$/,
  },
  TRANSITIONS,
];

const DECLARES_DASHED =
  /^(?:@(?:property|font-palette-values|position-try|color-profile)|.*-name|.*-timeline|counter-(?:reset|set|increment))$/;
const KEYWORDS = new Set(
  `none auto inherit initial unset revert revert-layer default normal size inline-size scroll-state not and or span
  list-item page pages match-element nearest contain root`.split(/\s+/),
);
const IDENTIFIER = /(?<![\w.%#-])-{0,2}[a-z_\u0080-\uffff][\w\u0080-\uffff-]*/gi;

type Holder = Declaration | AtRule;

export class LocalNames {
  private readonly declared = new Map(FAMILIES.map((family) => [family, new Set<string>()]));
  private readonly dashed = new Set<string>();

  constructor(private readonly sheet: Sheet) {}

  /** A name may be used before it is declared, so this reads the whole file first. */
  collect(root: Root): void {
    if (this.sheet.settings.scope !== "local") return;
    root.walk((node) => {
      const isShared =
        node.parent?.type === "rule" && /^:(?:import|export)\b/.test((node.parent as Rule).selector);
      if ((node.type === "decl" && !isShared) || node.type === "atrule") this.collectFrom(node);
    });
  }

  /** Renames the names in a declaration or a prelude, and puts in what `@value` has defined. */
  rename(holder: Holder, fragment: Fragment): void {
    if (holder.type === "decl" && this.dashed.has(holder.prop)) {
      const [start] = rangeOfNode(holder);
      this.sheet.replace([start, start + holder.prop.length], ...this.sheet.local(holder.prop));
    }
    this.visit(fragment, fragment.nodes, placeOf(holder));
  }

  /** The argument of `::view-transition-old()` and its like. */
  renameTransition(fragment: Fragment, call: FunctionNode): void {
    for (const node of call.nodes) {
      for (const { 0: name, index } of node.value.matchAll(/[\w-]+/g)) {
        const start = fragment.offset + node.sourceIndex + index;
        if (this.dashed.has(name) || this.declared.get(TRANSITIONS)!.has(name)) {
          this.sheet.replace([start, start + name.length], ...this.sheet.local(name));
        }
      }
    }
  }

  private collectFrom(holder: Holder): void {
    const { renames } = this.sheet.settings;
    const place = placeOf(holder);
    const text = holder.type === "decl" ? holder.value : holder.params;
    const dashedName = /--[\w-]+/g;
    if (renames.includes("dashedIdents")) {
      if (holder.type === "decl" && place.startsWith("--")) this.dashed.add(holder.prop);
      else if (DECLARES_DASHED.test(place) && !text.includes("var(")) {
        for (const [name] of text.matchAll(dashedName)) this.dashed.add(name);
      }
    }
    if (place === "@function" && renames.includes("function")) {
      this.dashed.add(text.match(dashedName)?.[0] ?? "");
    }
    const family = FAMILIES.find(({ kind, declaredBy }) => renames.includes(kind) && declaredBy.test(place));
    if (!family) return;
    const names = family.kind === "grid" ? gridNames(text) : plainNames(text);
    for (const name of names) {
      if (!KEYWORDS.has(name.toLowerCase()) && !name.startsWith("--")) this.declared.get(family)!.add(name);
    }
  }

  private visit(fragment: Fragment, nodes: ValueNode[], place: string): void {
    const family = FAMILIES.find(({ declaredBy, usedBy }) => declaredBy.test(place) || usedBy.test(place));
    const isGridTemplate = family?.kind === "grid" && family.declaredBy.test(place);
    for (const node of nodes) {
      if (node.type === "word") this.renameIn(fragment, node.value, node.sourceIndex, family);
      else if (node.type === "string" && isGridTemplate) {
        this.renameIn(fragment, node.value, node.sourceIndex + 1, family);
      } else if (node.type === "function") this.visitCall(fragment, node, place);
    }
  }

  private visitCall(fragment: Fragment, call: FunctionNode, place: string): void {
    const name = call.value.toLowerCase();
    const [start, end] = rangeIn(fragment, call);
    if (name === "url" || (name === "var" && this.renameForeignVariable(fragment, call))) return;
    if (name === "local" && place === "src") return;
    if (name === "local" || name === "global") {
      const inner = innerText(call);
      // The colon of `@keyframes :global(name)`.
      const from = this.sheet.text[start - 1] === ":" && place.startsWith("@") ? start - 1 : start;
      return this.sheet.replace([from, end], ...(name === "local" ? this.sheet.local(inner) : [inner]));
    }
    if (this.dashed.has(call.value)) this.renameIn(fragment, call.value, call.sourceIndex, undefined);
    this.visit(fragment, call.nodes, name === "repeat" ? place : `${name}()`);
  }

  /** `var(--name from "./other.css")` and `var(--name from global)`. */
  private renameForeignVariable(fragment: Fragment, call: FunctionNode): boolean {
    const [name, keyword, source, ...fallback] = significant(call.nodes);
    if (keyword?.value !== "from" || !source) return false;
    const range = rangeIn(fragment, source);
    const isGlobal = source.type === "word" && source.value === "global";
    const from = isGlobal ? undefined : requestNames(this.sheet, source.value, range);
    const piece = isGlobal ? name.value : { exported: name.value.slice(2), from, range };
    this.sheet.replace([rangeIn(fragment, name)[0], range[1]], piece);
    this.visit(fragment, fallback, "var()");
    return true;
  }

  private renameIn(fragment: Fragment, text: string, offset: number, family: Family | undefined): void {
    const declared = family && this.declared.get(family)!;
    for (const { 0: word, index } of text.matchAll(IDENTIFIER)) {
      const name = family?.kind === "grid" ? withoutEdge(word) : word;
      const start = fragment.offset + offset + index;
      const value = this.sheet.values.get(word);
      const [alias] = value?.length === 1 ? value : [];
      const aliased = typeof alias === "string" && declared?.has(alias) ? this.sheet.local(alias) : value;
      if (aliased) this.sheet.replace([start, start + word.length], ...aliased);
      else if (this.dashed.has(name) || declared?.has(name)) {
        this.sheet.replace([start, start + name.length], ...this.sheet.local(name));
      }
    }
  }
}

function placeOf(holder: Holder): string {
  const name = (holder.type === "decl" ? holder.prop : holder.name).toLowerCase().replace(/^-\w+-/, "");
  return holder.type === "decl" ? name : `@${name}`;
}

function plainNames(text: string): string[] {
  const words = parseValue(text).nodes.flatMap((node) => {
    if (node.type === "function") return /^(?:local|reversed)$/i.test(node.value) ? [innerText(node)] : [];
    return node.type === "word" ? [node.value] : [];
  });
  return words.flatMap((word) => word.match(IDENTIFIER) ?? []);
}

/** Areas stand in strings, and lines in brackets. */
function gridNames(text: string): string[] {
  const lists = text.match(/"[^"]*"|'[^']*'|\[[^\]]*\]/g) ?? [];
  return lists.flatMap((list) => list.match(IDENTIFIER) ?? []).map(withoutEdge);
}

/** An area `main` implies the lines `main-start` and `main-end`, so all three must change together. */
function withoutEdge(name: string): string {
  return name.replace(/-(?:start|end)$/, "");
}
