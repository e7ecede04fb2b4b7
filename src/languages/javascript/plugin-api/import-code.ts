// How the dependency templates of plugins import a module, with the interop of mypack's own imports.
import type { Module } from "../../../graph/Module";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { RuntimeTemplate } from "../../../render/RuntimeTemplate";
import { propertyAccess } from "../../../support/quote";
import { InitFragment } from "../../InitFragment";
import { ExportsVariable, ImportedModules, type LinkContext } from "../generate/ImportedModules";

interface ImportReference extends Pick<LinkContext, "chunkGraph" | "runtimeRequirements"> {
  module: Module | null;
  originModule: Module;
  importVar: string;
  request?: string;
}

export interface StatementOptions extends ImportReference {
  /** The variables exist already, and get new values. */
  update?: boolean;
  weak?: boolean;
}

export interface ExportOptions extends ImportReference {
  exportName: string | string[];
  /** False when a leading parenthesis would continue the statement before. */
  asiSafe?: boolean;
  isCall?: boolean;
  /** False when the call must get no `this`. */
  callContext?: boolean | null;
  defaultInterop?: boolean;
  initFragments: InitFragment[];
}

/** The statement that fills the variable, and the one that makes its `default` readable. */
export function importStatement(template: RuntimeTemplate, options: StatementOptions): [string, string] {
  const { module, originModule, importVar, runtimeRequirements } = options;
  if (!module) return [template.missingModuleStatement(options), ""];
  const keyword = options.update ? "" : "var ";
  const statement = `${keyword}${importVar} = ${template.moduleRaw(options)};\n`;
  const strict = originModule.buildMeta?.strictHarmonyModule;
  if (module.getExportsType(template.compilation.moduleGraph, strict) !== "dynamic") return [statement, ""];
  runtimeRequirements.add(RuntimeGlobals.compatGetDefaultExport);
  return [
    statement,
    `${keyword}${importVar}_default = ${RuntimeGlobals.compatGetDefaultExport}(${importVar});\n`,
  ];
}

/** An expression that reads an export through the variables of `importStatement`. */
export function exportFromImport(template: RuntimeTemplate, options: ExportOptions): string {
  const { module, originModule, importVar, runtimeRequirements } = options;
  if (!module) return template.missingModule(options);
  const ids = [options.exportName || []].flat();
  const { moduleGraph } = template.compilation;
  const strict = originModule.buildMeta?.strictHarmonyModule === true;
  const variable = new ExportsVariable(importVar);
  const imports = new ImportedModules({ moduleGraph, runtimeRequirements } as LinkContext, (name) => name);
  const { head, path } = options.defaultInterop
    ? imports.accessThrough(variable, { module, ids, strict })
    : { head: importVar, path: moduleGraph.getExportsInfo(module).getUsedName(ids, undefined) || ids };
  for (const cache of variable.namespaces.values()) {
    options.initFragments.push(new InitFragment(`var ${cache};\n`, InitFragment.STAGE_CONSTANTS, -1, cache));
  }
  let code = head + propertyAccess(path as string[]);
  if (options.isCall && options.callContext === false && path.length > 0) code = `(0,${code})`;
  return code[0] === "(" && options.asiSafe === false ? `;${code}` : code;
}
