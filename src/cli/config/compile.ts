/** TypeScript for configuration files and the files that they load. */
import type { Identifier, Literal, ModuleDeclaration, Node } from "estree";
import { parseSync, type Span } from "oxc-parser";
import { transformSync } from "oxc-transform";
import { LineIndex } from "../../diagnostics/location";
import { emitSettingsOf } from "../../languages/typescript/emit-settings";
import { firstErrorOf, transform } from "../../languages/typescript/transform";
import { isModuleFile } from "../../support/module-format";
import type { CompilingModule } from "./load-file";
import { completeRequest, readSource } from "./source-files";

const DEFAULT = '"default"';

/** Matches code with a namespace or an enum, which needs our own rewriting before oxc strips the types. */
const HAS_NAMESPACE_OR_ENUM = /\b(?:namespace|enum)\s+[\w$.]+\s*\{/;

/** The code that declares each of CommonJS's variables inside an ES module. */
const COMMONJS_VARIABLES = {
  require: 'process.getBuiltinModule("module").createRequire(import.meta.url)',
  __filename: 'process.getBuiltinModule("url").fileURLToPath(import.meta.url)',
  __dirname:
    'process.getBuiltinModule("path").dirname(process.getBuiltinModule("url").fileURLToPath(import.meta.url))',
  module: "{ exports: {} }",
};

/** The code that replaces `import.meta` in a file that runs as CommonJS. */
const IMPORT_META =
  '{ url: module.require("url").pathToFileURL(module.filename).href, filename: module.filename, dirname: module.path }';

function stripTypes(file: string, source: string): string {
  const outcome = HAS_NAMESPACE_OR_ENUM.test(source) ? compileFully(file, source) : onlyStrip(file, source);
  if ("code" in outcome) return outcome.code.replace(/^#!.*/, "");
  const { line, column } = new LineIndex(source).positionAt(outcome.range?.[0] ?? 0);
  const error = new SyntaxError(outcome.message);
  error.stack = `SyntaxError: ${error.message}\n    at ${file}:${line}:${column + 1}`;
  throw error;
}

function onlyStrip(file: string, source: string) {
  const { code, errors } = transformSync(file, source, { sourceType: "module" });
  return firstErrorOf(errors, source) ?? { code };
}

function compileFully(name: string, text: string) {
  const settings = emitSettingsOf({ target: "esnext", esModuleInterop: true }, "5.9");
  return transform({ name, text, language: name.endsWith("x") ? "tsx" : "ts", settings, wantsMap: false });
}

function parse(code: string) {
  const { program, module } = parseSync("config.js", code, { sourceType: "module" });
  return { statements: program.body as (Node & Span)[], module };
}

/** Whether the code itself, and not a comment or a string, has `import.meta` or a top-level `await`. */
export function onlyRunsAsModule(file: string, source: string): boolean {
  const { statements, module } = parse(stripTypes(file, source));
  return module.importMetas.length > 0 || awaitsAtTopLevel(statements);
}

/** A file that is not an ES module by its extension or its package may also use the variables of CommonJS. */
export function compileForImport(file: string, source: string): string {
  const code = stripTypes(file, source);
  if (isModuleFile(file)) return code;
  const { statements, module } = parse(code);
  const declared = statements.flatMap(namesBoundBy);
  const variables = Object.entries(COMMONJS_VARIABLES)
    .filter(([name]) => !declared.includes(name))
    .map(([name, value]) => `const ${name} = ${value}; `);
  const hasExports = module.staticExports.some(({ entries }) => entries.length > 0);
  return variables.join("") + code + (hasExports ? "" : "\nexport default module.exports;");
}

/** Lets `require` load TypeScript, unless a tool such as ts-node already does. */
export function requireTypescript(): void {
  for (const extension of [".ts", ".cts", ".mts"]) {
    require.extensions[extension] ??= (loading, file) => {
      const code = compileToCommonJs(file, readSource(file).source);
      (loading as CompilingModule)._compile(code, file, "commonjs");
    };
  }
}

/** Imports become `const`s and exports are assigned last: enough for configurations, which need no live bindings. */
export function compileToCommonJs(file: string, source: string): string {
  const code = withoutImportMeta(stripTypes(file, source));
  const { statements } = parse(code);
  if (awaitsAtTopLevel(statements)) {
    const error = new Error(`require() cannot load ${file}, which has a top-level await`);
    throw Object.assign(error, { code: "ERR_REQUIRE_ASYNC_MODULE" });
  }
  const assignments: string[] = [];
  let output = "";
  let position = 0;
  for (const node of statements) {
    if (!isImportOrExport(node)) continue;
    output += code.slice(position, node.start) + convertStatement(node, file, code, assignments);
    position = node.end;
  }
  const marker =
    assignments.length > 0 ? 'Object.defineProperty(exports, "__esModule", { value: true }); ' : "";
  // In a function of its own, the file may declare `__dirname` or `require`, as ES modules often do.
  return `${marker}(() => {${output}${code.slice(position)}\n${assignments.join("\n")}})();`;
}

function withoutImportMeta(code: string): string {
  if (!code.includes("import.meta")) return code;
  for (const { start, end } of parse(code).module.importMetas.toReversed()) {
    code = `${code.slice(0, start)}(${IMPORT_META})${code.slice(end)}`;
  }
  return code;
}

const nameOf = (node: Identifier | Literal) =>
  JSON.stringify(node.type === "Identifier" ? node.name : node.value);

function isImportOrExport(node: Node): node is ModuleDeclaration {
  return /^(Import|Export)/.test(node.type);
}

function convertStatement(
  node: ModuleDeclaration,
  file: string,
  code: string,
  assignments: string[],
): string {
  const request = "source" in node && node.source ? completeRequest(String(node.source.value), file) : "";
  // `module.require`, because the file may declare a `require` of its own.
  const loaded = request && `module.require(${JSON.stringify(request)})`;
  const member = (name: string) =>
    name === DEFAULT ? `((m) => m?.__esModule ? m.default : m)(${loaded})` : `${loaded}[${name}]`;
  const assign = (name: string, value: string) => assignments.push(`exports[${name}] = ${value};`);
  const textOf = (part: object) => code.slice((part as Span).start, (part as Span).end);

  if (node.type === "ImportDeclaration") {
    const bindings = node.specifiers.map((specifier) => {
      const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : DEFAULT;
      const value = specifier.type === "ImportNamespaceSpecifier" ? loaded : member(name);
      return `const ${specifier.local.name} = ${value};`;
    });
    return bindings.join(" ") || `${loaded};`;
  }
  if (node.type === "ExportDefaultDeclaration") {
    const [name] = namesBoundBy(node);
    assign(DEFAULT, name ?? "__default");
    return name ? textOf(node.declaration) : `const __default = ${textOf(node.declaration)};`;
  }
  if (node.type === "ExportAllDeclaration") {
    if (node.exported) assign(nameOf(node.exported), loaded);
    else assignments.unshift(`Object.assign(exports, ${loaded});`);
    return `${loaded};`;
  }
  for (const { local, exported } of node.specifiers) {
    assign(nameOf(exported), loaded ? member(nameOf(local)) : textOf(local));
  }
  for (const name of namesBoundBy(node.declaration)) assign(JSON.stringify(name), name);
  return node.declaration ? textOf(node.declaration) : "";
}

/** An `await`, `for await` or `await using` outside every function. */
function awaitsAtTopLevel(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  const node = value as { type?: string; kind?: string; await?: boolean };
  if (node.type?.includes("Function")) return false;
  if (node.type === "AwaitExpression" || node.await === true || node.kind === "await using") return true;
  return Object.values(node).some(awaitsAtTopLevel);
}

function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesBoundBy(node.id);
    case "ImportDeclaration":
      return node.specifiers.map(({ local }) => local.name);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return node.declaration?.type.endsWith("Declaration") ? namesBoundBy(node.declaration as Node) : [];
    case "ObjectPattern":
      return node.properties.flatMap((part) => namesBoundBy(part.type === "Property" ? part.value : part));
    case "ArrayPattern":
      return node.elements.flatMap(namesBoundBy);
    case "AssignmentPattern":
      return namesBoundBy(node.left);
    case "RestElement":
      return namesBoundBy(node.argument);
    default:
      return [];
  }
}
