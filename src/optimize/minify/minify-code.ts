import * as vm from "node:vm";
import { SourceSyntaxError } from "../../languages/javascript/parse/ast";
import { Lines } from "../../render/source-maps/Lines";
import type { Minified, MinifyOutcome } from "./minified";
import { minifyWithOxc } from "./oxc/minify-with-oxc";
import { isPlainData, type MinifySettings } from "./settings";

let oxc: typeof import("oxc-minify") | null | undefined;

/** Null where the native binary is missing, as on an unusual platform or after `npm install --omit=optional`. */
export function loadOxc(): typeof import("oxc-minify") | null {
  try {
    return oxc === undefined ? (oxc = require("oxc-minify")) : oxc;
  } catch {
    return (oxc = null);
  }
}

export interface MinifyProgress {
  /** Gets oxc's output before its syntax is checked, which nearly always finds it good. */
  onDraft?(draft: Minified): Promise<void>;
  onTerser?(): void;
}

/** Gives the first output that parses: oxc's before Terser's, and from each a restructured one before a plain one. */
export async function minifyCode(
  code: string,
  settings: MinifySettings,
  { onDraft, onTerser }: MinifyProgress = {},
): Promise<MinifyOutcome> {
  const attempts = settings.compress ? [settings, { ...settings, compress: false }] : [settings];
  const native = isPlainData(settings) && loadOxc();
  for (const attempt of native ? attempts : []) {
    const outcome = await minifyWithOxc(oxc!, code, attempt);
    if (!outcome) break;
    if ("minified" in outcome) await onDraft?.(outcome.minified);
    const checked = check(outcome, code, settings);
    if (checked) return checked;
  }
  onTerser?.();
  const { minifyWithTerser } = require("./minify-with-terser") as typeof import("./minify-with-terser");
  for (const attempt of attempts) {
    const checked = check(await minifyWithTerser(code, attempt), code, settings);
    if (checked)
      return "minified" in checked ? { minified: { ...checked.minified, byTerser: true } } : checked;
  }
  return { crash: "its output did not parse" };
}

/** Undefined when the minifier broke the code. */
function check(
  outcome: MinifyOutcome,
  input: string,
  { isModule }: MinifySettings,
): MinifyOutcome | undefined {
  if (!("minified" in outcome)) return outcome;
  const verdict = checkOutput(outcome.minified.code.toString(), input, isModule);
  if (typeof verdict === "string") return verdict === "valid" ? outcome : undefined;
  const lines = new Lines(input);
  const line = lines.lineAt(verdict.range[0]);
  return {
    syntaxError: verdict.message,
    position: { line: line + 1, column: verdict.range[0] - lines.starts[line] },
  };
}

/** Whether `output` has a syntax error that `input` is free of, or the first error of an `input` that has one. */
function checkOutput(
  output: string,
  input: string,
  isModule: boolean,
): "valid" | "broken" | SourceSyntaxError {
  if (engineAccepts(output, isModule)) return "valid";
  if (engineAccepts(input, isModule)) return "broken";
  // The code may be newer than this Node.
  if (!syntaxErrorIn(output, isModule)) return "valid";
  return syntaxErrorIn(input, isModule) ?? "broken";
}

/** Compiles and never runs. V8 only skims the body of a function that is not called, which is very fast. */
function engineAccepts(code: string, isModule: boolean): boolean {
  try {
    // Only the minifier's process has this class.
    if (isModule) return Boolean(vm.SourceTextModule && new vm.SourceTextModule(code));
    return Boolean(new vm.Script(`function asset() {${code.replace(/^#!/, "//")}\n}`));
  } catch (error) {
    // Code can nest too deeply for this stack, and still run on another.
    return error instanceof RangeError;
  }
}

function syntaxErrorIn(code: string, isModule: boolean): SourceSyntaxError | undefined {
  const { parse } =
    require("../../languages/javascript/parse/parse") as typeof import("../../languages/javascript/parse/parse");
  try {
    parse(code, isModule ? "module" : "auto", "auto");
    return undefined;
  } catch (error) {
    return error instanceof SourceSyntaxError ? error : undefined;
  }
}
