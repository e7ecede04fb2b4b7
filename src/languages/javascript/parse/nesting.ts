// A native parser that runs out of stack kills the process, so depth is estimated before it sees the text.
import { nestedTooDeeply } from "../../../diagnostics/catalogue/javascript";
import { toError } from "../../../diagnostics/WebpackError";

interface Nesting {
  /** The most brackets open at once. */
  brackets: number;
  /** The most operators that wait for an operand at once, as in `a + b + c` or `a ? b : c ? d : e`. */
  operators: number;
}

/** Up to the first of these, code fits the main thread's stack; up to the second, a worker's. */
const MAIN_THREAD_NESTING: Nesting = { brackets: 1000, operators: 5000 };
const GREATEST_NESTING: Nesting = { brackets: 10_000, operators: 250_000 };

/** Too short to overflow the native stack. JavaScript's own overflows with a RangeError, which can be caught. */
const ALWAYS_SHALLOW_LENGTH = 5000;

/** Whether `source` must go to a worker. It is refused when it is beyond every thread that may take it. */
export function needsLargeStack(source: string, mayUseWorker: boolean): boolean {
  if (source.length <= ALWAYS_SHALLOW_LENGTH) return false;
  const limit = mayUseWorker ? GREATEST_NESTING : MAIN_THREAD_NESTING;
  const { brackets, operators } = measureNesting(source);
  if (brackets > limit.brackets) throw toError(nestedTooDeeply("nested brackets", limit.brackets));
  if (operators > limit.operators)
    throw toError(nestedTooDeeply("operators in one expression", limit.operators));
  return brackets > MAIN_THREAD_NESTING.brackets || operators > MAIN_THREAD_NESTING.operators;
}

enum Kind {
  Other,
  Open,
  Close,
  Separator,
  Operator,
  Quote,
  Slash,
  Space,
}

const KINDS = new Uint8Array(128);
const CHARACTERS: [string, Kind][] = [
  ["([{", Kind.Open],
  [")]}", Kind.Close],
  [",;", Kind.Separator],
  ["+-*%&|^!~?=<>.", Kind.Operator],
  ["\"'", Kind.Quote],
  ["/", Kind.Slash],
  [" \n", Kind.Space],
];
for (const [characters, kind] of CHARACTERS)
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;

/** One pass that knows strings and comments, but not templates or regular expressions: it is an estimate. */
function measureNesting(source: string): Nesting {
  const most: Nesting = { brackets: 0, operators: 0 };
  /** For each open bracket, the operators that were waiting when it opened. */
  const outer: number[] = [];
  let operators = 0;
  for (let index = 0; index < source.length; index++) {
    const code = source.charCodeAt(index);
    switch (code < 128 ? KINDS[code] : Kind.Other) {
      case Kind.Other:
        continue;
      case Kind.Space:
        if (!PREFIX_KEYWORD_ENDINGS.includes(source[index - 1]) || !followsPrefixKeyword(source, index))
          continue;
        operators++;
        break;
      case Kind.Open:
        most.brackets = Math.max(most.brackets, outer.push(operators));
        continue;
      case Kind.Close:
        // A block ends a statement. What is inside other brackets is one more link of a chain.
        operators = (outer.pop() ?? 0) + 1;
        if (source[index] === "}" && !continuesStatement(source, index + 1)) operators = outer.at(-1) ?? 0;
        break;
      case Kind.Separator:
        operators =
          source[index] === ";" && continuesWithElse(source, index + 1) ? operators + 1 : (outer.at(-1) ?? 0);
        break;
      case Kind.Quote:
        index = endOfString(source, index);
        continue;
      case Kind.Slash:
        index = endOfComment(source, index);
        if (source[index - 1] !== "*" && source[index] === "/") operators++;
        break;
      default:
        operators++;
    }
    if (operators > most.operators) most.operators = operators;
  }
  return most;
}

const ELSE = /\s*else\b/y;
const ELSE_OR_OPERATOR = /\s*(?:else\b|[-+*%&|^?=<>.:])/y;

const PREFIX_KEYWORD_ENDINGS = "fdwteo";
const PREFIX_KEYWORD = /(?<=\b(?:typeof|void|yield|new|await|delete|do))/y;

function followsPrefixKeyword(source: string, index: number): boolean {
  PREFIX_KEYWORD.lastIndex = index;
  return PREFIX_KEYWORD.test(source);
}

function continuesWithElse(source: string, index: number): boolean {
  ELSE.lastIndex = index;
  return ELSE.test(source);
}

function continuesStatement(source: string, index: number): boolean {
  ELSE_OR_OPERATOR.lastIndex = index;
  return ELSE_OR_OPERATOR.test(source);
}

/** A quote that is not closed on its line was no string. */
function endOfString(source: string, start: number): number {
  const quote = source[start];
  for (let index = start + 1; index < source.length && source[index] !== "\n"; index++) {
    if (source[index] === quote) return index;
    if (source[index] === "\\") index++;
  }
  return start;
}

function endOfComment(source: string, start: number): number {
  const next = source[start + 1];
  if (next !== "/" && next !== "*") return start;
  const end = next === "/" ? source.indexOf("\n", start) : source.indexOf("*/", start + 2) + 1;
  return end > 0 ? end : start + 1;
}
