import type { ReplaceSource } from "webpack-sources";
import type { ConnectionCondition } from "../../../../graph/Dependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import type { Owner } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { isLive, whileOwnerLives } from "../../link/liveness";
import { RequestDependency, type RequestFact } from "./RequestDependency";

export interface UrlFact extends RequestFact {
  kind: "url";
  /** The URL is relative to the site's root, not resolved against a base. */
  relative: boolean;
  owner: Owner;
}

/** Gives the URL object of an asset. */
export class UrlDependency extends RequestDependency<UrlFact> {
  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return whileOwnerLives(moduleGraph, [this.fact]);
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { relative, owner } = this.fact;
    if (!isLive(context.live, owner)) return;
    const path = context.runtimeTemplate.moduleRaw(this.referenceIn(context));
    const helper = relative ? RuntimeGlobals.relativeUrl : RuntimeGlobals.baseURI;
    context.runtimeRequirements.add(helper);
    this.rewrite(source, relative ? `new ${helper}(${path})` : `new URL(${path}, ${helper})`);
  }
}
