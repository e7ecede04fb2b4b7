/** TypeScript for configuration files and the files that they load. */
import type { Identifier, Literal, ModuleDeclaration, Node } from "estree";
import { parseSync, type Span } from "oxc-parser";
import { transformSync } from "oxc-transform";
import { LineIndex } from "../../diagnostics/location";
import { firstErrorOf } from "../../languages/typescript/transform";
import type { CompilingModule } from "../../support/node-internals";
import { readSource } from "./read-source";

const DEFAULT = '"default"';

export function stripTypes(file: string, source: string): string {
  const { code, errors } = transformSync(file, source, { sourceType: "module" });
  const problem = firstErrorOf(errors, source);
  if (!problem) return code;
  const { line, column } = new LineIndex(source).positionAt(problem.range?.[0] ?? 0);
  const error = new SyntaxError(problem.message);
  error.stack = `SyntaxError: ${error.message}\n    at ${file}:${line}:${column + 1}`;
  throw error;
}

/** Lets `require` load TypeScript, unless a tool such as ts-node already does. */
export function requireTypescript(): void {
  for (const extension of [".ts", ".cts"]) {
    require.extensions[extension] ??= (loading, file) => {
      const code = compileToCommonJs(file, readSource(file).source);
      (loading as CompilingModule)._compile(code, file, "commonjs");
    };
  }
}

/** Imports become `const`s and exports are assigned last: enough for configurations, which need no live bindings. */
export function compileToCommonJs(file: string, source: string): string {
  const code = stripTypes(file, source);
  const assignments: string[] = [];
  let output = "";
  let position = 0;
  for (const node of parseSync("config.js", code, { sourceType: "module" }).program.body as (Node & Span)[]) {
    if (!isImportOrExport(node)) continue;
    output += code.slice(position, node.start) + convertStatement(node, code, assignments);
    position = node.end;
  }
  const marker =
    assignments.length > 0 ? 'Object.defineProperty(exports, "__esModule", { value: true }); ' : "";
  const body = (output + code.slice(position)).replace(/^#!.*/, "");
  return `${marker}${body}\n${assignments.join("\n")}`;
}

const nameOf = (node: Identifier | Literal) =>
  JSON.stringify(node.type === "Identifier" ? node.name : node.value);

function isImportOrExport(node: Node): node is ModuleDeclaration {
  return /^(Import|Export)/.test(node.type);
}

function convertStatement(node: ModuleDeclaration, code: string, assignments: string[]): string {
  const loaded = "source" in node && node.source ? `require(${nameOf(node.source)})` : "";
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
    const isDeclaration = node.declaration.type.endsWith("Declaration");
    const [name] = isDeclaration ? namesBoundBy(node.declaration as Node) : [];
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

function namesBoundBy(node: Node | null | undefined): string[] {
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => namesBoundBy(id));
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return namesBoundBy(node.id);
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
