// `parser.evaluateExpression`, and the hooks by which plugins add to what analysis can evaluate.
import { evaluate } from "../analyze/evaluate";
import { rangeOf, staticKey, type CallNode, type Node, type NodeOf } from "../parse/ast";
import { BasicEvaluatedExpression as Evaluated } from "./BasicEvaluatedExpression";
import type { HookedWalk } from "./HookedWalk";

export function askPlugins(walk: HookedWalk, node: Node): Evaluated | undefined {
  const { hooks, variables } = walk;
  const answer = hooks.evaluate.get(node.type)?.call(node);
  if (answer) return answer;
  switch (node.type) {
    case "UnaryExpression":
      return node.operator === "typeof"
        ? variables.callFor(hooks.evaluateTypeof, node.argument, node)
        : undefined;
    case "NewExpression":
      return variables.callFor(hooks.evaluateNewExpression, node.callee, node);
    case "CallExpression":
      return askAboutCall(walk, node);
    default: {
      const chain = variables.chainOf(node);
      const [root] = chain?.nodes ?? [];
      if (chain?.name !== undefined) return variables.callFor(hooks.evaluateIdentifier, node, node);
      if (root?.type !== "Identifier") return undefined;
      return hooks.evaluateDefinedIdentifier.get([root.name, ...chain!.members].join("."))?.call(node);
    }
  }
}

function askAboutCall(walk: HookedWalk, node: CallNode): Evaluated | undefined {
  const { callee } = node;
  if (callee.type === "MemberExpression") {
    const hook = walk.hooks.evaluateCallExpressionMember.get(staticKey(callee.property, callee.computed));
    const answer = hook?.call(node, evaluateExpression(walk, callee.object));
    if (answer) return answer;
  }
  return walk.variables.callFor(walk.hooks.evaluateCallExpression, callee, node);
}

export function evaluateExpression(walk: HookedWalk, node: Node): Evaluated {
  const result = askPlugins(walk, node) ?? evaluateByShape(walk, node);
  return result.setRange(result.range ?? rangeOf(node)).setExpression(node);
}

function evaluateByShape(walk: HookedWalk, node: Node): Evaluated {
  const value = evaluate(walk.analysis, node);
  const result = value ? Evaluated.fromValue(value) : new Evaluated();
  if (value?.kind === "constant") return result;
  const evaluateEach = (nodes: Node[]) => nodes.map((each) => evaluateExpression(walk, each));
  switch (node.type) {
    case "ArrayExpression": {
      const isPlain = node.elements.every((element) => element && element.type !== "SpreadElement");
      return isPlain ? result.setItems(evaluateEach(node.elements as Node[])) : result;
    }
    case "ConditionalExpression": {
      const outcome = evaluateExpression(walk, node.test).asBool();
      const branches = evaluateEach([node.consequent, node.alternate]);
      if (outcome !== undefined) return branches[outcome ? 0 : 1].setRange(rangeOf(node));
      return result.setOptions(branches.flatMap((branch) => branch.options ?? branch));
    }
    case "TemplateLiteral":
      return evaluateTemplate(result, node, evaluateEach(node.expressions));
    case "BinaryExpression":
      return node.operator === "+" ? evaluateSum(result, evaluateEach([node.left, node.right])) : result;
    default: {
      const chain = walk.variables.chainOf(node);
      if (chain?.name === undefined) return result;
      return result.setIdentifier(
        chain.name,
        chain.root.name,
        () => chain.members,
        () => chain.optionals,
        () => chain.ranges,
      );
    }
  }
}

function evaluateTemplate(
  result: Evaluated,
  node: NodeOf<"TemplateLiteral">,
  values: Evaluated[],
): Evaluated {
  const quasis = node.quasis.map((quasi) =>
    new Evaluated().setString(quasi.value.cooked!).setRange(rangeOf(quasi)),
  );
  const parts = quasis.flatMap((quasi, index) => [quasi, ...values.slice(index, index + 1)]);
  return result.setTemplateString(quasis, parts, "cooked");
}

/** A string with an unknown middle is "wrapped" in its known start and end. */
function evaluateSum(result: Evaluated, operands: Evaluated[]): Evaluated {
  const parts = operands.flatMap((operand) => {
    if (!operand.isWrapped()) return operand;
    return [operand.prefix ?? [], operand.wrappedInnerExpressions ?? [], operand.postfix ?? []].flat();
  });
  if (!operands.some((operand) => operand.isString() || operand.isWrapped())) return result;
  const prefix = parts[0].isString() ? parts.shift() : null;
  let postfix = null as Evaluated | null;
  while (parts.at(-1)?.isString()) {
    const last = parts.pop()!;
    const range: [number, number] = [last.range![0], (postfix ?? last).range![1]];
    postfix = new Evaluated().setString(last.string! + (postfix?.string ?? "")).setRange(range);
  }
  return result.setWrapped(prefix, postfix, parts);
}
