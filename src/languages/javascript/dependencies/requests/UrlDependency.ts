import type { ReplaceSource } from "webpack-sources";
import type { ConnectionCondition } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { Owner } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { isLive, whileOwnerLives } from "../../link/liveness";
import { RequestDependency, type RequestFact } from "./RequestDependency";
import { addUrlHint, destinationOf, type UrlHint } from "./url-hints";

export interface UrlFact extends RequestFact {
  kind: "url";
  /** The URL is relative to the site's root, not resolved against a base. */
  relative: boolean;
  owner: Owner;
  hint?: UrlHint;
}

/** Gives the URL object of an asset. */
export class UrlDependency extends RequestDependency<UrlFact> {
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return whileOwnerLives(moduleGraph, [this.fact]);
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { relative, owner, hint } = this.fact;
    if (!isLive(context.live, owner)) return;
    const path = context.runtimeTemplate.moduleRaw(this.referenceIn(context));
    const helper = relative ? RuntimeGlobals.relativeUrl : RuntimeGlobals.baseURI;
    context.runtimeRequirements.add(helper);
    const url = relative ? `new ${helper}(${path})` : `new URL(${path}, ${helper})`;
    if (hint) addUrlHint(hint, url, destinationOf(this.request), context);
    this.rewrite(source, url);
  }
}
