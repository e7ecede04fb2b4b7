/** Code whose meaning a pass of SWC changes, and Babel's plugin does not. They were found by running test262 on both. */
import { isFunction, type Node } from "../../languages/javascript/parse/ast";
import type { SourceFile } from "../babel/SourceFile";

interface Fault {
  passes: string[];
  description: string;
  /** Spares most files the parsing. */
  hint: RegExp;
  isIn(nodes: Node[]): boolean;
}

const isPattern = (node: Node) => node.type === "ObjectPattern" || node.type === "ArrayPattern";

const FAULTS: Fault[] = [
  {
    // It assigns to a variable that it has not declared.
    passes: ["destructuring"],
    description: "a pattern as the target of a loop",
    hint: /\bfor\s*(?:await\s*)?\(\s*[[{]/,
    isIn: (nodes) =>
      nodes.some(
        (node) => (node.type === "ForOfStatement" || node.type === "ForInStatement") && isPattern(node.left),
      ),
  },
  {
    // It gives the array that it has made of the value.
    passes: ["destructuring"],
    description: "the value of a destructuring assignment",
    hint: /\]\s*=(?![=>])/,
    isIn(nodes) {
      const unused = new Set<Node>();
      return nodes.some((node) => {
        if (node.type === "ExpressionStatement") unused.add(node.expression);
        if (node.type === "SequenceExpression") {
          for (const part of node.expressions.slice(0, unused.has(node) ? undefined : -1)) unused.add(part);
        }
        return node.type === "AssignmentExpression" && node.left.type === "ArrayPattern" && !unused.has(node);
      });
    },
  },
  {
    // It may refer to a variable that it has not declared.
    passes: ["object-super"],
    description: "super in an object",
    hint: /\bsuper\s*[.[]/,
    isIn(nodes) {
      const uses = nodes.filter((node) => node.type === "Super");
      const methods = nodes.filter(
        (node) => node.type === "Property" && (node.method || node.kind !== "init"),
      );
      return uses.some((use) => methods.some(({ start, end }) => start < use.start && use.end < end));
    },
  },
  {
    // It evaluates them at the first `next()`, and not at the call.
    passes: ["parameters", "destructuring"],
    description: "a generator with a pattern or default among its parameters",
    hint: /(?<![*/])\*\s*(?:[\w$#]*|\[.*\])\s*[(<]/,
    isIn: (nodes) =>
      nodes.some(
        (node) =>
          isFunction(node) &&
          node.generator &&
          node.params.some((parameter) => isPattern(parameter) || parameter.type === "AssignmentPattern"),
      ),
  },
];

export function findSwcFault(source: SourceFile, passes: string[]): string | undefined {
  const possible = FAULTS.filter((fault) => fault.passes.some((pass) => passes.includes(pass)));
  return possible.find(({ hint, isIn }) => hint.test(source.text) && isIn(source.nodes))?.description;
}
