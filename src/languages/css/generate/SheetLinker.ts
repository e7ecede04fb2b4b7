import { ConcatSource, ReplaceSource, type Source } from "webpack-sources";
import type { Module } from "../../../graph/Module";
import { postOrder } from "../../../optimize/exports/import-order";
import { ExternalModule } from "../../../render/externals/ExternalModule";
import type { NamingContext } from "../../asset/asset-file";
import { urlOfAsset, urlOfExternal } from "../../asset/embedded-urls";
import type { Condition, CssExport, Piece } from "../analyze/facts";
import { CssModule } from "../CssModule";
import { dependencyAt } from "../dependencies";
import { cssString, cssUrl, escapeIdentifier } from "../escapes";
import { localName } from "./names";

export const CHARSET_RULE = '@charset "UTF-8";\n';

/** Completes stylesheets with what the module graph knows: scoped names, shared values and assets' URLs. */
export class SheetLinker {
  private readonly urls = new Map<Module | null, string>();
  private readonly resolving = new Set<CssExport>();

  constructor(private readonly context: NamingContext) {}

  /** The module's own rules, inside the conditions that it was imported under. */
  rulesOf(module: CssModule): Source {
    const { edits = [], ending = "" } = module.facts ?? {};
    const original = ending ? new ConcatSource(module.originalSource()!, ending) : module.originalSource()!;
    const edited = new ReplaceSource(original);
    for (const [start, end, pieces] of edits) {
      edited.replace(start, end - 1, this.spell(module, pieces, true));
    }
    return underConditions(edits.length > 0 ? edited : original, module.inherited.conditions);
  }

  /** The `@import` rules that are left to the browser. */
  externalImportsOf(module: CssModule): string[] {
    const { externalImports = [], requests = [] } = module.facts ?? {};
    const configured = requests.flatMap(({ kind, condition = {} }, index) => {
      const target = kind === "import" ? this.targetAt(module, index) : null;
      return target instanceof ExternalModule ? [{ url: urlOfExternal(target), condition }] : [];
    });
    return [...externalImports, ...configured].map(({ url, condition }) => {
      const { layer, supports, media }: Condition = Object.assign(
        {},
        ...module.inherited.conditions,
        condition,
      );
      const inLayer = layer ? `layer(${layer})` : layer !== undefined && "layer";
      const parts = [`@import url(${cssString(url)})`, inLayer, supports && `supports(${supports})`, media];
      return `${parts.filter(Boolean).join(" ")};\n`;
    });
  }

  /** The stylesheets that the module imports or takes names from. */
  importsOf(module: CssModule): CssModule[] {
    const targets = (module.facts?.requests ?? []).map((_request, index) => this.targetAt(module, index));
    return [...new Set(targets.filter((target) => target instanceof CssModule))];
  }

  private spellUrl(module: CssModule, index: number): string {
    const target = this.targetAt(module, index);
    if (!this.urls.has(target)) this.urls.set(target, cssUrl(urlOfAsset(target, this.context)));
    return (!target && module.facts!.requests[index].ifMissing) || this.urls.get(target)!;
  }

  /** The whole stylesheet as one text, with all that it imports before it. */
  withImports(root: CssModule, keepsCharset = false): Source {
    const parts = postOrder([root], (part) => this.importsOf(part as CssModule)) as CssModule[];
    const declaresCharset = keepsCharset && parts.some(({ facts }) => facts?.declaresCharset);
    return new ConcatSource(declaresCharset ? CHARSET_RULE : "", this.join(parts));
  }

  /** The last of the parts is the one that imports the others. */
  join(parts: CssModule[]): Source {
    const root = parts.at(-1)!;
    const source = new ConcatSource(parts.length > 1 ? (root.facts?.layerOrder ?? "") : "");
    for (const part of parts) source.add(this.externalImportsOf(part).join(""));
    for (const part of parts.filter(({ error }) => !error)) {
      source.add(this.rulesOf(part));
      if (part !== root) source.add("\n");
    }
    return source;
  }

  /** What scripts get: a scoped name, followed by those that it composes. */
  valueOf(module: CssModule, exported: CssExport): string {
    if (this.resolving.has(exported)) return "";
    this.resolving.add(exported);
    const own = this.spell(module, exported.value, false);
    const composed = exported.composes.flatMap((piece) => this.spell(module, [piece], false).split(" "));
    this.resolving.delete(exported);
    return composed.length === 0 ? own : [...new Set([own, ...composed.filter(Boolean)])].join(" ");
  }

  private spell(module: CssModule, pieces: Piece[], isInCss: boolean): string {
    const texts = pieces.map((piece) => {
      if (typeof piece === "string") return piece;
      if ("url" in piece) return this.spellUrl(module, piece.url);
      if ("exported" in piece) {
        const owner = piece.from === undefined ? module : this.targetAt(module, piece.from);
        return this.spellExport(owner, piece.exported, isInCss);
      }
      const name = localName(this.context.runtimeTemplate.compilation, module, piece.local);
      return isInCss ? escapeIdentifier(name) : name;
    });
    return texts.join("");
  }

  private spellExport(owner: Module | null, name: string, isInCss: boolean): string {
    const exported = owner instanceof CssModule ? owner.findExport(name) : undefined;
    if (!exported) return isInCss ? name : "";
    if (!isInCss) return this.valueOf(owner as CssModule, exported);
    if (this.resolving.has(exported)) return name;
    this.resolving.add(exported);
    const text = this.spell(owner as CssModule, exported.value, true);
    this.resolving.delete(exported);
    return text;
  }

  private targetAt(module: CssModule, index: number): Module | null {
    const dependency = dependencyAt(module, index);
    return dependency ? this.context.chunkGraph.moduleGraph.getModule(dependency) : null;
  }
}

export function underConditions(source: Source, conditions: Condition[]): Source {
  const openings = conditions.flatMap(({ layer, supports, media }) =>
    [
      media && `@media ${media} {\n`,
      supports && `@supports (${supports}) {\n`,
      layer !== undefined && `@layer${layer && ` ${layer}`} {\n`,
    ].filter(Boolean),
  );
  if (openings.length === 0) return source;
  return new ConcatSource(openings.join(""), source, "\n}".repeat(openings.length));
}
