import type { Range } from "../../../diagnostics/location";
import { SourceSyntaxError } from "../parse/ast";
import { analyze } from "./analyze";
import type { AnalysisSettings } from "./settings";

export interface AnalysisJob {
  source: string;
  settings: AnalysisSettings;
  settingsHash: string;
}

/** The facts travel as JSON, which the main thread decodes faster than a structured clone. */
export type AnalysisOutcome = { json: string } | { syntaxError: string; range: Range };

/** The handlers are built once for each settings object, so equal settings must stay one object. */
const knownSettings = new Map<string, AnalysisSettings>();

export function analyzeInWorker({ source, settings, settingsHash }: AnalysisJob): AnalysisOutcome {
  if (!knownSettings.has(settingsHash)) knownSettings.set(settingsHash, settings);
  try {
    return { json: JSON.stringify(analyze(source, knownSettings.get(settingsHash)!)) };
  } catch (error) {
    if (error instanceof SourceSyntaxError) return { syntaxError: error.message, range: error.range };
    throw error;
  }
}
