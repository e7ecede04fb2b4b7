import type { Range } from "../../../diagnostics/location";
import type { Diagnostic, WebpackError } from "../../../diagnostics/WebpackError";
import { SourceSyntaxError } from "../parse/ast";
import { refuseDeepestNesting } from "../parse/nesting";
import { expectMuchText } from "../parse/parse";
import { analyze } from "./analyze";
import { stringifyFacts } from "./facts-json";
import type { AnalysisSettings } from "./settings";

export interface AnalysisJob {
  source: string;
  /** Sent once to each thread. */
  settings?: AnalysisSettings;
  settingsHash: string;
}

/** The facts travel as JSON, which the main thread decodes faster than a structured clone. */
export type AnalysisOutcome =
  { json: string } | { syntaxError: string; range: Range } | { refusal: Diagnostic };

/** The handlers are built once for each settings object, so equal settings must stay one object. */
const knownSettings = new Map<string, AnalysisSettings>();

export function analyzeInWorker({ source, settings, settingsHash }: AnalysisJob): AnalysisOutcome {
  if (settings && !knownSettings.has(settingsHash)) knownSettings.set(settingsHash, settings);
  expectMuchText();
  try {
    refuseDeepestNesting(source);
    return { json: stringifyFacts(analyze(source, knownSettings.get(settingsHash)!)) };
  } catch (error) {
    if (error instanceof SourceSyntaxError) return { syntaxError: error.message, range: error.range };
    const { diagnostic } = error as WebpackError;
    if (diagnostic) return { refusal: diagnostic };
    throw error;
  }
}
