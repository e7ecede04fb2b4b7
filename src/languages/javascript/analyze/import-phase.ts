import { deferWithoutNamespace, importPhaseIsOff } from "../../../diagnostics/catalogue/javascript";
import type { ImportPhase } from "../../../graph/ModuleDependency";
import { type Node, rangeOf } from "../parse/ast";
import type { Analysis } from "./Analysis";
import { type MagicOptions, readMagicComments } from "./syntax/requests/magic-comments";

/** The phase that an import asks for, by its syntax or by a comment. `magic` is for comments that were read already. */
export function readPhase(analysis: Analysis, node: Node, magic?: MagicOptions): ImportPhase | undefined {
  const { options } = analysis.settings;
  const { phase } = node as { phase?: ImportPhase | null };
  if (phase && !options[`${phase}Import`]) analysis.report("error", importPhaseIsOff(phase), node);
  if (phase) return phase;
  if (!options.deferImport && !options.sourceImport) return undefined;
  const { webpackDefer, webpackSource } = magic ?? readMagicComments(analysis, rangeOf(node));
  if (webpackDefer && options.deferImport) {
    if (canBeDeferred(node)) return "defer";
    analysis.report("error", deferWithoutNamespace(), node);
  }
  return webpackSource && options.sourceImport ? "source" : undefined;
}

function canBeDeferred(node: Node): boolean {
  if (node.type !== "ImportDeclaration") return !node.type.startsWith("Export");
  return node.specifiers.length === 1 && node.specifiers[0].type === "ImportNamespaceSpecifier";
}
