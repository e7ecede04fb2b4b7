// Finding the end of strings, templates, comments and regular expressions without parsing. Each function is given
// the offset of the first character, and returns that of the last. What is never closed was something else, such
// as an apostrophe in the text of JSX, and ends where it starts.

const BACKSLASH = 92;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

export function endOfString(source: string, start: number): number {
  const quote = source.charCodeAt(start);
  for (let index = start + 1; index < source.length; index++) {
    const code = source.charCodeAt(index);
    if (code === quote) return index;
    if (code === LINE_FEED || code === CARRIAGE_RETURN) break;
    if (code === BACKSLASH) index += source.startsWith("\r\n", index + 1) ? 2 : 1;
  }
  return start;
}

const TEMPLATE_STOP = /[`\\]|\$\{/g;

/** The text that follows `start` ends at a backtick, or at the `{` of a substitution. */
export function endOfTemplateText(source: string, start: number): number {
  for (TEMPLATE_STOP.lastIndex = start + 1; TEMPLATE_STOP.test(source); TEMPLATE_STOP.lastIndex++) {
    const last = TEMPLATE_STOP.lastIndex - 1;
    if (source.charCodeAt(last) !== BACKSLASH) return last;
  }
  return start;
}

const LINE_END = /[\n\r\u2028\u2029]/g;

export function endOfComment(source: string, start: number): number {
  const next = source[start + 1];
  if (next === "*") return Math.max(source.indexOf("*/", start + 2) + 1, start);
  if (next !== "/") return start;
  LINE_END.lastIndex = start;
  return LINE_END.test(source) ? LINE_END.lastIndex - 2 : source.length;
}

/** A slash divides after a value. After `<` it closes a JSX element. */
const WHERE_AN_OPERAND_STARTS =
  /(?<=(?:^|[(,;=:[!&|?{>*%^~]|[^+]\+|[^-]-|\b(?:return|typeof|case|in|of|do|else|void|throw|yield|await))\s*)/y;

export function endOfRegExp(source: string, start: number): number {
  WHERE_AN_OPERAND_STARTS.lastIndex = start;
  if (!WHERE_AN_OPERAND_STARTS.test(source)) return start;
  let isInClass = false;
  for (let index = start + 1; index < source.length; index++) {
    const character = source[index];
    if (character === "\n" || character === "\r") break;
    if (character === "/" && !isInClass) return index;
    if (character === "\\") index++;
    else if (character === "[" || character === "]") isInClass = character === "[";
  }
  return start;
}
