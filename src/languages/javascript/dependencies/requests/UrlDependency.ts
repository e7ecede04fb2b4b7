import type { ReplaceSource } from "webpack-sources";
import type { JavascriptParserOptions } from "../../../../config/types";
import type { ConnectionCondition } from "../../../../graph/Dependency";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { Owner } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { isLive, whileOwnerLives } from "../../link/liveness";
import { RequestDependency, type RequestFact } from "./RequestDependency";
import { staticAssetUrl } from "./static-url";
import { addUrlHint, hintFor, type UrlHint } from "./url-hints";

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

  render(source: ReplaceSource, context: RenderContext): void {
    if (!isLive(context.live, this.fact.owner)) return;
    const url = this.urlCode(context);
    addUrlHint(hintFor(this.request, this.fact.hint, this.hintRules), url, context);
    this.rewrite(source, url);
  }

  private urlCode(context: RenderContext): string {
    const { relative } = this.fact;
    const literal = relative ? undefined : staticAssetUrl(context.moduleGraph.getModule(this), context);
    if (literal) return literal;
    const path = context.runtimeTemplate.moduleRaw(this.referenceIn(context));
    const helper = relative ? RuntimeGlobals.relativeUrl : RuntimeGlobals.baseURI;
    context.runtimeRequirements.add(helper);
    return relative ? `new ${helper}(${path})` : `new URL(${path}, ${helper})`;
  }
}
