/** Finds what must change in a stylesheet. The rest of its text stays exactly as it was written. */
import type { AtRule, ChildNode, Declaration, Root, Rule } from "postcss";
import { CustomSyntax } from "./CustomSyntax";
import type { CssFacts, CssSettings } from "./facts";
import { LocalNames } from "./LocalNames";
import { parseCss } from "./parse-css";
import { MAY_HOLD_URL, readImport, readUrls } from "./requests";
import { type SelectorFacts, scopeSelectors } from "./selectors";
import { readComposes, readSharingRule, readValueRule } from "./sharing";
import { Sheet, commentsBefore, rangeOfNode } from "./Sheet";

export function analyzeCss(text: string, settings: CssSettings): CssFacts {
  const { root, completed, errors } = parseCss(text, settings);
  const sheet = new Sheet(completed, settings);
  new SheetWalker(sheet, root).walk(root.nodes);
  return { ...sheet.facts, ending: completed.slice(text.length), syntaxErrors: errors };
}

class SheetWalker {
  /** Only a CSS module has these. */
  private readonly names?: LocalNames;
  private readonly customSyntax: CustomSyntax;
  private readonly checksPurity: boolean;
  private takesImports = true;
  private layerStatements = "";

  constructor(
    private readonly sheet: Sheet,
    root: Root,
  ) {
    if (sheet.settings.scope !== "none") this.names = new LocalNames(sheet);
    this.names?.collect(root);
    this.customSyntax = new CustomSyntax(sheet, root);
    const firstRule = root.nodes.find((node) => node.type !== "comment");
    this.checksPurity =
      sheet.settings.pure && !(firstRule && commentsBefore(firstRule).includes("cssmodules-pure-no-check"));
  }

  /** `rule` describes the style rule that the nodes are nested in. */
  walk(nodes: ChildNode[], rule?: SelectorFacts): void {
    for (const node of nodes) {
      if (node.type === "decl") this.readDeclaration(node, rule);
      else if (node.type === "rule") this.readRule(node, rule);
      else if (node.type === "atrule") this.readAtRule(node, rule);
      else if (/^[#@] sourceMappingURL=/.test(node.text)) this.sheet.remove(node);
    }
  }

  private readDeclaration(declaration: Declaration, rule: SelectorFacts | undefined): void {
    const { sheet, names } = this;
    if (names && /^compose(?:s|-with)$/i.test(declaration.prop)) {
      return readComposes(sheet, declaration, rule?.classes);
    }
    const mayHoldUrl = MAY_HOLD_URL.test(declaration.value);
    if (!names && !mayHoldUrl) return;
    const fragment = sheet.fragmentOf(declaration);
    if (mayHoldUrl) readUrls(sheet, declaration, fragment);
    names?.rename(declaration, fragment);
  }

  private readRule(rule: Rule, outer: SelectorFacts | undefined): void {
    const { sheet, names } = this;
    if (names && readSharingRule(sheet, rule)) return;
    this.takesImports = false;
    this.customSyntax.expandIn(rule);
    const isKeyframe = rule.parent?.type === "atrule" && /keyframes$/i.test(rule.parent.name);
    if (!names || isKeyframe) return this.walk(rule.nodes);
    const own = scopeSelectors(sheet, names, sheet.fragmentOf(rule));
    const isPure = own.isPure || Boolean(outer?.isPure);
    if (this.checksPurity && !isPure && needsPurity(rule)) {
      const [start] = rangeOfNode(rule);
      sheet.facts.problems.push({ kind: "impure-selector", range: [start, start + rule.selector.length] });
    }
    this.walk(rule.nodes, { isPure, classes: outer ? undefined : own.classes });
  }

  private readAtRule(rule: AtRule, outer: SelectorFacts | undefined): void {
    const { sheet, names } = this;
    const name = rule.name.toLowerCase();
    if (name === "import") return this.readImportRule(rule);
    if (name === "value" && names) return readValueRule(sheet, rule);
    if (this.customSyntax.isDefinition(rule)) return sheet.remove(rule);
    if (name === "media") this.customSyntax.expandIn(rule);
    if (name === "charset") {
      sheet.facts.declaresCharset = true;
      return sheet.remove(rule);
    }
    if (name === "layer" && !rule.nodes) this.layerStatements += `@layer ${rule.params};\n`;
    else this.takesImports = false;
    if (names && name === "scope") scopeSelectors(sheet, names, sheet.fragmentOf(rule));
    else names?.rename(rule, sheet.fragmentOf(rule));
    if (rule.nodes) this.walk(rule.nodes, outer && { isPure: outer.isPure });
  }

  private readImportRule(rule: AtRule): void {
    const { facts } = this.sheet;
    if (!this.takesImports) {
      return void facts.problems.push({ kind: "late-import", range: rangeOfNode(rule) });
    }
    facts.layerOrder = this.layerStatements;
    readImport(this.sheet, rule);
  }
}

/** A rule that only holds other rules styles nothing by itself. */
function needsPurity(rule: Rule): boolean {
  const onlyNests = rule.nodes.length > 0 && rule.nodes.every((node) => node.type !== "decl");
  return !onlyNests && !commentsBefore(rule).includes("cssmodules-pure-ignore");
}
