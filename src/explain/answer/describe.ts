import { countOf, formatSize } from "../../diagnostics/format";
import type { Answer } from "./answer";
import type { Size } from "./bundle";
import type { Chain } from "./reach";
import { placeOf } from "./reasons";

/** An answer in words, which the terminal and the report lay out in their own ways. */
export interface Description {
  headline: string;
  sections: { label: string; lines: string[] }[];
}

const LONGEST_CHAIN = 12;
const FILES_SHOWN = 5;
const NAMES_SHOWN = 6;

export function describeSize({ bytes, gzipped }: Size): string {
  return `${formatSize(bytes)} (${formatSize(gzipped)} gzipped)`;
}

export function describeAnswer(answer: Answer): Description {
  const { chain, files, reasons, copies = [] } = answer;
  const advice = new Set(reasons.flatMap((reason) => reason.advice ?? []));
  if (copies.length > 0) {
    advice.add("Bring the versions that your dependencies ask for together, then run npm dedupe.");
  }
  const fileLines = files.map(
    ({ name, isInitial }) => `${name}, loaded ${isInitial ? "at start" : "on demand"}`,
  );
  const sections = [
    { label: "Imported", lines: chain ? describeChain(chain) : [] },
    { label: "Held by", lines: abridge(fileLines, FILES_SHOWN) },
    { label: "Costs", lines: answer.isIncluded ? describeCost(answer) : [] },
    {
      label: "Copies",
      lines: copies.map(({ version, folder }) => `${version ?? "no version"} in ${folder}`),
    },
    { label: "Kept", lines: reasons.map((reason) => reason.text) },
    { label: "Moved", lines: describeMoved(answer.movedExports) },
    { label: "Missed", lines: answer.missed.map(({ text }) => text) },
    { label: "To change", lines: [...advice] },
  ];
  return { headline: headlineOf(answer), sections: sections.filter(({ lines }) => lines.length > 0) };
}

function headlineOf({ subject, export: exportName, isIncluded, isExportUsed, isInlined }: Answer): string {
  const name = exportName ? `${subject}#${exportName}` : subject;
  if (isInlined && isExportUsed === false) {
    return `${name} is a constant: its value was written where it is read.`;
  }
  if (isInlined && !isIncluded) {
    return `${name} is not in the bundle: only its constants are needed, and their values were inlined.`;
  }
  if (!isIncluded) return `${name} is not in the bundle: nothing of it is needed, so it was shaken out.`;
  if (isExportUsed === false) return `${name} is unused and was shaken out, but its module is in the bundle.`;
  return `${name} is in the bundle.`;
}

function describeChain({ entry, steps, end }: Chain): string[] {
  const places = steps.map((step) => placeOf(step.file, step.line));
  const width = Math.max(0, ...abridge(places, LONGEST_CHAIN).map((place) => place.length));
  const lines = steps.map(({ request, isLazy }, index) => {
    const quoted = JSON.stringify(request);
    return `${places[index].padEnd(width)}  ${isLazy ? `import(${quoted})` : `imports ${quoted}`}`;
  });
  return [`from the entry ${entry}`, ...abridge(lines, LONGEST_CHAIN), end];
}

function describeMoved(names: string[]): string[] {
  const list = abridge(names, NAMES_SHOWN).join(", ");
  return names.length > 0
    ? [`${list}: loaded with the one lazy chunk that uses ${names.length > 1 ? "each" : "it"}`]
    : [];
}

function describeCost({ size, leavesWithIt }: Answer): string[] {
  const lines = [`${describeSize(size)}${size.modules > 1 ? ` in ${countOf(size.modules, "module")}` : ""}`];
  if (leavesWithIt.modules > 0) {
    lines.push(
      `${describeSize(leavesWithIt)} more would leave with it: ${countOf(leavesWithIt.modules, "module")} that nothing else needs`,
    );
  }
  return lines;
}

/** Keeps both ends of a long list. */
function abridge(lines: string[], limit: number): string[] {
  if (lines.length <= limit) return lines;
  const half = Math.floor(limit / 2);
  return [...lines.slice(0, half), `… ${lines.length - 2 * half} more`, ...lines.slice(-half)];
}
