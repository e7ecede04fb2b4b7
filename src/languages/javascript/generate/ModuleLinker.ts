import type { Module } from "../../../graph/Module";
import type { ModuleDependency } from "../../../graph/ModuleDependency";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { flatten } from "../../../support/engine-hints";
import { toIdentifier } from "../../../support/quote";
import { InitFragment } from "../../InitFragment";
import type { EsmDependency } from "../dependencies/EsmDependency";
import { ImportStatementDependency } from "../dependencies/ImportStatementDependency";
import type { LocalExport } from "../dependencies/LocalExportsDependency";
import { importCycleOf } from "../link/import-cycles";
import type { Ids } from "../link/imports";
import { factsOf } from "../link/module-facts";
import { isImported, renderDefaultName, renderOwnExports, usedExportsOf } from "./export-getters";
import { renderRebinding } from "./hot-imports";
import { ImportedModules, type ImportedModule, type LinkContext } from "./ImportedModules";
import { inlinedConstantOf } from "./inlined-constants";
import type { Access, Linker } from "./RenderContext";

const AWAIT_DEPENDENCIES = "__webpack_handle_async_dependencies__";
const DONE = "__webpack_async_result__";
const PENDING = "__webpack_async_dependencies__";

/** Links an ES module that has a function of its own. */
export class ModuleLinker implements Linker {
  readonly imports: ImportedModules;
  /** The modules whose hot updates this one accepts. */
  readonly accepted = new Set<Module | null>();
  private defaultNaming = "";
  private provided = "";
  private variableCount = 0;
  /** The place of the first import that leads back to the module. */
  private reentryOrder?: number;

  constructor(
    private readonly module: Module,
    private readonly context: LinkContext,
  ) {
    this.imports = new ImportedModules(context, (hint) => this.newVariable(hint));
  }

  evaluate(dependency: EsmDependency, copiesExports = false): void {
    const imported = this.imports.add(dependency);
    if (imported && copiesExports) imported.copiesExports = true;
  }

  access(dependency: EsmDependency, ids: Ids, isHoisted = false): Access {
    return (
      inlinedConstantOf(this.context.moduleGraph, dependency) ??
      this.imports.access(dependency, ids, (imported) => isHoisted && this.isSetAfterReentry(imported))
    );
  }

  /** Declares a variable for a part of an async module, once that has finished. */
  provide(dependency: ModuleDependency, variable: string, access: string): void {
    const imported = this.imports.add(dependency)!;
    this.provided += `var ${variable} = ${imported.name}${access};\n`;
  }

  variableOf({ local }: LocalExport): string {
    return local;
  }

  nameDefaultFunction(variable: string): void {
    this.defaultNaming = renderDefaultName(variable, this.context);
  }

  /** The code around the module's own. Exports come first, so that a module in a cycle finds its hoisted functions. */
  createFragments(getData: () => Map<string, unknown>): InitFragment[] {
    const { module, context } = this;
    const isRead = module.buildMeta?.exportsAreBindings === true && isImported(module, context);
    const exports = renderOwnExports(module, usedExportsOf(module, this, context), context, getData, isRead);
    const fragments = [
      new InitFragment(flatten(exports + this.defaultNaming), InitFragment.STAGE_HARMONY_EXPORTS, 0),
      new InitFragment(
        flatten(this.renderImports() + this.provided + this.renderRebindings()),
        InitFragment.STAGE_HARMONY_IMPORTS,
        0,
      ),
    ];
    if (module.buildInfo?.hasExoticNamespace) fragments.push(this.createExoticNamespace());
    return context.moduleGraph.isAsync(module) ? [this.createAsyncWrapper(), ...fragments] : fragments;
  }

  /** Whether an import cycle can call into the module before the variable holds its exports. */
  private isSetAfterReentry({ order, module: target }: ImportedModule): boolean {
    const { moduleGraph } = this.context;
    const cycle = importCycleOf(moduleGraph, this.module);
    if (!cycle) return false;
    this.reentryOrder ??=
      this.module.dependencies.find(
        (each) =>
          each instanceof ImportStatementDependency && cycle.has(moduleGraph.getResolvedModule(each)!),
      )?.sourceOrder ?? 0;
    return order >= this.reentryOrder || moduleGraph.isAsync(target!);
  }

  private newVariable(hint: string): string {
    if (hint.includes("__WEBPACK_IMPORTED_MODULE_")) return `${hint}${this.variableCount++}`;
    // Only the file's name is used: the rest of a request may be an absolute path.
    return `${toIdentifier(hint.replace(/^.*[\\/]/s, "").slice(0, 40))}__WEBPACK_IMPORTED_MODULE_${this.variableCount++}__`;
  }

  private renderImports(): string {
    const { imports, context } = this;
    const awaited: ImportedModule[] = [];
    const finish = (imported: ImportedModule) => imports.renderViews(imported) + this.renderCopy(imported);
    let code = "";
    for (const imported of imports.all) {
      const isAsync = imported.module !== null && context.moduleGraph.isAsync(imported.module);
      imported.isRead ||= isAsync || imported.copiesExports;
      code += imports.renderImport(imported);
      if (isAsync) awaited.push(imported);
      else code += finish(imported);
    }
    if (awaited.length === 0) return code;
    const variables = `[${awaited.map(({ name }) => name).join(", ")}]`;
    code += `var ${PENDING} = ${AWAIT_DEPENDENCIES}(${variables});\n`;
    code += `${variables} = ${PENDING}.then ? (${this.isGenerator ? "yield" : "await"} ${PENDING})() : ${PENDING};\n`;
    return code + awaited.map(finish).join("");
  }

  private renderRebindings(): string {
    if (this.accepted.size === 0) return "";
    const accepted = this.imports.all.filter(({ module }) => this.accepted.has(module));
    return accepted.map((imported) => renderRebinding(this.module, imported, this.context)).join("");
  }

  /** `export *` of names that only the run time knows. Those that the module has already are not replaced. */
  private renderCopy({ name, copiesExports, module }: ImportedModule): string {
    if (!copiesExports || !module) return "";
    if (this.module.buildMeta?.exportsAreBindings && !isImported(this.module, this.context)) return "";
    this.context.runtimeRequirements.add(RuntimeGlobals.exports).add(RuntimeGlobals.reexportAll);
    const { exports } = this.context.moduleGraph.getExportsInfo(this.module);
    const skipped = [...exports].filter((info) => info.isAmbiguous).map((info) => info.name);
    const rest = skipped.length > 0 ? `, ${JSON.stringify(skipped)}` : "";
    return `${RuntimeGlobals.reexportAll}(${this.module.exportsArgument}, ${name}${rest});\n`;
  }

  private get isGenerator(): boolean {
    return this.context.runtimeTemplate.writesAwaitAsYield() && !factsOf(this.module)?.needsAsyncFunction;
  }

  private createExoticNamespace(): InitFragment {
    const { module, context } = this;
    const { exoticNamespace } = RuntimeGlobals;
    context.runtimeRequirements.add(RuntimeGlobals.module).add(RuntimeGlobals.exports).add(exoticNamespace);
    const statement = `${module.moduleArgument}.exports = ${exoticNamespace}(${module.exportsArgument});\n`;
    return new InitFragment(statement, InitFragment.STAGE_CONSTANTS, -1);
  }

  private createAsyncWrapper(): InitFragment {
    const { module, context } = this;
    context.runtimeRequirements.add(RuntimeGlobals.module).add(RuntimeGlobals.asyncModule);
    const parameters = `${AWAIT_DEPENDENCIES}, ${DONE}`;
    let [head, tail] = [`async ${context.runtimeTemplate.functionHead(parameters)}`, ""];
    if (this.isGenerator) {
      context.runtimeRequirements.add(RuntimeGlobals.asyncModuleGenerator);
      [head, tail] = [`${RuntimeGlobals.asyncModuleGenerator}(function* (${parameters})`, ")"];
    }
    const opening = `${RuntimeGlobals.asyncModule}(${module.moduleArgument}, ${head} { try {\n`;
    const closing = `\n${DONE}();\n} catch (error) { ${DONE}(error); } }${tail}${module.buildMeta?.async ? ", 1" : ""});`;
    return new InitFragment(opening, InitFragment.STAGE_ASYNC_BOUNDARY, 0, undefined, closing);
  }
}
