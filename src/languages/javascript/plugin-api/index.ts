// What is loaded only once a plugin reaches for the parser's hooks, or brings a parser of its own.
export { evaluateExpression } from "./evaluation";
export { HookedWalk } from "./HookedWalk";
export { createParserHooks } from "./parser-hooks";
export { parseWithOption, withPositions } from "./public-tree";
