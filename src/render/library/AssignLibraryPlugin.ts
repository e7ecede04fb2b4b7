import { ConcatSource, type Source } from "webpack-sources";
import type { Compiler } from "../../compiler/Compiler";
import type { LibraryOptions } from "../../config/types";
import { badLibraryName } from "../../diagnostics/catalogue/render";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import { propertyAccess } from "../../support/quote";
import { topLevelDeclarations } from "../javascript/entry-inlining";
import type { RenderContext } from "../javascript/hooks";
import { renderTemplate } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { AbstractLibraryPlugin, type LibraryContext } from "./AbstractLibraryPlugin";
import { assignmentTarget, checkVariableName, namePath, selectExport } from "./library-code";

/** The object that each type assigns to. With none, the library's name is a variable. */
export const ASSIGNED_OBJECTS: Record<string, string | undefined> = {
  var: undefined,
  assign: undefined,
  "assign-properties": undefined,
  this: "this",
  window: "window",
  self: "self",
  global: "global",
  commonjs: "exports",
  "commonjs-static": "exports",
  commonjs2: "module.exports",
  "commonjs-module": "module.exports",
};

type Options = LibraryOptions & { name?: string | string[] };
const EXPORTS = RuntimeGlobals.exports;

/** The libraries that end with an assignment: to a variable, a global object or CommonJS exports. */
export class AssignLibraryPlugin extends AbstractLibraryPlugin<Options> {
  constructor(type: string) {
    super({ pluginName: "AssignLibraryPlugin", type });
  }

  override apply(compiler: Compiler): void {
    super.apply(compiler);
    // The assignments must list the names.
    if (this.type === "commonjs-static") compiler.options.optimization.providedExports = true;
  }

  override parseOptions(library: LibraryOptions): Options {
    const { name, type } = library;
    const isPath = typeof name === "string" || Array.isArray(name);
    if (isPath || (name === undefined && ASSIGNED_OBJECTS[type])) return library as Options;
    throw toError(badLibraryName(type, "a string or an array of strings"));
  }

  override runtimeRequirements(_chunk: Chunk, requirements: Set<string>): void {
    requirements.add(EXPORTS);
  }

  override strictRuntimeBailout(): string | void {
    if (this.type.startsWith("assign")) return "the library assigns to a variable that may not exist";
  }

  override embedInRuntimeBailout(
    module: Module,
    context: RenderContext,
    { options }: LibraryContext<Options>,
  ) {
    const [variable] = this.locate(options, context).base.split(".");
    const hidden = topLevelDeclarations(module, context)?.find(
      (name) => name === variable || name === "Object",
    );
    return hidden && `it declares ${hidden}, which the library needs`;
  }

  override render(source: Source, context: RenderContext, { options }: LibraryContext<Options>): Source {
    if (ASSIGNED_OBJECTS[this.type]) return source;
    const { base } = this.locate(options, context);
    checkVariableName(this.type, base);
    return this.type === "var" ? new ConcatSource(`var ${base};\n`, source) : source;
  }

  override renderStartup(
    source: Source,
    module: Module,
    context: RenderContext,
    { options }: LibraryContext<Options>,
  ) {
    return new ConcatSource(selectExport(source, options), this.publish(module, options, context), "\n");
  }

  private publish(module: Module, options: Options, context: RenderContext): string {
    const { base, path } = this.locate(options, context);
    const isVariable = !ASSIGNED_OBJECTS[this.type];
    const copies =
      this.type === "assign-properties" || (options.name === undefined && base !== "module.exports");
    const createsVariable = isVariable && (copies || path.length > 0);
    const creation = createsVariable ? `${base} = typeof ${base} === "undefined" ? {} : ${base};\n` : "";
    let target = assignmentTarget(base, path);
    if (!copies) return `${creation}${target} = ${EXPORTS};`;

    if (path.length > 0) target = `${target} = ${base}${propertyAccess(path)} || {}`;
    const { environment } = context.runtimeTemplate.outputOptions;
    const copying = renderTemplate("library/copy-exports", { target, exports: EXPORTS }, environment);
    const isStatic = this.type === "commonjs-static" && !options.export;
    return creation + (isStatic ? staticExports(module, context) : "") + copying;
  }

  private locate(options: Options, context: RenderContext): { base: string; path: string[] } {
    const path = namePath(options.name, context);
    const object =
      this.type === "global" ? context.runtimeTemplate.globalObject : ASSIGNED_OBJECTS[this.type];
    return object ? { base: object, path } : { base: path[0], path: path.slice(1) };
  }
}

/** Assignments in which Node can find the names without running the file. */
function staticExports(module: Module, { moduleGraph }: RenderContext): string {
  const provided = moduleGraph.getExportsInfo(module).orderedExports.filter((info) => info.provided);
  const accesses = provided
    .filter(({ name }) => name !== "__esModule")
    .map(({ name }) => propertyAccess([name]));
  return accesses.map((access) => `exports${access} = ${EXPORTS}${access};\n`).join("");
}
