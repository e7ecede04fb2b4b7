/**
 * Turns TypeScript into simpler TypeScript, for oxc to strip. What oxc would compile otherwise than tsc does is done
 * here: namespaces, enums, aliases, CommonJS and the types in metadata.
 */
import type { Range } from "../../../diagnostics/location";
import { type Comment, type Node, type Program, rangeOf } from "../../javascript/parse/ast";
import type { EmitSettings } from "../emit-settings";
import { Binder, isEsModuleSyntax, nameOf, type Reference } from "./Binder";
import { CommonJsModule, isExportAssignment, valueSpecifiersOf } from "./CommonJsModule";
import { emitsNothing, isAliasKept, rewriteEnum, rewriteStatement } from "./declarations";
import { type Answer, Evaluator, type Question } from "./Evaluator";
import { arrangeDecorators, describeDecoratedTypes, simplifyType } from "./decorators";
import { RewriteContext } from "./RewriteContext";
import { type Meaning, pathOfEntity, type Scope } from "./scopes";

export interface Rewritten {
  file: RewriteContext;
  /** The types whose metadata is Object here, and may be something else under tsc. */
  unsureTypes: Range[];
}

export function rewrite(
  text: string,
  { program, comments }: { program: Program; comments: Comment[] },
  settings: EmitSettings,
  ask: (question: Question) => Answer,
): Rewritten {
  const binder = new Binder(program, false);
  const isModule = settings.forcesModule || !binder.isScript;
  const isCommonJs = settings.format === "commonjs" || program.body.some(isExportAssignment);
  const file = new RewriteContext(text, binder, new Evaluator(ask, settings), settings, isCommonJs);

  const references = binder.references.filter((reference) => !inlineConstant(file, reference));
  const types = settings.hasMetadata ? describeDecoratedTypes(file) : [];
  const jsxNames = binder.hasJsx ? jsxNamesOf(settings, comments) : [];
  for (const { node, scope } of references) countUse(scope, node.name, "value");
  for (const { path, scope } of types) countUse(scope, path[0], path.length > 1 ? "namespace" : "type");
  for (const name of jsxNames) countUse(binder.top, name, "value");
  countUsesByStatements(file, program.body, binder.top);

  const commonJs = isCommonJs ? new CommonJsModule(file, program, jsxNames) : undefined;
  commonJs?.nameImports();
  for (const reference of references) rewriteReference(file, reference);
  for (const type of types) simplifyType(file, type);
  if (settings.hasLegacyDecorators) arrangeDecorators(file);
  // Those of modules and namespaces are rewritten with their statements.
  for (const [node, [{ outer }]] of binder.blocks) {
    if (node.type === "TSEnumDeclaration" && !outer.container && !emitsNothing(node))
      rewriteEnum(file, node, node);
  }

  let prologue = "";
  if (commonJs) prologue = commonJs.rewrite();
  else for (const statement of program.body) rewriteInEsModule(file, statement);
  const isEsModule = !isCommonJs && (settings.forcesModule || program.body.some(isEsModuleSyntax));
  if (isEsModule && (settings.forcesModule || !file.edits.isEmpty)) file.epilogue += "export {};";
  if (!isModule) prologue = "";
  addPrologue(file, program, !isEsModule && (isModule || settings.isAlwaysStrict), prologue);
  if (file.epilogue) file.edits.insert(text.length, `\n;${file.epilogue}`);
  return {
    file,
    unsureTypes: types.filter(({ kind }) => kind === "unsure").map(({ type }) => rangeOf(type)),
  };
}

function inlineConstant(file: RewriteContext, { node, scope, members, role }: Reference): boolean {
  const path = [node.name];
  for (const member of role ? members.slice(0, -1) : members) {
    path.push(member.key);
    const target = scope.follow(path, "value");
    if (!target) return false;
    const code = file.evaluator.inlined(target);
    if (code === null) continue;
    file.replaceInParentheses(member.node, code);
    return true;
  }
  return false;
}

function countUse(scope: Scope, text: string, meaning: Meaning): void {
  const found = scope.lookUp(text, meaning);
  if (found) found[0].uses++;
}

/**
 * Counts the uses of names in exports and in `import a = b.c`. An alias counts only if it is used itself, perhaps
 * by a later alias.
 */
function countUsesByStatements(file: RewriteContext, statements: Node[], scope: Scope): void {
  for (const statement of statements) {
    if (statement.type !== "ExportNamedDeclaration" || statement.source) continue;
    for (const { local } of valueSpecifiersOf(statement)) countUse(scope, nameOf(local), "value");
  }
  const declarations = statements.map(
    (statement) => (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement,
  );
  for (const node of declarations) {
    if (node.type !== "TSModuleDeclaration" || emitsNothing(node)) continue;
    countUsesByStatements(file, node.body!.body, file.binder.blocks.get(node)!.at(-1)!.inner);
  }
  for (const node of declarations.reverse()) {
    if (node.type !== "TSImportEqualsDeclaration") continue;
    const [name] = scope.lookUp(node.id.name, "value")!;
    if (isAliasKept(file, node, name)) countUse(scope, pathOfEntity(node.moduleReference)[0], "namespace");
  }
}

function rewriteReference(file: RewriteContext, { node, scope, members, role }: Reference): void {
  const found = scope.lookUp(node.name, "value");
  const access = found && file.accessTo(...found);
  if (!access) return;
  // What a module imports or exports is called without a `this`.
  const isBareCall = role === "callee" && members.length === 0 && !found[1].parent;
  if (isBareCall) file.replaceInParentheses(node, `0, ${access}`);
  else file.edits.replace(node, role === "shorthand" ? `${node.name}: ${access}` : access);
}

/** oxc drops the imports that are unused. Here are the cases in which it differs from tsc. */
function rewriteInEsModule(file: RewriteContext, node: Node): void {
  const { unusedImports } = file.settings;
  if (node.type === "ImportDeclaration" && node.importKind !== "type") {
    const isEmpty =
      node.specifiers.length === 0 && /^import\s*\{/.test(file.text.slice(node.start, node.end));
    if (isEmpty && unusedImports === "nothing") file.remove(node);
    if (unusedImports === "statement") file.edits.insert(node.end, `;import ${node.source.raw};`);
  } else if (node.type === "ExportNamedDeclaration" && node.source && node.exportKind !== "type") {
    if (valueSpecifiersOf(node).length > 0) return;
    file.edits.replace(node, unusedImports === "nothing" ? ";" : `import ${node.source.raw};`);
  } else {
    rewriteStatement(file, node, file.binder.top);
  }
}

/** The prologue goes after the file's directives, and after its first comments, which may hold pragmas. */
function addPrologue(file: RewriteContext, { body }: Program, isStrict: boolean, code: string): void {
  const directives = body.flatMap((node) => ("directive" in node && node.directive) || []);
  const first = body[directives.length];
  const decorators =
    first && "declaration" in first && first.declaration?.type === "ClassDeclaration"
      ? first.declaration.decorators
      : [];
  const text = (isStrict && !directives.includes("use strict") ? '"use strict"; ' : "") + code;
  if (!text) return;
  if (first) file.edits.insertFirst(Math.min(first.start, decorators[0]?.start ?? Infinity), `\n${text}`);
  else file.edits.insertFirst(file.text.length, `\n${text}`);
}

function jsxNamesOf({ jsx, jsxFactory, jsxFragmentFactory }: EmitSettings, comments: Comment[]): string[] {
  const pragmas = comments.flatMap(({ value }) => [...value.matchAll(/@jsx(?:frag)?\s+([\w$]+)/gi)]);
  const named = pragmas.map(([, name]) => name);
  if (jsx === "automatic" || jsx === "development") return named;
  return [...named, ...[jsxFactory, jsxFragmentFactory].map((factory) => factory?.split(".")[0] ?? "React")];
}
