import * as vm from "node:vm";
import { SourceSyntaxError } from "../../languages/javascript/parse/ast";

/** Whether `output` has a syntax error that `input` is free of, or the first error of an `input` that has one. */
export function checkOutput(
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
