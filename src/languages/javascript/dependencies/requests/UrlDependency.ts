import type { ReplaceSource } from "webpack-sources";
import type { JavascriptParserOptions, ResolvedOutput } from "../../../../config/types";
import type { ConnectionCondition } from "../../../../graph/Dependency";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { literalUrlsIn } from "../../../../render/chunk-filename";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { stringLiteral } from "../../../../support/quote";
import { InitFragment } from "../../../InitFragment";
import { type UrlHint, resolveUrlHint, urlHintStatement } from "../../../url-hints";
import type { Owner } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { isLive, whileOwnerLives } from "../../link/liveness";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface UrlFact extends RequestFact {
  kind: "url";
  /** The URL is relative to the site's root, not resolved against a base. */
  relative: boolean;
  owner: Owner;
  hint?: UrlHint;
}

/** Gives the URL object of an asset. */
export class UrlDependency extends RequestDependency<UrlFact> {
  constructor(
    fact: UrlFact,
    issuer: Module,
    private readonly hintRules: JavascriptParserOptions["urlHints"],
  ) {
    super(fact, issuer);
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return whileOwnerLives(moduleGraph, [this.fact]);
  }

  getUrlHint(output: ResolvedOutput): UrlHint | undefined {
    return resolveUrlHint(this.request, { rules: this.hintRules, comments: this.fact.hint }, output);
  }

  render(source: ReplaceSource, context: RenderContext): void {
    if (!isLive(context.live, this.fact.owner)) return;
    const url = this.urlCode(context);
    addUrlHint(this.getUrlHint(context.runtimeTemplate.outputOptions), url, context);
    this.rewrite(source, url);
  }

  /** In ES module output, its code names the asset's file and does not ask the asset's module. */
  get namesFile(): boolean {
    return !this.fact.relative;
  }

  private urlOfFile(context: RenderContext): string | undefined {
    const { moduleGraph, runtimeRequirements } = context;
    const { urlPathOf } =
      require("../../../asset/url-only-assets") as typeof import("../../../asset/url-only-assets");
    const file = urlPathOf(moduleGraph.getModule(this), context);
    if (file === undefined) return undefined;
    const literal = literalUrlsIn(context)?.urlCode("url", file, runtimeRequirements, "asset import");
    if (literal) return literal;
    const { publicPath, baseURI } = RuntimeGlobals;
    runtimeRequirements.add(publicPath).add(baseURI);
    return `new URL(${publicPath} + ${stringLiteral(file)}, ${baseURI})`;
  }

  private urlCode(context: RenderContext): string {
    const { relative } = this.fact;
    const direct = this.namesFile && context.runtimeTemplate.isModule() && this.urlOfFile(context);
    if (direct) return direct;
    const path = context.runtimeTemplate.moduleRaw(this.referenceIn(context));
    const helper = relative ? RuntimeGlobals.relativeUrl : RuntimeGlobals.baseURI;
    context.runtimeRequirements.add(helper);
    return relative ? `new ${helper}(${path})` : `new URL(${path}, ${helper})`;
  }
}

/** Adds the `<link>` at the top of the module, so that the file is fetched before the code asks for it. */
export function addUrlHint(hint: UrlHint | undefined, urlCode: string, context: RenderContext): void {
  if (!hint) return;
  const href = `${urlCode.replace(/^new URL\(\/\*.*?\*\/ /, "new URL(")}.href`;
  const statement = `${urlHintStatement(hint, href, context.runtimeRequirements)}\n`;
  context.initFragments.push(
    new InitFragment(statement, InitFragment.STAGE_ASYNC_HARMONY_IMPORTS, 0, statement),
  );
}
