/**
 * A classic script may give the page globals: `function start() {}`, or a UMD library such as jQuery. As a module it
 * would keep them to itself. So if it asks nothing of the bundler, its file is its own text, with no runtime around it.
 */
import type { Module } from "../../../graph/Module";
import { factsOf } from "../../javascript/link/module-facts";
import { SourceSyntaxError } from "../../javascript/parse/ast";
import { parse } from "../../javascript/parse/parse";

const ASKS_FOR_MODULE_SYSTEM = /\btypeof\s+(?:module|exports|define)\b/;

export function isGlobalScript(module: Module): boolean {
  const facts = factsOf(module);
  const hasRequests = module.getAllDependencies().some((each) => "request" in each && each.request !== "");
  if (!facts || hasRequests || module.blocks.length > 0) return false;
  const code = module.originalSource()!.source().toString();
  const statements = topLevelStatementsOf(code);
  if (!statements || statements.some((type) => /^(?:Import|Export)/.test(type))) return false;
  if (ASKS_FOR_MODULE_SYSTEM.test(code) || facts.runtimeRequirements.includes("top-level-this-exports"))
    return true;
  // An edit is something that the bundler fills in, such as a value of DefinePlugin.
  const needsBundler = facts.edits.length > 0 || facts.runtimeRequirements.length > 0;
  return !needsBundler && statements.some((type) => type.endsWith("Declaration"));
}

/** Undefined if the code is valid only as a module. */
function topLevelStatementsOf(code: string): string[] | undefined {
  try {
    return parse(code, "script", "auto").program.body.map(({ type }) => type);
  } catch (error) {
    if (error instanceof SourceSyntaxError) return undefined;
    throw error;
  }
}
