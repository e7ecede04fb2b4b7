import { inspect } from "node:util";
import { OWN_CODE } from "../compat/redirect/locations";
import { createPalette, isColorSupported } from "../diagnostics/colors";
import { usersFrames } from "../diagnostics/stack-frames";
import type { WebpackError } from "../diagnostics/WebpackError";
import { describeBlame, findBlame } from "../support/blame-taps";

export const ExitCode = { success: 0, buildErrors: 1, failure: 2, interrupted: 130 } as const;

const FRAME = /^\s+at /;
const PLUMBING =
  /\(?node:|[\\/]node_modules[\\/](tapable|loader-runner|schema-utils)[\\/]|\(<anonymous>\)$|[\\/]bin[\\/]mypack/;

export function printFailure(error: unknown): void {
  const { red, dim } = createPalette(isColorSupported());
  const code = (error as WebpackError)?.diagnostic?.code;
  const label = code ? `${red("ERROR")} ${dim(`[${code}]`)}` : red("ERROR");
  process.stderr.write(`${label} ${describeFailure(error)}\n`);
}

/**
 * The error's message and the stack frames in the user's code. mypack's own frames are shown only for a bug in
 * mypack.
 */
export function describeFailure(error: unknown): string {
  const { message, stack, hideStack } = (error ?? {}) as WebpackError;
  if (typeof message !== "string") return typeof error === "string" ? error : inspect(error);
  if (hideStack || !stack) return [message, ...describeCallFromPlugin(error as WebpackError)].join("\n");
  const lines = stack.split("\n").filter((line) => !(line.startsWith("- ") && isPlumbing(line)));
  const firstFrame = lines.find((line) => FRAME.test(line) && !PLUMBING.test(line));
  if (error instanceof TypeError && firstFrame?.includes(OWN_CODE)) {
    return `${stack}\nThis looks like a fault in mypack.`;
  }
  return lines.filter((line) => !(FRAME.test(line) && isPlumbing(line))).join("\n");
}

/**
 * If a plugin called mypack's API wrongly, the lines that show that call. A module's error gets none: plugins only
 * pass it on.
 */
function describeCallFromPlugin(error: WebpackError): string[] {
  const found = findBlame(error);
  if (found?.thrown !== error || error.module) return [];
  const frames = usersFrames(error.stack!);
  return frames.length > 0 ? [describeBlame(found.blame), ...frames] : [];
}

function isPlumbing(line: string): boolean {
  return line.includes(OWN_CODE) || PLUMBING.test(line);
}
