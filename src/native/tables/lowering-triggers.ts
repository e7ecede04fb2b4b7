/** How to find the code that lowering-faults.ts lists. A needless yes costs time, but a wrong no costs the bundle. */
import { type ClassNode, isFunction, type Node } from "../../languages/javascript/parse/ast";
import type { SourceFile } from "../babel/SourceFile";

export const isPattern = (node: Node) => node.type === "ObjectPattern" || node.type === "ArrayPattern";

const isLoop = (node: Node) => /^(?:For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type);
const isClass = (node: Node): node is ClassNode =>
  node.type === "ClassExpression" || node.type === "ClassDeclaration";
const isClosure = (node: Node) => isFunction(node) || isClass(node);
const contains = (outer: Node, inner: Node) => outer.start <= inner.start && inner.end <= outer.end;

/** Those inside the nearest function, innermost first. */
function ancestorsInFunction(file: SourceFile, node: Node): Node[] {
  const ancestors = file.ancestorsOf(node);
  const end = ancestors.findIndex(isFunction);
  return end < 0 ? ancestors : ancestors.slice(0, end);
}

function withoutTypes(node: Node): Node {
  return node.type.startsWith("TS") && "expression" in node ? withoutTypes(node.expression as Node) : node;
}

/** The variables that a pattern declares or assigns to. */
function namesIn(pattern: Node | null): string[] {
  const node = pattern && withoutTypes(pattern);
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "ObjectPattern":
      return node.properties.flatMap(namesIn);
    case "ArrayPattern":
      return node.elements.flatMap(namesIn);
    case "Property":
      return namesIn(node.value);
    case "AssignmentPattern":
      return namesIn(node.left);
    case "RestElement":
      return namesIn(node.argument);
    default:
      return [];
  }
}

function namesAssignedBy(node: Node): string[] {
  if (node.type === "UpdateExpression") return namesIn(node.argument);
  const assigns =
    node.type === "AssignmentExpression" || node.type === "ForInStatement" || node.type === "ForOfStatement";
  return assigns ? namesIn(node.left) : [];
}

export function hasVarInLoopWithClosure(file: SourceFile): boolean {
  const loopsAround = (node: Node) => ancestorsInFunction(file, node).filter(isLoop);
  const [withVar, withLet] = [new Set<Node>(), new Set<Node>()];
  for (const node of file.nodes) {
    if (node.type !== "VariableDeclaration" && node.type !== "ClassDeclaration") continue;
    const isVar = node.type === "VariableDeclaration" && node.kind === "var";
    for (const loop of loopsAround(node)) (isVar ? withVar : withLet).add(loop);
  }
  const loops = [...withVar].filter((loop) => withLet.has(loop));
  return loops.some((loop) => file.nodes.some((node) => isClosure(node) && contains(loop, node)));
}

/** As in `for (let i = 0, get = () => i; ; )`. */
export function hasClosureInLoopHead(file: SourceFile): boolean {
  return file.nodes.some((loop) => {
    if (loop.type !== "ForStatement" || loop.init?.type !== "VariableDeclaration") return false;
    if (loop.init.kind !== "let") return false;
    return file.nodes.some((node) => isClosure(node) && contains(loop, node) && node.end <= loop.body.start);
  });
}

export function hasClosureInCatchOfPausingLoop(file: SourceFile): boolean {
  return file.nodes.some((clause) => {
    if (clause.type !== "CatchClause" || !clause.param) return false;
    const owner = file.ancestorsOf(clause).find(isFunction);
    if (!(owner?.async || owner?.generator) || !ancestorsInFunction(file, clause).some(isLoop)) return false;
    return file.nodes.some((node) => isClosure(node) && contains(clause, node));
  });
}

/** Whether an expression reads something before `await` or `yield` that may be another value after it. */
export function readsOperandBeforePause(file: SourceFile): boolean {
  const changing = new Set(file.nodes.flatMap(namesAssignedBy));
  for (const node of file.nodes) {
    if (node.type === "ImportDeclaration") for (const { local } of node.specifiers) changing.add(local.name);
    if (node.type === "VariableDeclaration" && node.kind === "var") {
      for (const name of node.declarations.flatMap(({ id }) => namesIn(id))) changing.add(name);
    }
  }
  const isFixed = (node: Node) =>
    node.type === "Literal" ||
    node.type === "ThisExpression" ||
    (node.type === "Identifier" && !changing.has(node.name));
  const isMemberOfFixed = (node: Node) =>
    node.type === "MemberExpression" && isFixed(node.object) && (!node.computed || isFixed(node.property));

  const readsBefore = (node: Node, pause: Node): boolean => {
    const isEarlier = (part: Node) => part.end <= pause.start;
    const mayChange = (part: Node) => isEarlier(part) && !isFixed(part);
    switch (node.type) {
      case "BinaryExpression":
        return mayChange(node.left);
      case "TemplateLiteral":
        return node.expressions.some(mayChange);
      case "TaggedTemplateExpression":
        return mayChange(node.tag);
      case "MemberExpression":
        return mayChange(node.object);
      case "NewExpression":
        return mayChange(node.callee);
      case "CallExpression":
        return mayChange(node.callee) && !isMemberOfFixed(node.callee);
      case "AssignmentExpression":
        if (node.operator !== "=") return true;
        if (node.left.type === "Identifier" || isPattern(node.left)) return false;
        return !isMemberOfFixed(node.left);
      default:
        return false;
    }
  };
  return file.nodes.some(
    (pause) =>
      (pause.type === "AwaitExpression" || pause.type === "YieldExpression") &&
      ancestorsInFunction(file, pause).some((node) => readsBefore(node, pause)),
  );
}

export function assignsToConstant(file: SourceFile): boolean {
  const declarations = file.nodes.filter((node) => node.type === "VariableDeclaration");
  const declared = declarations.flatMap((node) =>
    node.declarations.flatMap(({ id }) => namesIn(id)).map((name) => ({ name, node })),
  );
  const constants = new Set(declared.flatMap(({ name, node }) => (node.kind === "const" ? name : [])));
  const blockOf = (node: Node) =>
    file.ancestorsOf(node).find(({ type }) => type !== "ExportNamedDeclaration");

  const isConstantAt = (use: Node, name: string): boolean => {
    const candidates = declared.filter((candidate) => candidate.name === name);
    const kinds = new Map(candidates.map(({ node }) => [blockOf(node), node.kind]));
    for (const scope of file.ancestorsOf(use)) {
      if (kinds.has(scope)) return kinds.get(scope) === "const";
      if (isFunction(scope) && scope.params.flatMap(namesIn).includes(name)) return false;
    }
    return false;
  };
  return file.nodes.some((node) =>
    namesAssignedBy(node).some((name) => constants.has(name) && isConstantAt(node, name)),
  );
}

/** As in `var { node, type } = node`. */
export function destructuresIntoItsSource(node: Node): boolean {
  if (node.type !== "VariableDeclarator" || !node.init || !isPattern(node.id)) return false;
  const source = withoutTypes(node.init);
  return source.type === "Identifier" && namesIn(node.id).includes(source.name);
}

/** As in `({ a, ...rest }, b = a) => {}`. */
export function hasExpressionAfterRestInParameters(file: SourceFile): boolean {
  return file.nodes.some((pattern) => {
    if (pattern.type !== "ObjectPattern" || pattern.properties.at(-1)?.type !== "RestElement") return false;
    const parameters: Node[] = file.ancestorsOf(pattern).find(isFunction)?.params ?? [];
    const index = parameters.findIndex((parameter) => contains(parameter, pattern));
    const later = index < 0 ? [] : parameters.slice(index + 1);
    const evaluates = (node: Node) =>
      node.type === "AssignmentPattern" || (node.type === "Property" && node.computed);
    return later.some((parameter) => file.nodes.some((node) => evaluates(node) && contains(parameter, node)));
  });
}

/** Lowering keeps such members, or the class itself, in variables beside the class. */
function needsVariables({ body }: ClassNode): boolean {
  return body.body.some((member) => {
    if (!("key" in member)) return member.type === "StaticBlock";
    if (member.key.type === "PrivateIdentifier") return true;
    return member.type !== "MethodDefinition" && (member.static || member.computed);
  });
}

export function isUnnamedClassWithVariables(node: Node): boolean {
  return node.type === "ClassExpression" && !node.id && needsVariables(node);
}

export function hasClassWithVariablesInLoop(file: SourceFile): boolean {
  return file.nodes.some(
    (node) => isClass(node) && needsVariables(node) && ancestorsInFunction(file, node).some(isLoop),
  );
}

export function hasSuperInAsyncField(file: SourceFile): boolean {
  return file.nodes.some((node) => {
    const ancestors = node.type === "Super" ? file.ancestorsOf(node) : [];
    const isInField = ancestors.some(({ type }) => type === "PropertyDefinition");
    return isInField && ancestors.some((outer) => isFunction(outer) && outer.async);
  });
}

/** As in `(a?.b)()`. */
export function callsChainInParentheses(node: Node): boolean {
  return node.type === "CallExpression" && withoutTypes(node.callee).type === "ChainExpression";
}
