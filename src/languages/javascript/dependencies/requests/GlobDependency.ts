import type { ReplaceSource } from "webpack-sources";
import type { Module } from "../../../../graph/Module";
import type { ContextElementDependency } from "../../../../make/context/ContextElementDependency";
import type { GlobSelection } from "../../../../make/context/options";
import { propertyAccess, stringLiteral } from "../../../../support/quote";
import type { RenderContext } from "../../generate/RenderContext";
import { FolderDependency, type FolderFact } from "./FolderDependency";

export interface GlobFact extends Omit<FolderFact, "kind"> {
  kind: "glob";
  glob: Omit<GlobSelection, "root">;
  /** The export to give in place of each namespace. */
  exportName?: string;
}

/** Gives an object with a key for each file that matches. */
export class GlobDependency extends FolderDependency {
  private readonly exportName: string | undefined;

  constructor({ glob, exportName, ...fact }: GlobFact, issuer: Module, root: string) {
    super({ ...fact, kind: "folder", options: { ...fact.options, glob: { ...glob, root } } }, issuer);
    this.exportName = exportName;
  }

  override render(source: ReplaceSource, context: RenderContext): void {
    const { moduleGraph, runtimeTemplate } = context;
    const elements = (moduleGraph.getModule(this)?.getAllDependencies() ?? []) as ContextElementDependency[];
    const access = this.exportName === undefined ? "" : propertyAccess([this.exportName]);
    const pick = access && `.then(${runtimeTemplate.returningFunction(`module${access}`, "module")})`;
    const properties = elements.map(({ userRequest }) => {
      const key = stringLiteral(userRequest);
      const value = `${this.contextCode(context)}(${key})`;
      return `${key}: ${this.options.mode === "lazy" ? runtimeTemplate.returningFunction(value + pick) : value + access}`;
    });
    const [start, end] = this.fact.replaced;
    source.replace(start, end - 1, `({ ${properties.join(", ")} })`);
  }
}
