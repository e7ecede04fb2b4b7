/** The call of oxc's transformer. It runs on any thread. */
import { transformSync, type OxcError, type TransformOptions } from "oxc-transform";
import type { Range } from "../../diagnostics/location";

export interface TransformJob {
  name: string;
  text: string;
  settings: TransformOptions;
}

export interface Compiled {
  code: string;
  mappings: string;
  names: string[];
}

export interface TransformProblem {
  message: string;
  help?: string;
  range?: Range;
}

export function transform({ name, text, settings }: TransformJob): Compiled | TransformProblem {
  const { code, map, errors } = transformSync(name, text, settings);
  return firstErrorOf(errors, text) ?? { code, mappings: map?.mappings ?? "", names: map?.names ?? [] };
}

/** The transformer lists warnings among its errors, and counts positions in bytes. */
export function firstErrorOf(errors: OxcError[], text: string): TransformProblem | undefined {
  const error = errors.find(({ severity }) => String(severity) === "Error");
  if (!error) return undefined;
  const [label] = error.labels;
  const offsetOf = (bytes: number) => Buffer.from(text).toString("utf8", 0, bytes).length;
  return {
    message: error.message,
    help: error.helpMessage ?? undefined,
    range: label && [offsetOf(label.start), offsetOf(label.end)],
  };
}
