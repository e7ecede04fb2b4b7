import type { ReplaceSource } from "webpack-sources";
import type { ExportsSpec } from "../../../graph/Dependency";
import { UsageState } from "../../../graph/ExportInfo";
import { StaticExportsDependency } from "../../../graph/StaticExportsDependency";
import { InitFragment } from "../../InitFragment";
import { UNUSED_EXPORT } from "../analyze/CommonJsExports";
import type { Edit } from "../analyze/facts";
import type { RenderContext } from "../generate/RenderContext";
import { writeMangledName, type NameLocation } from "./requests/member-uses";

export interface CommonJsExportFact {
  name: string;
  /** Edits that take the value off the exports object, so that the minifier can drop it. */
  removal: Edit[];
  /** Where the code that sets it spells its name. */
  location?: NameLocation;
  /** Calling it as a method cannot reach the other exports. */
  ignoresThis?: boolean;
}

export interface CommonJsExportsFact {
  kind: "commonjs-exports";
  exports: CommonJsExportFact[];
  /** The other places that spell an export's name, such as `exports.a` in `exports.a + 1`. */
  reads: { name: string; location: NameLocation }[];
  /** The names that can be mangled, because every place that spells them is known. */
  renamable: string[];
}

/** The exports of a CommonJS module whose exports object does not escape. */
export class CommonJsExportsDependency extends StaticExportsDependency {
  constructor(private readonly fact: CommonJsExportsFact) {
    super(fact.exports.map(({ name }) => name));
  }

  override get type(): string {
    return "cjs exports";
  }

  override getExports(): ExportsSpec {
    const renamable = new Set(this.fact.renamable);
    const exports = this.fact.exports.map(({ name, ignoresThis }) => ({
      name,
      canMangle: renamable.has(name),
      usesThis: ignoresThis ? false : undefined,
    }));
    return { exports };
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, { module, moduleGraph, runtime, initFragments }: RenderContext): void {
    const exportsInfo = moduleGraph.getExportsInfo(module);
    const edits: Edit[] = [];
    for (const { name, removal, location } of this.fact.exports) {
      const isUnused = exportsInfo.getUsed(name, runtime) === UsageState.Unused;
      if (isUnused && removal.length > 0) edits.push(...removal);
      else if (location) writeMangledName(source, exportsInfo, name, location);
    }
    for (const { name, location } of this.fact.reads) writeMangledName(source, exportsInfo, name, location);
    for (const [start, end, text] of edits) {
      if (start === end) source.insert(start, text);
      else source.replace(start, end - 1, text);
    }
    if (edits.length > 0) {
      initFragments.push(new InitFragment(`var ${UNUSED_EXPORT};\n`, InitFragment.STAGE_CONSTANTS, 0));
    }
  }
}
