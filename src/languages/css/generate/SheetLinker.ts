import { ConcatSource, ReplaceSource, type Source } from "webpack-sources";
import type { Module } from "../../../graph/Module";
import type { NormalModule } from "../../../make/NormalModule";
import { ExternalModule } from "../../../render/externals/ExternalModule";
import { describeAssetFile } from "../../asset/asset-file";
import { AssetGenerator } from "../../asset/AssetGenerator";
import { toDataUrl } from "../../asset/data-url";
import type { GenerateContext } from "../../Generator";
import type { Condition, CssExport, Piece } from "../analyze/facts";
import { CssModule } from "../CssModule";
import { dependencyAt } from "../dependencies";
import { cssString, cssUrl, escapeIdentifier } from "../escapes";
import { localName } from "./local-name";

/** Stands for `output.publicPath`, which depends on where the text ends up. */
export const PUBLIC_PATH = "__mypack_public_path__/";

/** Completes stylesheets with what the module graph knows: scoped names, shared values and assets' URLs. */
export class SheetLinker {
  private readonly urls = new Map<Module | null, string>();
  private readonly resolving = new Set<CssExport>();

  constructor(private readonly context: GenerateContext) {}

  /** The module's own rules, inside the conditions that it was imported under. */
  rulesOf(module: CssModule): Source {
    const original = module.originalSource()!;
    const edits = module.facts?.edits ?? [];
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

  urlAt(module: CssModule, index: number): string {
    const target = this.targetAt(module, index);
    if (!this.urls.has(target)) this.urls.set(target, this.urlOf(target));
    return this.urls.get(target)!;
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
      if ("url" in piece) return cssUrl(this.urlAt(module, piece.url));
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

  private urlOf(target: Module | null): string {
    if (target instanceof ExternalModule) return urlOfExternal(target);
    const asset = target as NormalModule | null;
    // A missing or ignored file.
    if (!asset?.type.startsWith("asset") || asset.error) return "data:,";
    if (!(asset.generator instanceof AssetGenerator)) return toDataUrl(asset);
    const { options } = asset.generator;
    if (asset.buildInfo!.dataUrl) return toDataUrl(asset, options.dataUrl);
    const { publicPath = PUBLIC_PATH, urlPath } = describeAssetFile(asset, options, this.context);
    return publicPath + urlPath;
  }

  private targetAt(module: CssModule, index: number): Module | null {
    const dependency = dependencyAt(module, index);
    return dependency ? this.context.moduleGraph.getModule(dependency) : null;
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

function urlOfExternal({ request, externalType }: ExternalModule): string {
  const given = typeof request === "string" || Array.isArray(request) ? request : request[externalType];
  return [given].flat()[0];
}
