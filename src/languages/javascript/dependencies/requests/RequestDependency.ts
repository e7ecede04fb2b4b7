import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../../diagnostics/location";
import { AsyncDependenciesBlock } from "../../../../graph/AsyncDependenciesBlock";
import type { Dependency } from "../../../../graph/Dependency";
import type { Module } from "../../../../graph/Module";
import { type ImportPhase, ModuleDependency } from "../../../../graph/ModuleDependency";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { joinPath, isAbsolutePath } from "../../../../support/paths";
import type { Guard } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { compute, type Formula } from "../place/formula";

/** How a request is made. */
export interface RequestOrigin {
  /** The dependency's `type`, by which stats and plugins tell one syntax from another. */
  type: string;
  /** Selects the resolve options. */
  category: string;
  /** The folder to resolve from, where it is not the module's own. It may be relative to that. */
  folder?: string;
}

export interface RequestFact extends RequestOrigin {
  request: Formula;
  /** The code that the dependency rewrites. */
  range: Range;
  optional?: boolean;
  weak?: boolean;
  attributes?: Record<string, string>;
  phase?: ImportPhase;
  guards?: Guard[];
}

/** The common part of the dependencies that name one module in an expression. */
export class RequestDependency<Fact extends RequestFact> extends ModuleDependency {
  constructor(
    protected readonly fact: Fact,
    issuer: Module,
  ) {
    super(String(compute(fact.request, issuer)));
    this.range = fact.range;
    this.optional = fact.optional ?? false;
    this.weak = fact.weak ?? false;
    this.attributes = fact.attributes;
    this.phase = fact.phase;
    this.requestContext = folderOf(fact, issuer);
  }

  override get type(): string {
    return this.fact.type;
  }

  override get category(): string {
    return this.fact.category;
  }

  get guards(): Guard[] | undefined {
    return this.fact.guards;
  }

  /** What the methods of RuntimeTemplate take. */
  protected referenceIn({ moduleGraph, chunkGraph, runtimeRequirements }: RenderContext) {
    const { request, weak } = this;
    return { module: moduleGraph.getModule(this), request, weak, chunkGraph, runtimeRequirements };
  }

  protected rewrite(source: ReplaceSource, code: string): void {
    source.replace(this.fact.range[0], this.fact.range[1] - 1, code);
  }
}

export function folderOf({ folder }: RequestOrigin, issuer: Module): string | undefined {
  return folder === undefined || isAbsolutePath(folder) ? folder : joinPath(issuer.context ?? "", folder);
}

export function splitPointOf(
  moduleGraph: ModuleGraph,
  dependency: Dependency,
): AsyncDependenciesBlock | undefined {
  const parent = moduleGraph.getParentBlock(dependency);
  return parent instanceof AsyncDependenciesBlock ? parent : undefined;
}
