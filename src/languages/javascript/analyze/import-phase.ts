import { importPhaseIsOff } from "../../../diagnostics/catalogue/javascript";
import type { Node } from "../parse/ast";
import type { Analysis } from "./Analysis";

/** "source" for `import source` and `import.source()`. A deferred import is treated as an ordinary one. */
export function readPhase(analysis: Analysis, node: Node): "source" | undefined {
  const { phase } = node as { phase?: "source" | "defer" | null };
  if (phase && !analysis.settings.options[`${phase}Import`])
    analysis.report("error", importPhaseIsOff(phase), node);
  return phase === "source" ? phase : undefined;
}
