import { parseSync } from "oxc-parser";
import type { SyntaxTree } from "../javascript/parse/ast";
import { paysToTransferRaw } from "../javascript/parse/parse";
import type { Language } from "./language-of";
import type { TransformProblem } from "./transform";

export function parseTypescript(text: string, lang: Language | "dts"): SyntaxTree | TransformProblem {
  const rawTransfer = paysToTransferRaw(text);
  const tree = parseSync("module.ts", text, { lang, sourceType: "unambiguous", rawTransfer });
  const error = tree.errors.find(({ severity }) => String(severity) === "Error");
  if (!error) return tree;
  const [label] = error.labels;
  return {
    message: error.message,
    help: error.helpMessage ?? undefined,
    range: label && [label.start, label.end],
  };
}
