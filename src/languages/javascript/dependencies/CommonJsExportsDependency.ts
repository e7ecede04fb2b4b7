import type { ReplaceSource } from "webpack-sources";
import type { ExportsSpec } from "../../../graph/Dependency";
import { UsageState } from "../../../graph/ExportInfo";
import { StaticExportsDependency } from "../../../graph/StaticExportsDependency";
import { InitFragment } from "../../InitFragment";
import { UNUSED_EXPORT } from "../analyze/CommonJsExports";
import type { Edit } from "../analyze/facts";
import type { RenderContext } from "../generate/RenderContext";

export interface CommonJsExportFact {
  name: string;
  /** Edits that take the value off the exports object, so that the minifier can drop it. */
  removal: Edit[];
  /** Calling it as a method cannot reach the other exports. */
  ignoresThis?: boolean;
}

export interface CommonJsExportsFact {
  kind: "commonjs-exports";
  exports: CommonJsExportFact[];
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
    const exports = this.fact.exports.map(({ name, ignoresThis }) => ({
      name,
      usesThis: ignoresThis ? false : undefined,
    }));
    return { exports, canMangle: false };
  }

  override getModuleEvaluationSideEffectsState(): boolean {
    return false;
  }

  render(source: ReplaceSource, { module, moduleGraph, runtime, initFragments }: RenderContext): void {
    const exportsInfo = moduleGraph.getExportsInfo(module);
    const unused = this.fact.exports.filter(
      ({ name }) => exportsInfo.getUsed(name, runtime) === UsageState.Unused,
    );
    const edits = unused.flatMap(({ removal }) => removal);
    for (const [start, end, text] of edits) {
      if (start === end) source.insert(start, text);
      else source.replace(start, end - 1, text);
    }
    if (edits.length > 0) {
      initFragments.push(new InitFragment(`var ${UNUSED_EXPORT};\n`, InitFragment.STAGE_CONSTANTS, 0));
    }
  }
}
