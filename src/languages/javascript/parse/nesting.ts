// A native parser that runs out of stack kills the process, so depth is estimated before it sees the text.
import { nestedTooDeeply } from "../../../diagnostics/catalogue/javascript";
import { toError } from "../../../diagnostics/WebpackError";
import { endOfComment, endOfRegExp, endOfString, endOfTemplateText } from "./skip-text";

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
  if (operators > limit.operators) {
    throw toError(nestedTooDeeply("operators in one expression", limit.operators));
  }
  return brackets > MAIN_THREAD_NESTING.brackets || operators > MAIN_THREAD_NESTING.operators;
}

/** Throws for code that is too deep even for a worker. Most files are too short for that, or have too few brackets. */
export function refuseDeepestNesting(source: string): void {
  if (source.length <= GREATEST_NESTING.brackets) return;
  if (
    source.length <= GREATEST_NESTING.operators &&
    countOpeningBrackets(source) <= GREATEST_NESTING.brackets
  )
    return;
  needsLargeStack(source, true);
}

/** Those in strings and comments too. */
function countOpeningBrackets(source: string): number {
  let count = 0;
  for (const bracket of "([{") {
    for (let at = source.indexOf(bracket); at >= 0; at = source.indexOf(bracket, at + 1)) count++;
  }
  return count;
}

enum Kind {
  Other,
  Open,
  Close,
  Separator,
  Operator,
  Colon,
  Quote,
  Backtick,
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
  [":", Kind.Colon],
  ["`", Kind.Backtick],
  ["/", Kind.Slash],
  [" \n\r", Kind.Space],
];
for (const [characters, kind] of CHARACTERS) {
  for (const character of characters) KINDS[character.charCodeAt(0)] = kind;
}

/** One pass that tells code from text by the characters around it: it is an estimate. */
function measureNesting(source: string): Nesting {
  const most: Nesting = { brackets: 0, operators: 0 };
  /** For each open bracket, the operators that were waiting when it opened. */
  const outer: number[] = [];
  /** For each open `${`, how many brackets are open around it. */
  const substitutions: number[] = [];
  let operators = 0;
  for (let index = 0; index < source.length; index++) {
    const code = source.charCodeAt(index);
    switch (code < 128 ? KINDS[code] : Kind.Other) {
      case Kind.Other:
        continue;
      case Kind.Space:
        if (
          MAY_END_PREFIX_KEYWORD[source.charCodeAt(index - 1) & 127] &&
          matchesAt(PREFIX_KEYWORD, source, index)
        ) {
          operators++;
          break;
        }
        if (code < 32 && operators > LONG_CHAIN && endsStatement(source, index)) {
          operators = outer.at(-1) ?? 0;
        }
        continue;
      case Kind.Open:
        most.brackets = Math.max(most.brackets, outer.push(operators));
        continue;
      case Kind.Close:
        // A block ends a statement. What is inside other brackets is one more link of a chain.
        operators = (outer.pop() ?? 0) + 1;
        if (source[index] !== "}") break;
        if (substitutions.at(-1) === outer.length) {
          substitutions.pop();
          operators--;
          index = skipTemplateText(source, index, outer, substitutions);
        } else if (!matchesAt(ELSE_OR_OPERATOR, source, index + 1)) {
          operators = outer.at(-1) ?? 0;
        }
        break;
      case Kind.Separator:
        operators =
          source[index] === ";" && matchesAt(ELSE, source, index + 1) ? operators + 1 : (outer.at(-1) ?? 0);
        break;
      case Kind.Colon:
        // The colon of a conditional was counted with its question mark. A label has nothing else.
        if (!matchesAt(NEXT_LABEL, source, index + 1)) continue;
        operators++;
        break;
      case Kind.Quote:
        index = endOfString(source, index);
        continue;
      case Kind.Backtick:
        index = skipTemplateText(source, index, outer, substitutions);
        operators++;
        break;
      case Kind.Slash: {
        const start = index;
        index = endOfComment(source, start);
        if (index === start) index = endOfRegExp(source, start);
        if (index === start) operators++;
        break;
      }
      default:
        operators++;
    }
    if (operators > most.operators) most.operators = operators;
  }
  return most;
}

/** Stops before the `{` of a substitution, which then opens like any bracket. */
function skipTemplateText(source: string, start: number, outer: number[], substitutions: number[]): number {
  const end = endOfTemplateText(source, start);
  if (source[end] !== "{") return end;
  substitutions.push(outer.length);
  return end - 1;
}

const NEXT_LABEL = /\s*[\w$]+:/y;
const ELSE = /\s*else\b/y;
const ELSE_OR_OPERATOR = /\s*(?:else\b|[-+*%&|^?=<>.:])/y;

const MAY_END_PREFIX_KEYWORD = KINDS.map((_, code) => Number("fdwteo".includes(String.fromCharCode(code))));
const PREFIX_KEYWORD = /(?<=\b(?:typeof|void|yield|new|await|delete|do))/y;

/** So that only a file that leaves out semicolons pays for looking at the ends of its lines. */
const LONG_CHAIN = 500;
const AFTER_A_VALUE =
  /(?<=[\w$)\]"'`]\s*)(?<!\b(?:if|else|do|typeof|void|yield|new|await|delete)\b.{0,200}\s*)/y;
const START_OF_A_STATEMENT = /\s*(?!(?:if|else|for|while|with|do|in|instanceof|as|satisfies)\b)[a-z_$]/iy;

/** Whether the line break at `index` certainly stands for a semicolon, and no `else` can follow that. */
function endsStatement(source: string, index: number): boolean {
  return matchesAt(START_OF_A_STATEMENT, source, index) && matchesAt(AFTER_A_VALUE, source, index);
}

function matchesAt(pattern: RegExp, source: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(source);
}
