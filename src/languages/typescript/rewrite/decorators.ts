/** Prepares `experimentalDecorators`, so that oxc calls them in the order and with the metadata that tsc would. */
import { type ClassNode, type Node, type NodeOf, staticKey } from "../../javascript/parse/ast";
import type { TypeKind } from "./Evaluator";
import type { RewriteContext } from "./RewriteContext";
import { pathOfEntity, type Scope } from "./scopes";

type Member = ClassNode["body"]["body"][number];
type Field = NodeOf<"PropertyDefinition">;
type Method = NodeOf<"MethodDefinition">;

const PLAIN_TYPES: Partial<Record<TypeKind, string>> = {
  array: "unknown[]",
  function: "() => void",
  object: "unknown",
  unsure: "unknown",
};

interface Annotation {
  type: Node;
  /** For a rest parameter, metadata holds the type of one element. */
  isRest?: boolean;
}

export interface DescribedType {
  type: Node;
  scope: Scope;
  kind: TypeKind;
  /** The parts of the class's name. */
  path: string[];
}

export function arrangeDecorators(file: RewriteContext): void {
  // The expression may be rewritten to one that needs parentheses.
  for (const { start, end, expression } of file.binder.decorators) {
    file.edits.replace({ start, end: expression.start }, "@(");
    file.edits.close(end, ")");
  }
  for (const { node } of file.binder.classes) {
    moveStaticsLast(file, node.body.body);
    if (file.settings.assignsFields) for (const member of node.body.body) arrangeAssignedField(file, member);
    if (file.settings.hasMetadata) moveToSetters(file, node.body.body);
  }
}

/** tsc decorates the members of instances first. */
function moveStaticsLast({ edits }: RewriteContext, members: Member[]): void {
  const isStatic = (member: Member) => member.type === "StaticBlock" || member.static;
  const last = members.findLast((member) => !isStatic(member) && isDecorated(member));
  const statics = members.filter((member) => last && isStatic(member) && member.start < last.start);
  if (statics.some(isDecorated)) for (const member of statics) edits.move(member, last!.end, ";");
}

function arrangeAssignedField(file: RewriteContext, member: Member): void {
  if (member.type !== "PropertyDefinition" || !isDecorated(member)) return;
  if (member.computed || member.key.type === "Literal") decorateStandIn(file, member);
  else if (member.static) splitStaticField(file, member);
}

/**
 * oxc passes null as the key to the decorators of `[key] = 1` or `"a-b" = 1`. So the decorators and the type are
 * moved to a dummy field that emits no code, and the dummy's name is replaced by the real key in oxc's output.
 */
function decorateStandIn(file: RewriteContext, member: Field): void {
  const { edits, text } = file;
  const { key, typeAnnotation } = member;
  const name = file.freshName("decoratedKey");
  if (key.type === "Literal") {
    file.decoratedKeys.set(name, text.slice(key.start, key.end));
  } else {
    file.decoratedKeys.set(name, name);
    file.epilogue += `var ${name};`;
    edits.insert(key.start, `${name} = (`);
    edits.close(key.end, ")");
  }
  const place = member.decorators.at(-1)!.end;
  edits.insert(place, `${member.static ? " static" : ""} ${name}`);
  if (typeAnnotation) {
    const { start } = typeAnnotation;
    edits.move(typeAnnotation, place, "");
    // A field with `!` must have a type.
    edits.replace({ start: start - 1, end: start }, `${text[start - 1]}: any`);
  }
  edits.insert(place, ";");
}

/** oxc loses the decorators of a static field that it assigns. So the value goes to a static block. */
function splitStaticField({ edits, text }: RewriteContext, member: Field): void {
  if (!member.value) return;
  const key = text.slice(member.key.start, member.key.end);
  const start = text.lastIndexOf("=", member.value.start);
  edits.replace({ start, end: start + 1 }, `; static { this.${key} =`);
  edits.close(member.value.end, " }");
}

/** The metadata of a getter is that of its setter, if it has one. */
function moveToSetters({ edits }: RewriteContext, members: Member[]): void {
  const methods = members.filter(
    (member) => member.type === "MethodDefinition" && !member.static,
  ) as Method[];
  for (const getter of methods.filter(({ kind }) => kind === "get")) {
    const setter = setterFor(getter, methods);
    if (!setter || getter.decorators.length === 0 || annotationsOfMethod(setter).length === 0) continue;
    edits.move({ start: getter.decorators[0].start, end: getter.decorators.at(-1)!.end }, setter.start, " ");
  }
}

function setterFor(getter: Method, members: Member[]): Method | undefined {
  const key = getter.kind === "get" ? staticKey(getter.key, getter.computed) : undefined;
  return (members as Method[]).find(
    (member) => key !== undefined && member.kind === "set" && staticKey(member.key, member.computed) === key,
  );
}

function isDecorated(member: Member): boolean {
  if ("decorators" in member && member.decorators.length > 0) return true;
  return (
    member.type === "MethodDefinition" && member.value.params.some(({ decorators }) => decorators?.length)
  );
}

export function describeDecoratedTypes({ binder, evaluator }: RewriteContext): DescribedType[] {
  return binder.classes.flatMap(({ node, scope }) =>
    annotationsOf(node).map(({ type, isRest }) => {
      const described = isRest ? elementOf(type) : type;
      const [kind, name] = described ? evaluator.describeType(described, scope) : ["object" as const];
      return { type, scope, kind, path: kind === "class" ? pathOfEntity(name!) : [] };
    }),
  );
}

/** oxc does not resolve types, so the annotation is replaced by the simple type that it resolves to. */
export function simplifyType(file: RewriteContext, { type, scope, kind, path }: DescribedType): void {
  let code = PLAIN_TYPES[kind] ?? kind;
  if (kind === "class") {
    const root = scope.lookUp(path[0], path.length > 1 ? "namespace" : "type");
    code = [(root && file.accessTo(...root)) ?? path[0], ...path.slice(1)].join(".");
  }
  file.edits.replace(type, code);
}

function annotationsOf({ body, decorators }: ClassNode): Annotation[] {
  const described = new Set(body.body.filter(isDecorated));
  for (const member of body.body) {
    if (member.type !== "MethodDefinition") continue;
    if (member.kind === "constructor" && decorators.length > 0) described.add(member);
    const setter = described.has(member) && setterFor(member, body.body);
    if (setter) described.add(setter);
  }
  return [...described].flatMap((member) => {
    if (member.type === "MethodDefinition") return annotationsOfMethod(member);
    const type = "typeAnnotation" in member && member.typeAnnotation?.typeAnnotation;
    return type ? [{ type }] : [];
  });
}

function annotationsOfMethod({ value: { params, returnType } }: Method): Annotation[] {
  const annotations: Annotation[] = returnType ? [{ type: returnType.typeAnnotation }] : [];
  for (const given of params) {
    const parameter = given.type === "TSParameterProperty" ? given.parameter : given;
    const { typeAnnotation } = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    const isRest = parameter.type === "RestElement";
    if (typeAnnotation) annotations.push({ type: typeAnnotation.typeAnnotation, isRest });
  }
  return annotations;
}

function elementOf(type: Node): Node | undefined {
  if (type.type === "TSArrayType") return type.elementType;
  return type.type === "TSTypeReference" ? type.typeArguments?.params[0] : undefined;
}
