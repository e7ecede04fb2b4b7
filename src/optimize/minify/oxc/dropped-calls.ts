// `drop_console` and `pure_funcs` reach further in oxc than in Terser. This finds the code on which that would show.
import type { OxcChoices } from "../settings";
import { BracketKind, Scanner, Token, UnsureError } from "./Scanner";

const USE_OF_A_VALUE = /\s*(?:[.[?]|&&|[=!]=)/y;
const METHOD = /\s*\??\.\s*([\w$]+)/y;
const LONGER_CHAIN = /\s*(?:[.[(`]|\?\.)/y;
const CALL = /\s*\(/y;

function matchAt(pattern: RegExp, code: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(code);
}

/**
 * Gives the offsets of each `console` that oxc must not see, as it calls a method that is to stay. Throws an
 * UnsureError for code in which oxc would drop a call that Terser keeps.
 */
export function checkDroppedCalls(code: string, { dropConsole, pureFunctions }: OxcChoices): number[] {
  const kept: number[] = [];
  if (!dropConsole && pureFunctions.length === 0) return kept;
  const pureCalls = new Set<number>();
  const scanner = new Scanner(code);
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    const { start, end } = scanner;
    // To oxc, naming `debug` as pure names `debug("app")("text")` too.
    if (token === Token.Close && pureCalls.has(scanner.closed.start) && matchAt(LONGER_CHAIN, code, end)) {
      throw new UnsureError();
    }
    if (token !== Token.Name && token !== Token.Key) continue;
    if (dropConsole && end - start === "console".length && code.startsWith("console", start)) {
      if (mayBeDeclaration(code, scanner)) throw new UnsureError();
      const method = matchAt(METHOD, code, end)?.[1] ?? "";
      if (dropConsole !== true && !dropConsole.includes(method)) kept.push(start);
    }
    for (const path of pureFunctions) {
      if (!code.startsWith(path, start) || start + path.length < end) continue;
      if (matchAt(CALL, code, start + path.length)) pureCalls.add(CALL.lastIndex - 1);
      // And `debug.enable()`. A member of a console method is only another way to call it.
      else if (!path.startsWith("console.") && matchAt(LONGER_CHAIN, code, start + path.length))
        throw new UnsureError();
    }
  }
  return kept;
}

/** oxc drops the calls on any variable named `console`, and Terser only those on the global. */
function mayBeDeclaration(code: string, { token, end, previousText, bracket }: Scanner): boolean {
  if (token === Token.Key) return !/^\s*[:(]/.test(code.slice(end, end + 20));
  if (previousText === "typeof" || matchAt(USE_OF_A_VALUE, code, end)) return false;
  const isArgument = bracket.kind === BracketKind.Parentheses && !bracket.isGroup;
  const isWhole = /^\s*[,)]/.test(code.slice(end, end + 20));
  return !(isWhole && (isArgument || bracket.keyword === "if"));
}
