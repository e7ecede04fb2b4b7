import { parseSync, rawTransferSupported, type OxcError } from "oxc-parser";
import { SourceSyntaxError, type SourceType, type SyntaxTree, GOALS } from "./ast";

const OPTIONS = { lang: "js", preserveParens: false, showSemanticErrors: true } as const;

/** Raw transfer reserves gigabytes of address space, which a `ulimit -v` refuses. Only trying tells. */
export function canTransferRaw(): boolean {
  try {
    return (
      rawTransferSupported() &&
      parseSync("probe.js", "", { ...OPTIONS, rawTransfer: true }).errors.length === 0
    );
  } catch {
    return false;
  }
}

export function parseWithOxc(source: string, sourceType: SourceType, rawTransfer: boolean): SyntaxTree {
  let firstError: OxcError | undefined;
  for (const goal of GOALS[sourceType]) {
    const result = parseSync("module.js", source, { ...OPTIONS, sourceType: goal, rawTransfer });
    const error = result.errors.find(({ severity }) => (severity as string) === "Error");
    if (!error) return result;
    firstError ??= error;
  }
  // Of two labels, the first is context, such as the earlier declaration of a name.
  const { start, end } = firstError!.labels.toSorted((a, b) => b.start - a.start)[0] ?? { start: 0, end: 0 };
  throw new SourceSyntaxError(firstError!.message, [start, end]);
}
