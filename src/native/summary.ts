import { countOf } from "../diagnostics/format";
import type { NativeTally } from "./record";

const MOST_REASONS = 3;

/** One line for what was replaced, and one for what was not. */
export function describeTallies(tallies: NativeTally[]): string {
  const byTool = (isReplaced: boolean) => {
    const chosen = tallies.filter((tally) => tally.isReplaced === isReplaced);
    const tools = [...new Set(chosen.map(({ tool }) => tool))];
    return tools.map((tool) => describeTool(chosen.filter((tally) => tally.tool === tool))).join(", ");
  };
  const replaced = byTool(true);
  const kept = byTool(false);
  if (!replaced && !kept) return "Native: found no tool to replace";
  return [replaced && `Native: replaced ${replaced}`, kept && `Native: did not replace ${kept}`]
    .filter(Boolean)
    .join("\n");
}

function describeTool(tallies: NativeTally[]): string {
  const total = tallies.reduce((sum, { files }) => sum + files, 0);
  const explained = tallies.filter(({ reason }) => reason).sort((a, b) => b.files - a.files);
  const reasons = explained.slice(0, MOST_REASONS).map(({ reason, files, example }) => {
    if (files === 1) return `${example}: ${reason}`;
    return files === total ? reason : `${files}: ${reason}`;
  });
  if (explained.length > MOST_REASONS) reasons.push(countOf(explained.length - MOST_REASONS, "other reason"));
  const note = reasons.length > 0 ? ` (${reasons.join("; ")})` : "";
  return `${tallies[0].tool} for ${countOf(total, "file")}${note}`;
}
