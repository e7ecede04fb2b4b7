/** The `export` statements that end a library of type "module". */
import type { LibraryOptions } from "../../config/types";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import { StarExportDependency } from "../../languages/javascript/dependencies/StarExportDependency";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import { rootModuleOf } from "../../languages/javascript/link/module-facts";
import { isIdentifier, propertyAccess } from "../../support/quote";
import { moduleExportName, moduleSpecifier } from "../externals/external-code";
import { ExternalModule } from "../externals/ExternalModule";
import type { BootstrapContext } from "../javascript/hooks";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { announcedExportsOf } from "./changing-exports";

type Placement = BootstrapContext & { inlined: boolean; inlinedInIIFE?: boolean };

const EXPORTS = RuntimeGlobals.exports;

/** By export name, the expression that reads it in the module's own scope. */
export function exportBindingsOf(module: Module, context: BootstrapContext): Map<string, string> | undefined {
  return context.codeGenerationResults.find(module, context.chunk.runtime)?.data?.get("exportBindings");
}

export function renderExportStatements(module: Module, library: LibraryOptions, context: Placement): string {
  const { moduleGraph } = context;
  const [onlyName] = [library.export || []].flat();
  const statements = moduleGraph.isAsync(module) ? [`${EXPORTS} = await ${EXPORTS};`] : [];
  const specifiers: string[] = [];
  const announced = announcedExportsOf(moduleGraph, module);
  const copies: string[] = [];

  for (const [name, expression] of exportedValues(module, onlyName, context)) {
    const passedOn = renderPassedOn(module, name, context);
    if (passedOn) {
      statements.push(passedOn);
      continue;
    }
    const isVariable = isIdentifier(expression) && expression !== "undefined";
    const variable = isVariable ? expression : `__webpack_export_${specifiers.length}__`;
    if (!isVariable) {
      const keyword = announced.has(name) ? "var" : context.runtimeTemplate.renderConst();
      statements.push(`${keyword} ${variable} = ${expression};`);
      if (announced.has(name)) copies.push(`${variable} = ${expression};`);
    }
    specifiers.push(specifier(variable, name));
  }
  if (copies.length > 0) {
    statements.push(
      `${RuntimeGlobals.refreshExports}.copiers.push(${context.runtimeTemplate.basicFunction("", copies)});`,
    );
  }
  if (specifiers.length > 0) statements.push(`export { ${specifiers.join(", ")} };`);
  if (onlyName === undefined) {
    for (const external of starredExternals(module, moduleGraph)) {
      statements.push(`export * from ${moduleSpecifier(external, context.runtimeTemplate)};`);
    }
  }
  return statements.map((statement) => `${statement}\n`).join("");
}

function exportedValues(
  module: Module,
  onlyName: string | undefined,
  context: Placement,
): Map<string, string> {
  const { moduleGraph, inlined, inlinedInIIFE } = context;
  const bindings = inlined && !inlinedInIIFE ? exportBindingsOf(module, context) : undefined;
  const provided = moduleGraph.getExportsInfo(module).orderedExports.filter((info) => info.provided);
  const names = onlyName === undefined ? provided.map((info) => info.name) : [onlyName];
  const values = new Map(
    names.map((name) => [name, bindings?.get(name) ?? EXPORTS + propertyAccess([name])]),
  );
  const exportsType = module.getExportsType(moduleGraph, false);
  // The default export of CommonJS or JSON is its whole value, as it is for an importer.
  const hasValue = exportsType !== "namespace" && !module.buildMeta?.exportsNothing;
  if (hasValue && (onlyName ?? "default") === "default") values.set("default", EXPORTS);
  if (module.buildMeta?.exportsType !== "namespace") values.delete("__esModule");
  return values;
}

function specifier(local: string, exported: string): string {
  return [...new Set([local, exported])].map(moduleExportName).join(" as ");
}

function isImportedExternal(module: Module | null): module is ExternalModule {
  return module instanceof ExternalModule && module.isStaticImport;
}

/** An export that comes straight from an external is passed on as such, so that it stays live. */
function renderPassedOn(
  module: Module,
  name: string,
  { moduleGraph, runtimeTemplate }: Placement,
): string | undefined {
  const { module: origin, ids } = finalImport(moduleGraph, { module, ids: [name], strict: false });
  if (!isImportedExternal(origin) || ids.length !== 1) return undefined;
  return `export { ${specifier(ids[0], name)} } from ${moduleSpecifier(origin, runtimeTemplate)};`;
}

/** The externals that a chain of `export *` leads to. */
function starredExternals(entry: Module, moduleGraph: ModuleGraph): ExternalModule[] {
  const reached = new Set([entry]);
  for (const module of reached) {
    const { dependencies } = rootModuleOf(module);
    for (const dependency of dependencies) {
      const target = dependency instanceof StarExportDependency && moduleGraph.getModule(dependency);
      if (target) reached.add(target);
    }
  }
  return [...reached].filter(isImportedExternal);
}
