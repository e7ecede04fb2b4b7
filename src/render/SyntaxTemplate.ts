import type { Compilation } from "../compiler/Compilation";
import type { Environment, ResolvedOutput } from "../config/types";
import { Template } from "./Template";

type Body = string | string[];

/** Writes small pieces of JavaScript in the shortest syntax that `output.environment` allows. */
export class SyntaxTemplate {
  outputOptions: ResolvedOutput;

  constructor(public compilation: Compilation) {
    this.outputOptions = compilation.outputOptions;
  }

  /** `output.globalObject`, safe to put before a property access. */
  get globalObject(): string {
    const code = this.outputOptions.globalObject.trim();
    return /^[\w$]+$/.test(code) ? code : `(${code})`;
  }

  supports(feature: keyof Environment): boolean {
    return Boolean(this.outputOptions.environment[feature]);
  }

  /** An ES module is a scope of its own, and its `import` and `export` statements must stand at the top. */
  isIIFE = () => this.outputOptions.iife && !this.outputOptions.module;
  isModule = () => this.outputOptions.module;
  isNeutralPlatform = () => !this.supports("document") && !this.compilation.compiler.platform.node;
  supportsConst = () => this.supports("const");
  supportsLet = () => this.supports("let") || this.supports("const");
  supportsArrowFunction = () => this.supports("arrowFunction");
  supportsAsyncFunction = () => this.supports("asyncFunction");
  supportsBigIntLiteral = () => this.supports("bigIntLiteral");
  supportsDestructuring = () => this.supports("destructuring");
  supportsDynamicImport = () => this.supports("dynamicImport");
  supportsEcmaScriptModuleSyntax = () => this.supports("module");
  supportsForOf = () => this.supports("forOf");
  supportsGenerator = () => this.supports("generator");
  supportsLogicalAssignment = () => this.supports("logicalAssignment");
  supportsMethodShorthand = () => this.supports("methodShorthand");
  supportsObjectHasOwn = () => this.supports("hasOwn");
  supportsOptionalChaining = () => this.supports("optionalChaining");
  supportsSpread = () => this.supports("spread");
  supportsSymbol = () => this.supports("symbol");
  supportsTopLevelAwait = () => this.supports("topLevelAwait");
  supportTemplateLiteral = () => this.supports("templateLiteral");
  supportNodePrefixForCoreModules = () => this.supports("nodePrefixForCoreModules");

  /** Whether an async module is written as a generator. */
  writesAwaitAsYield = () => !this.supportsAsyncFunction() && this.supportsGenerator();

  renderConst(): "const" | "var" {
    return this.supportsConst() ? "const" : "var";
  }

  renderLet(): "let" | "var" {
    return this.supportsLet() ? "let" : "var";
  }

  /** The quoted request for one of Node's own modules. */
  renderNodePrefixForCoreModule(name: string): string {
    return JSON.stringify(this.supportNodePrefixForCoreModules() ? `node:${name}` : name);
  }

  /** Everything of a function expression that comes before its opening brace. */
  functionHead(parameters = ""): string {
    return this.supportsArrowFunction() ? `(${parameters}) =>` : `function(${parameters})`;
  }

  /** Whether the output reads the file's `this`, and has no arrow functions to carry it inwards. */
  losesThis(): boolean {
    const { globalObject, library } = this.outputOptions;
    return !this.supportsArrowFunction() && (/\bthis\b/.test(globalObject) || library?.type === "this");
  }

  /** What ends a function that `(${functionHead()} {` began, and calls it. */
  get immediateCall(): string {
    return this.losesThis() ? "}).call(this)" : "})()";
  }

  basicFunction(parameters: string, body: Body): string {
    return `${this.functionHead(parameters)} {\n${Template.indent(body)}\n}`;
  }

  returningFunction(value: string, parameters = ""): string {
    const body = this.supportsArrowFunction() ? `(${value})` : `{ return ${value}; }`;
    return `${this.functionHead(parameters)} ${body}`;
  }

  expressionFunction(expression: string, parameters = ""): string {
    const body = this.supportsArrowFunction() ? `(${expression})` : `{ ${expression}; }`;
    return `${this.functionHead(parameters)} ${body}`;
  }

  emptyFunction(): string {
    return `${this.functionHead()} {}`;
  }

  iife(parameters: string, body: Body): string {
    return `(${this.basicFunction(parameters, body)})()`;
  }

  forEach(variable: string, array: string, body: Body): string {
    if (!this.supportsForOf()) return `${array}.forEach(${this.basicFunction(variable, body)});`;
    return `for (${this.renderConst()} ${variable} of ${array}) {\n${Template.indent(body)}\n}`;
  }

  destructureArray(names: string[], value: string): string {
    if (this.supportsDestructuring()) return `var [${names.join(", ")}] = ${value};`;
    return names.map((name, index) => `var ${name} = ${value}[${index}];`).join("\n");
  }

  destructureObject(names: string[], value: string): string {
    if (this.supportsDestructuring()) return `var {${names.join(", ")}} = ${value};`;
    return names.map((name) => `var ${name} = ${value}.${name};`).join("\n");
  }

  /** `access` is a property or a call, without the dot. `object` may be read twice. */
  optionalChaining(object: string, access: string): string {
    if (this.supportsOptionalChaining()) return `${object}?.${access}`;
    return `${object} && ${object}${/^[([]/.test(access) ? "" : "."}${access}`;
  }

  assignOr(target: string, value: string): string {
    return this.supportsLogicalAssignment() ? `${target} ||= ${value}` : `${target} = ${target} || ${value}`;
  }

  objectHasOwn(object: string, key: string): string {
    return `${this.supportsObjectHasOwn() ? "Object.hasOwn" : "Object.prototype.hasOwnProperty.call"}(${object}, ${key})`;
  }

  method(name: string, parameters: string, body: Body): string {
    return `${name}${this.supportsMethodShorthand() ? "" : ": function"}(${parameters}) {\n${Template.indent(body)}\n}`;
  }

  /** An expression that joins texts and the values of expressions into one string. */
  concatenation(...parts: (string | { expr: string })[]): string {
    const operands = parts.map((part) => (typeof part === "string" ? JSON.stringify(part) : part.expr));
    const startsAsString = parts.slice(0, 2).some((part) => typeof part === "string");
    return (startsAsString ? operands : ['""', ...operands]).join(" + ");
  }
}
