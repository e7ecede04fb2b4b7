import type { Edit } from "./text-edits";

const SHORTEST_WORTH_CUTTING = 60;
/** An annotation such as `@__PURE__`, or a line break that is not counted here. */
const MUST_STAY = /__|[\r\u2028\u2029]/;

/**
 * Documentation can be half of an asset, and oxc copies its input several times. These edits leave only the line
 * breaks of each long comment that ends a line, so every token keeps its line and column.
 */
export function cutLongComments(code: string, comments: number[]): Edit[] {
  const edits: Edit[] = [];
  for (let index = 0; index < comments.length; index += 2) {
    const start = comments[index];
    const end = comments[index + 1];
    if (end - start < SHORTEST_WORTH_CUTTING || code[end] !== "\n") continue;
    const comment = code.slice(start, end);
    if (MUST_STAY.test(comment)) continue;
    let lineBreaks = 0;
    for (let at = comment.indexOf("\n"); at >= 0; at = comment.indexOf("\n", at + 1)) lineBreaks++;
    edits.push([start, end, "\n".repeat(lineBreaks)]);
  }
  return edits;
}
