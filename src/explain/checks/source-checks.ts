// The checks that read syntax. They parse a module again, so that a build without them records nothing for them.
import { LineIndex } from "../../diagnostics/location";
import type { Module } from "../../graph/Module";
import { type Node, SourceSyntaxError, type SyntaxTree } from "../../languages/javascript/parse/ast";
import { parse } from "../../languages/javascript/parse/parse";
import { PositionFinder } from "../../stats/PositionFinder";
import { placeOf } from "../answer/reasons";
import type { CheckedBuild, CheckedModule } from "./CheckedBuild";

const PURE_ANNOTATION = /^[\s*]*[#@]__PURE__\s*$/;
const SPACE_COMMENTS_AND_PARENTHESES = /(?:[\s(]|\/\*[^]*?\*\/|\/\/.*)*/y;
const ANNOTATABLE = ["CallExpression", "NewExpression", "TaggedTemplateExpression"];

/** Undefined for a module that is not JavaScript, does not parse, or holds none of the `words`. */
export function parseIfMentioning(
  module: Module,
  words: string[],
): (SyntaxTree & { text: string }) | undefined {
  const text = module.type.startsWith("javascript/") && module.originalSource()?.source().toString();
  if (!text || !words.some((word) => text.includes(word))) return undefined;
  try {
    return { ...parse(text, "auto", "auto"), text };
  } catch (error) {
    if (error instanceof SourceSyntaxError) return undefined;
    throw error;
  }
}

/** Every node under `root`, but for those in the properties that `skips` names. */
export function nodesOf(root: Node, skips?: (node: Node, property: string) => boolean): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const [property, value] of Object.entries(node)) {
      if (typeof value !== "object" || skips?.(node, property)) continue;
      for (const child of [value].flat()) if (typeof child?.type === "string") nodes.push(child);
    }
  }
  return nodes;
}

function placesOf(build: CheckedBuild, { module, name }: CheckedModule, text: string, offsets: number[]) {
  const lines = new LineIndex(text);
  const positions = new PositionFinder(module, build.compilation.inputFileSystem);
  return offsets
    .sort((a, b) => a - b)
    .map((offset) => placeOf(name, positions.find(lines.locate([offset, offset]))?.location.start.line));
}

function hasOwnThis({ type }: Node, property: string): boolean {
  if (type === "PropertyDefinition" || type === "AccessorProperty") return property === "value";
  return type === "FunctionDeclaration" || type === "FunctionExpression" || type === "StaticBlock";
}

export function topLevelThis(build: CheckedBuild): string[] {
  const places = build.included.flatMap((module) => {
    const tree = module.format === "esm" && parseIfMentioning(module.module, ["this"]);
    if (!tree) return [];
    const reads = nodesOf(tree.program, hasOwnThis).filter(({ type }) => type === "ThisExpression");
    const offsets = reads.map(({ start }) => start);
    return placesOf(build, module, tree.text, offsets);
  });
  return [...new Set(places)];
}

export function pureAnnotations(build: CheckedBuild): string[] {
  return build.included.flatMap((module) => {
    const tree = parseIfMentioning(module.module, ["__PURE__"]);
    if (!tree) return [];
    const calls = nodesOf(tree.program).filter(({ type }) => ANNOTATABLE.includes(type));
    const callStarts = new Set(calls.map(({ start }) => codeStartFrom(tree.text, start)));
    const offsets = tree.comments
      .filter(
        ({ value, end }) => PURE_ANNOTATION.test(value) && !callStarts.has(codeStartFrom(tree.text, end)),
      )
      .map(({ start }) => start);
    return placesOf(build, module, tree.text, offsets);
  });
}

function codeStartFrom(text: string, offset: number): number {
  SPACE_COMMENTS_AND_PARENTHESES.lastIndex = offset;
  return offset + SPACE_COMMENTS_AND_PARENTHESES.exec(text)![0].length;
}
