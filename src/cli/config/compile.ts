/** TypeScript for configuration files and the files that they load. */
import { parseSync } from "oxc-parser";
import { transformSync } from "oxc-transform";
import { LineIndex } from "../../diagnostics/location";
import { firstErrorOf } from "../../languages/typescript/transform";
import { readSource } from "./read-source";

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
    require.extensions[extension] ??= (loading: any, file) =>
      loading._compile(compileToCommonJs(file, readSource(file).source), file, "commonjs");
  }
}

/** Imports become `const`s and exports are assigned last: enough for configurations, which need no live bindings. */
export function compileToCommonJs(file: string, source: string): string {
  const code = stripTypes(file, source);
  const assignments: string[] = [];
  let output = "";
  let position = 0;
  for (const node of parseSync("config.js", code, { sourceType: "module" }).program.body as any[]) {
    if (!/^(Import|Export)/.test(node.type)) continue;
    output += code.slice(position, node.start) + convertStatement(node, code, assignments);
    position = node.end;
  }
  const marker =
    assignments.length > 0 ? 'Object.defineProperty(exports, "__esModule", { value: true }); ' : "";
  const body = (output + code.slice(position)).replace(/^#!.*/, "");
  return `${marker}${body}\n${assignments.join("\n")}`;
}

const nameOf = (node: any) => JSON.stringify(node.name ?? node.value);

function convertStatement(node: any, code: string, assignments: string[]): string {
  const loaded = node.source && `require(${JSON.stringify(node.source.value)})`;
  const member = (name: string) =>
    name === '"default"' ? `((m) => m?.__esModule ? m.default : m)(${loaded})` : `${loaded}[${name}]`;
  const declaration = node.declaration && code.slice(node.declaration.start, node.declaration.end);
  const assign = (name: string, value: string) => assignments.push(`exports[${name}] = ${value};`);

  if (node.type === "ImportDeclaration") {
    const bind = ({ type, local, imported }: any) =>
      `const ${local.name} = ${type === "ImportNamespaceSpecifier" ? loaded : member(imported ? nameOf(imported) : '"default"')};`;
    return node.specifiers.map(bind).join(" ") || `${loaded};`;
  }
  if (node.type === "ExportDefaultDeclaration") {
    const isNamed = node.declaration.type.endsWith("Declaration") && node.declaration.id;
    assign('"default"', isNamed ? node.declaration.id.name : "__default");
    return isNamed ? declaration : `const __default = ${declaration};`;
  }
  if (node.type === "ExportAllDeclaration") {
    if (node.exported) assign(nameOf(node.exported), loaded);
    else assignments.unshift(`Object.assign(exports, ${loaded});`);
    return `${loaded};`;
  }
  for (const { local, exported } of node.specifiers)
    assign(nameOf(exported), loaded ? member(nameOf(local)) : local.name);
  for (const { id } of node.declaration?.declarations ?? [node.declaration ?? []].flat()) {
    for (const name of namesBoundBy(id)) assign(JSON.stringify(name), name);
  }
  return declaration ?? "";
}

function namesBoundBy(pattern: any): string[] {
  if (!pattern) return [];
  if (pattern.type === "Identifier") return [pattern.name];
  const inner = pattern.properties ?? pattern.elements ?? [pattern.value ?? pattern.left ?? pattern.argument];
  return inner.flatMap(namesBoundBy);
}
