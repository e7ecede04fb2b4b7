import type { RealLocation } from "./location";

const LINES_AROUND = 2;
const WIDTH = 100;

/** The lines around `location`, numbered, with carets under it. Long lines are cut to a window around it. */
export function drawCodeFrame(text: string, { start, end }: RealLocation): string | undefined {
  const lines = text.split(/\r\n?|\n/, start.line + LINES_AROUND);
  const marked = lines[start.line - 1];
  if (marked === undefined) return undefined;
  while (lines.length > start.line && lines.at(-1)!.trim() === "") lines.pop();

  const column = Math.min(start.column ?? 0, marked.length);
  const left = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const numberWidth = String(lines.length).length;
  const rows: string[] = [];
  for (let number = Math.max(1, start.line - LINES_AROUND); number <= lines.length; number++) {
    const gutter = `${number === start.line ? ">" : " "} ${String(number).padStart(numberWidth)} |`;
    rows.push(`${gutter} ${excerpt(lines[number - 1], left)}`.trimEnd());
    if (number !== start.line || start.column === undefined) continue;
    const endColumn = end && end.line > start.line ? marked.length : (end?.column ?? column);
    const carets = "^".repeat(Math.max(1, Math.min(endColumn, marked.length, left + WIDTH) - column));
    // Tabs are kept, so that the carets line up at any tab width.
    const padding = excerpt(marked.slice(0, column), left).replace(/[^\t]/gu, " ");
    rows.push(`  ${" ".repeat(numberWidth)} | ${padding}${carets}`);
  }
  return rows.join("\n");
}

/** Control characters are replaced, since a terminal would obey them. */
function excerpt(line: string, left: number): string {
  const shown = line.slice(left, left + WIDTH).replace(/(?!\t)\p{Cc}/gu, "\uFFFD");
  return `${left > 0 ? "…" : ""}${shown}${line.length > left + WIDTH ? "…" : ""}`;
}
