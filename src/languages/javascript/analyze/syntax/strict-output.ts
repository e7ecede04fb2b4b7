// An ES module is strict throughout, so a script that is bundled into one loses what only sloppy mode allows.
import { strictModeViolation } from "../../../../diagnostics/catalogue/syntax";
import type { Range } from "../../../../diagnostics/location";
import { rangeOf, SourceSyntaxError } from "../../parse/ast";
import { parse } from "../../parse/parse";
import type { Analysis } from "../Analysis";
import { isOverwritten } from "../references";
import type { AnalysisSettings } from "../settings";
import type { SyntaxFeature } from "./index";

const WRAPPER = "function wrapper() {";

function isChecked({ moduleOutput, options }: AnalysisSettings): boolean {
  return moduleOutput && Boolean(options.strictModeViolations);
}

function report(analysis: Analysis, what: string, range: Range): void {
  if (analysis.strict) return;
  const severity = analysis.settings.options.strictModeViolations === "error" ? "error" : "warning";
  analysis.report(severity, strictModeViolation(what), range);
}

/** What would throw when it runs. */
export const addStrictOutputChecks: SyntaxFeature = (names, settings, isEsm) => {
  if (isEsm || !isChecked(settings)) return;
  for (const name of ["arguments.callee", "arguments.caller"]) {
    names.add(name, {
      use: (analysis, { node }) => report(analysis, `${name} cannot be read`, rangeOf(node)),
    });
  }
  for (const name of ["undefined", "NaN", "Infinity"]) {
    names.add(name, {
      use(analysis, reference) {
        if (isOverwritten(reference)) report(analysis, `${name} cannot be assigned`, rangeOf(reference.node));
      },
    });
  }
};

/** Reports the first thing that would keep the output from being parsed. */
export function checkStrictSyntax(analysis: Analysis): void {
  const { source, settings, facts } = analysis;
  if (facts.isEsm || facts.strict || !isChecked(settings)) return;
  try {
    parse(`${WRAPPER}${source.replace(/^#!/, "//")}\n}`, "module", settings.parser);
  } catch (error) {
    if (!(error instanceof SourceSyntaxError)) throw error;
    report(
      analysis,
      error.message.replace(/\.$/, ""),
      error.range.map((offset) => offset - WRAPPER.length) as Range,
    );
  }
}
