/** Enums, namespaces, aliases, and the exports that are members of an object, as JavaScript. */
import { type Node, type NodeOf, staticKey } from "../../javascript/parse/ast";
import { type Block, withoutWrappers } from "./Binder";
import { codeOf } from "./Evaluator";
import { memberOf, type RewriteContext } from "./RewriteContext";
import { isInstantiated, Name, pathOfEntity, type Scope } from "./scopes";

/** For the statements of a module or a namespace. */
export function rewriteStatement(file: RewriteContext, statement: Node, scope: Scope): void {
  const node = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
  const holder = file.exportsVariableOf(scope);
  if (node.type === "TSImportEqualsDeclaration") return rewriteAlias(file, statement, node, scope);
  if (emitsNothing(node)) {
    // In an ES module, oxc needs them to tell which exports are types.
    if (holder) file.remove(statement);
    return;
  }
  if (node.type === "TSModuleDeclaration") return rewriteNamespace(file, statement, node);
  if (node.type === "TSEnumDeclaration") return rewriteEnum(file, statement, node);
  if (!holder || node === statement) return;
  if (node.type === "VariableDeclaration") return assignVariables(file, statement, node, holder);
  file.removeExportKeywords(statement, node);
  if (node.type === "ClassDeclaration" || (node.type === "FunctionDeclaration" && scope.parent)) {
    file.edits.insert(node.end, ` ${memberOf(holder, node.id!.name)} = ${node.id!.name};`);
  }
}

/** An ambient const enum gets an object too, for the reads whose values are not known here. */
export function emitsNothing(node: Node): boolean {
  if (node.type === "TSEnumDeclaration") return node.declare && !node.const;
  if (("declare" in node && node.declare) || node.type === "TSDeclareFunction") return true;
  return !isInstantiated(node);
}

/** `export let a = 1, { b } = c` becomes `N.a = 1; ({ b: N.b } = c);`. The names in a pattern are references. */
function assignVariables(
  { edits }: RewriteContext,
  statement: Node,
  { declarations }: NodeOf<"VariableDeclaration">,
  holder: string,
): void {
  let position = statement.start;
  let closing = "";
  for (const { id, init, start, end } of declarations) {
    edits.replace({ start: position, end: start }, `${closing};`);
    position = end;
    closing = "";
    if (!init) {
      edits.replace({ start, end }, "");
    } else if (id.type !== "Identifier") {
      edits.insert(start, "(");
      if (id.typeAnnotation) edits.replace(id.typeAnnotation, "");
      closing = ")";
    } else if (holder === "exports" && /Function|Class/.test(withoutWrappers(init).type)) {
      // The variable gives the function its name.
      edits.insert(start, "var ");
      closing = `; ${memberOf(holder, id.name)} = ${id.name}`;
    } else {
      edits.replace(id, memberOf(holder, id.name));
    }
  }
  edits.replace({ start: position, end: statement.end }, `${closing};`);
}

/** Whether `import a = b.c` or `import a = require("b")` leaves code. */
export function isAliasKept(
  file: RewriteContext,
  node: NodeOf<"TSImportEqualsDeclaration">,
  name: Name,
): boolean {
  if (node.importKind === "type") return false;
  if (!name.owner && name.uses === 0 && file.settings.unusedImports !== "names") return false;
  if (name.imported) return true;
  const target = name.declarations[0].scope.follow(pathOfEntity(node.moduleReference), "namespace");
  return !(target instanceof Name) || target.has("value");
}

function rewriteAlias(
  file: RewriteContext,
  statement: Node,
  node: NodeOf<"TSImportEqualsDeclaration">,
  scope: Scope,
): void {
  const [name] = scope.lookUp(node.id.name, "value")!;
  if (!isAliasKept(file, node, name)) return file.remove(statement);
  if (name.imported) file.commonJsSyntax ??= statement;
  const variable = `${name.owner ? "export " : ""}var ${name.text}`;
  const [first, ...rest] = pathOfEntity(node.moduleReference);
  const root = scope.lookUp(first, "namespace");
  const value = name.imported
    ? `require(${JSON.stringify(name.imported.request)})`
    : [(root && file.accessTo(...root)) ?? first, ...rest].join(".");
  file.edits.replace(statement, `${file.accessTo(name, scope) ?? variable} = ${value};`);
}

function rewriteNamespace(file: RewriteContext, statement: Node, node: NodeOf<"TSModuleDeclaration">): void {
  const blocks = file.binder.blocks.get(node)!;
  const wrappers = blocks.map((block) => wrapperOf(file, node, block));
  const body = node.body!;
  const opening = wrappers.map(([text]) => text).join(" ");
  file.edits.replace({ start: statement.start, end: body.start + 1 }, opening);
  for (const inner of body.body) rewriteStatement(file, inner, blocks.at(-1)!.inner);
  const closing = wrappers.map(([, text]) => text).reverse();
  file.edits.replace({ start: body.end - 1, end: statement.end }, closing.join(" "));
}

/** The code around a block, which hands it the object that all declarations of the name share. */
function wrapperOf(file: RewriteContext, node: Node, { name, outer, inner }: Block): [string, string] {
  const { text } = name;
  const holder = name.owner && file.exportsVariableOf(outer);
  let object = `${text} || (${text} = {})`;
  if (holder) object = `${text} = ${holder}.${text} || (${holder}.${text} = {})`;
  const first = name.declarations.find((each) => each.scope === outer && !emitsNothing(each.node));
  const variable = first?.node === node ? `${keywordsOf(file, name, outer)} ${text}` : "";
  return [`${variable}; (function (${file.exportsVariableOf(inner)}) {`, `})(${object});`];
}

function keywordsOf(file: RewriteContext, name: Name, scope: Scope): string {
  if (name.owner && !file.exportsVariableOf(scope)) return "export var";
  return scope.holdsVars ? "var" : "let";
}

export function rewriteEnum(file: RewriteContext, statement: Node, node: NodeOf<"TSEnumDeclaration">): void {
  const [block] = file.binder.blocks.get(node)!;
  const { name, outer, inner } = block;
  const holder = file.exportsVariableOf(inner)!;
  const { members } = node.body;
  const values = members.map((member) => file.evaluator.valueOfMember(member, inner));

  let [opening, closing] = wrapperOf(file, node, block);
  const standsAlone = name.declarations.length === 1 && !(name.owner && file.exportsVariableOf(outer));
  if (standsAlone && !values.includes(undefined)) {
    // In this form, an enum that nothing uses is shaken out.
    opening = `${keywordsOf(file, name, outer)} ${name.text} = /* @__PURE__ */ (function (${holder}) {`;
    closing = `return ${holder}; })({});`;
  }

  let position = statement.start;
  let pending = opening;
  const flushUpTo = (end: number) => file.edits.replace({ start: position, end }, pending);
  for (const [index, member] of members.entries()) {
    const key = codeOf(staticKey(member.id, false)!);
    const value = values[index];
    const isString =
      typeof value === "string" || (value === undefined && isWrittenAsString(member.initializer));
    // Only a number can be looked up by its value. Which of the two another file gives shows at run time.
    const mayBeString = value === undefined && !file.settings.isIsolated;
    const slot = `${holder}[${key}]`;
    let [before, after] = [`${holder}[${slot} = `, `] = ${key};`];
    if (isString) [before, after] = [`${slot} = `, ";"];
    else if (mayBeString)
      [before, after] = [`if (typeof (${slot} = `, `) !== "string") ${holder}[${slot}] = ${key};`];

    flushUpTo(member.start);
    if (value === undefined && member.initializer) {
      file.edits.replace({ start: member.start, end: member.initializer.start }, before);
      pending = after;
    } else {
      const previous = () => `${memberOf(holder, staticKey(members[index - 1].id, false)!)} + 1`;
      file.edits.replace(member, before + (value === undefined ? previous() : codeOf(value)) + after);
      pending = "";
    }
    position = member.end;
  }
  pending += ` ${closing}`;
  flushUpTo(statement.end);
}

function isWrittenAsString(expression: Node | null): boolean {
  const node = expression && withoutWrappers(expression);
  if (node?.type === "BinaryExpression") {
    return node.operator === "+" && (isWrittenAsString(node.left) || isWrittenAsString(node.right));
  }
  return node?.type === "TemplateLiteral" || (node?.type === "Literal" && typeof node.value === "string");
}
