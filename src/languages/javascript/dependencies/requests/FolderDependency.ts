import type { ReplaceSource } from "webpack-sources";
import type { Range } from "../../../../diagnostics/location";
import type { Module } from "../../../../graph/Module";
import { ContextDependency } from "../../../../make/context/ContextDependency";
import type { ContextOptions } from "../../../../make/context/options";
import type { RenderContext } from "../../generate/RenderContext";
import { compute, type Formula, type Pattern } from "../place/formula";
import { folderOf, type RequestOrigin } from "./RequestDependency";
import { reachedBy, type MemberUse } from "./member-uses";

/** The options of a context as plain data. */
export interface FolderOptions extends Partial<Omit<ContextOptions, "regExp" | "include" | "exclude">> {
  regExp?: Pattern;
  include?: Pattern;
  exclude?: Pattern;
}

export interface FolderFact extends RequestOrigin {
  kind: "folder";
  request: Formula;
  options: FolderOptions;
  /** The whole expression, for messages. */
  range: Range;
  /** What the context function replaces, and the code that follows it. */
  replaced: Range;
  suffix: string;
  optional: boolean;
  /** Why the bundler cannot tell which modules are meant. */
  critical?: string;
  memberUses?: MemberUse[];
}

/** Gives a context: the function from a request, known only at run time, to one of a folder's modules. */
export class FolderDependency extends ContextDependency {
  private readonly folder: string | undefined;

  constructor(
    protected readonly fact: FolderFact,
    issuer: Module,
  ) {
    const { regExp, include, exclude, ...options } = fact.options;
    super({
      mode: "sync",
      recursive: true,
      category: fact.category,
      referencedExports: fact.memberUses && pathsOf(fact.memberUses, fact.category === "esm"),
      ...options,
      request: String(compute(fact.request, issuer)),
      regExp: regExp ? new RegExp(...regExp) : false,
      include: include && new RegExp(...include),
      exclude: exclude && new RegExp(...exclude),
    });
    this.range = fact.range;
    this.optional = fact.optional;
    this.critical = fact.critical ?? false;
    this.folder = folderOf(fact, issuer);
  }

  override get type(): string {
    return this.fact.type;
  }

  override getContext(): string | undefined {
    return this.folder;
  }

  override getResourceIdentifier(): string {
    return `${super.getResourceIdentifier()}|${this.folder ?? ""}`;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { replaced, suffix } = this.fact;
    source.replace(replaced[0], replaced[1] - 1, this.contextCode(context) + suffix);
  }

  protected contextCode(context: RenderContext): string {
    const module = context.moduleGraph.getModule(this);
    return context.runtimeTemplate.moduleExports({ ...context, module, request: this.request });
  }
}

/** Nothing when the whole of each module is used. */
function pathsOf(memberUses: MemberUse[], isImport: boolean): ContextOptions["referencedExports"] {
  const paths = memberUses.map((use) => reachedBy(use, (ids) => !isImport || ids.length > 1));
  return paths.length === 0 || paths.some((path) => path.length === 0) ? undefined : paths;
}
