// Ready-made taps, which plugins import from `webpack/lib/javascript/JavascriptParserHelpers`.
import type { DependencyLocation } from "../../../diagnostics/location";
import { WebpackError } from "../../../diagnostics/WebpackError";
import { rangeOf, type Node } from "../parse/ast";
import { BasicEvaluatedExpression } from "./BasicEvaluatedExpression";
import { ConstDependency } from "./ConstDependency";
import type { PluggableParser } from "./PluggableParser";

type Located = Node & { loc: DependencyLocation };

const at = (node: Node) => new BasicEvaluatedExpression().setRange(rangeOf(node));

export const approve = () => true;
export const skipTraversal = () => true;
export const evaluateToString = (value: string) => (node: Node) => at(node).setString(value);
export const evaluateToNumber = (value: number) => (node: Node) => at(node).setNumber(value);
export const evaluateToBoolean = (value: boolean) => (node: Node) => at(node).setBoolean(value);

export function evaluateToIdentifier(
  name: string,
  rootInfo: string,
  getMembers: () => string[],
  truthy?: boolean | null,
) {
  return (node: Node) => {
    const result = at(node).setIdentifier(name, rootInfo, getMembers).setSideEffects(false);
    if (truthy === null) return result.setNullish(true);
    if (truthy === undefined) return result;
    return truthy ? result.setTruthy() : result.setFalsy();
  };
}

export function toConstantDependency(parser: PluggableParser, code: string, runtimeRequirements?: string[]) {
  return (node: Located) => {
    const dependency = new ConstDependency(code, rangeOf(node), runtimeRequirements);
    dependency.loc = node.loc;
    parser.state!.module.addPresentationalDependency(dependency);
    return true;
  };
}

export function expressionIsUnsupported(parser: PluggableParser, message: string) {
  return (node: Located) => {
    parser.state!.module.addWarning(Object.assign(new WebpackError(message), { loc: node.loc }));
    return toConstantDependency(parser, "(void 0)")(node);
  };
}
