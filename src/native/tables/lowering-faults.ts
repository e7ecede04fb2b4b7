/** Code whose meaning oxc or SWC changes in lowering it. Such a file goes to Babel, or to the project's TypeScript. */
import { isFunction, type Node } from "../../languages/javascript/parse/ast";
import type { SourceFile } from "../babel/SourceFile";
import { CLASS } from "./babel-triggers";
import * as when from "./lowering-triggers";
import { isPattern } from "./lowering-triggers";

interface Fault {
  /** It shows when one of these passes of SWC lowers ES2015, */
  passes?: string[];
  /** or when the syntax of this edition is lowered. */
  edition?: number;
  description: string;
  /** The text of such a file matches them all, which spares other files the parsing. */
  hints: RegExp[];
  isIn(file: SourceFile): boolean;
}

const LOOP = /\b(?:for|while)\s*(?:[(/]|await\b)/;

const FAULTS: Fault[] = [
  {
    // It assigns to a variable that it has not declared.
    passes: ["destructuring"],
    description: "a pattern as the target of a loop",
    hints: [/\bfor\s*(?:await\s*)?\(\s*[[{]/],
    isIn: ({ nodes }) =>
      nodes.some(
        (node) => (node.type === "ForOfStatement" || node.type === "ForInStatement") && isPattern(node.left),
      ),
  },
  {
    // It gives the array that it has made of the value.
    passes: ["destructuring"],
    description: "the value of a destructuring assignment",
    hints: [/\]\s*=(?![=>])/],
    isIn({ nodes }) {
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
    hints: [/\bsuper\s*[.[]/],
    isIn({ nodes }) {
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
    hints: [/(?<![*/])\*\s*(?:[\w$#]*|\[.*\])\s*[(<]/],
    isIn: ({ nodes }) =>
      nodes.some(
        (node) =>
          isFunction(node) &&
          node.generator &&
          node.params.some((parameter) => isPattern(parameter) || parameter.type === "AssignmentPattern"),
      ),
  },
  {
    // The variable stays in the function that it makes of the loop's body.
    passes: ["block-scoping"],
    description: "a var in a loop that has a closure",
    hints: [/\bvar\b/, LOOP, /\b(?:let|const|class)\b/],
    isIn: when.hasVarInLoopWithClosure,
  },
  {
    // All rounds share the variable that it sees.
    passes: ["block-scoping"],
    description: "a closure in the head of a loop",
    hints: [/\bfor\s*\(\s*let\b/],
    isIn: when.hasClosureInLoopHead,
  },
  {
    // It does not throw.
    passes: ["block-scoping"],
    description: "an assignment to a constant",
    hints: [/\bconst\b/],
    isIn: when.assignsToConstant,
  },
  {
    // In `a + await b`, it reads `a` last.
    passes: ["regenerator"],
    description: "an operand before await or yield",
    hints: [/\b(?:await|yield)\b/],
    isIn: when.readsOperandBeforePause,
  },
  {
    // All rounds share the caught value.
    passes: ["regenerator"],
    description: "a closure in a catch, in a loop that can pause",
    hints: [/\b(?:async|yield)\b|\*/, /\bcatch\b/, LOOP],
    isIn: when.hasClosureInCatchOfPausingLoop,
  },
  {
    // It reads the later properties from the new value.
    passes: ["destructuring"],
    description: "a pattern that declares the variable it reads",
    hints: [/\bvar\b/],
    isIn: ({ nodes }) => nodes.some(when.destructuresIntoItsSource),
  },
  {
    // The pattern moves into the body, where later parameters cannot see its names.
    edition: 2018,
    description: "a default after an object rest among parameters",
    hints: [/\.\.\.[^.}]+\}\s*(?:[,:=?\]}]|\/[/*])/],
    isIn: when.hasExpressionAfterRestInParameters,
  },
  {
    // The call may lose its `this`.
    edition: 2020,
    description: "a call of an optional chain in parentheses",
    hints: [/\?\./, /\)[\s!]*(?:\?\.)?\(/],
    isIn: ({ nodes }) => nodes.some(when.callsChainInParentheses),
  },
  {
    // The class is named after a temporary variable, or not at all.
    edition: 2022,
    description: "a class without a name that has static, private or computed members",
    hints: [/\bclass\s*(?:[{</]|extends\b|implements\b)/],
    isIn: ({ nodes }) => nodes.some(when.isUnnamedClassWithVariables),
  },
  {
    // The classes of all rounds share one set of temporary variables.
    edition: 2022,
    description: "a class in a loop that has static, private or computed members",
    hints: [CLASS, LOOP],
    isIn: when.hasClassWithVariablesInLoop,
  },
  {
    // The function does not return its promise.
    edition: 2017,
    description: "super in an async function in a field",
    hints: [/\bsuper\s*[.[]/, /\basync\b/],
    isIn: when.hasSuperInAsyncField,
  },
];

/** `oldestEdition` is the oldest after ES2015 whose syntax is lowered. */
export function findLoweringFault(
  source: SourceFile,
  oldestEdition: number,
  swcPasses: string[] = [],
): string | undefined {
  const applies = ({ edition, passes = [] }: Fault) =>
    edition ? edition >= oldestEdition : passes.some((pass) => swcPasses.includes(pass));
  const fault = FAULTS.filter(applies).find(
    ({ hints, isIn }) => hints.every((hint) => hint.test(source.text)) && isIn(source),
  );
  return fault && `lowering ${fault.description}`;
}
