import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../diagnostics/location";
import type { ConnectionCondition } from "../../../graph/Dependency";
import { ModuleDependency } from "../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../graph/ModuleGraph";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { Owner } from "../analyze/facts";
import type { RenderContext } from "../generate/RenderContext";
import { isLive, whileOwnerLives } from "../link/liveness";

export interface UrlFact {
  kind: "url";
  request: string;
  /** The whole `new URL(...)`. */
  range: Range;
  /** The URL is relative to the site's root, not resolved against a base. */
  relative: boolean;
  owner: Owner;
}

export class UrlDependency extends ModuleDependency {
  constructor(private readonly fact: UrlFact) {
    super(fact.request);
    this.range = fact.range;
  }

  override get type(): string {
    return "new URL()";
  }

  override get category(): string {
    return "url";
  }

  override getCondition(moduleGraph: ModuleGraph): ConnectionCondition | null {
    return whileOwnerLives(moduleGraph, [this.fact]);
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { range, relative, owner, request } = this.fact;
    if (!isLive(context.live, owner)) return;
    const path = context.runtimeTemplate.moduleRaw({
      ...context,
      module: context.moduleGraph.getModule(this),
      request,
    });
    const helper = relative ? RuntimeGlobals.relativeUrl : RuntimeGlobals.baseURI;
    context.runtimeRequirements.add(helper);
    source.replace(
      range[0],
      range[1] - 1,
      relative ? `new ${helper}(${path})` : `new URL(${path}, ${helper})`,
    );
  }
}
