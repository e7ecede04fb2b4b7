// The object through which other modules read an ES module's exports.
import { UsageState } from "../../../graph/ExportInfo";
import type { Module } from "../../../graph/Module";
import type { ModuleGraphConnection } from "../../../graph/ModuleGraphConnection";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { compareStrings } from "../../../support/compare";
import { propertyAccess, propertyName } from "../../../support/quote";
import { ReexportDependency } from "../dependencies/ReexportDependency";
import { StarExportDependency } from "../dependencies/StarExportDependency";
import { ownExportsOf } from "../link/module-facts";
import type { LinkContext } from "./ImportedModules";
import type { Access, Linker } from "./RenderContext";

export interface UsedExport {
  name: string;
  usedName: string;
  expression: string;
}

/** Sorted by name, as the keys of a namespace are. */
export function usedExportsOf(
  module: Module,
  linker: Linker,
  { moduleGraph, runtime }: LinkContext,
): UsedExport[] {
  const exportsInfo = moduleGraph.getExportsInfo(module);
  const used: UsedExport[] = [];
  const add = (name: string, read: () => Access): void => {
    const usedName = exportsInfo.getUsedName(name, runtime);
    if (usedName === false) return;
    const { head, path } = read();
    used.push({ name, usedName, expression: head + propertyAccess(path) });
  };
  for (const each of ownExportsOf(moduleGraph, module)) {
    add(each.name, () => ({ head: linker.variableOf(each), path: [] }));
  }
  for (const dependency of module.dependencies) {
    if (dependency instanceof ReexportDependency) {
      add(dependency.name, () => linker.access(dependency, dependency.ids, true));
    } else if (dependency instanceof StarExportDependency) {
      for (const { name } of dependency.forwardedExports(moduleGraph)) {
        add(name, () => linker.access(dependency, [name], true));
      }
    }
  }
  return used.sort((a, b) => compareStrings(a.name, b.name));
}

/** Marks `object` as an ES module's, where anyone could tell, and gives it a getter for each export. */
export function renderExportsObject(
  object: string,
  module: Module,
  exports: UsedExport[],
  context: LinkContext,
): string {
  const { moduleGraph, runtime, runtimeRequirements, runtimeTemplate } = context;
  let code = "";
  if (moduleGraph.getExportsInfo(module).getUsed("__esModule", runtime) !== UsageState.Unused) {
    runtimeRequirements.add(RuntimeGlobals.makeNamespaceObject);
    code += `${RuntimeGlobals.makeNamespaceObject}(${object});\n`;
  }
  if (exports.length > 0) {
    runtimeRequirements.add(RuntimeGlobals.definePropertyGetters);
    const getters = exports.map(
      ({ usedName, expression }) =>
        `  ${propertyName(usedName)}: ${runtimeTemplate.returningFunction(expression)}`,
    );
    code += `${RuntimeGlobals.definePropertyGetters}(${object}, {\n${getters.join(",\n")}\n});\n`;
  }
  return code;
}

/**
 * The same for the object that the module's function receives. An entry whose variables the output exports
 * as they are needs no getters, unless a module reads it: the result's data learns how to read each export instead.
 */
export function renderOwnExports(
  module: Module,
  exports: UsedExport[],
  context: LinkContext,
  getData: () => Map<string, unknown>,
  isRead: boolean,
): string {
  if (module.buildMeta?.exportsAreBindings) {
    getData().set("exportBindings", new Map(exports.map(({ name, expression }) => [name, expression])));
    if (!isRead) return "";
  }
  const code = renderExportsObject(module.exportsArgument, module, exports, context);
  if (code !== "" || isRead) context.runtimeRequirements.add(RuntimeGlobals.exports);
  return code;
}

/** Whether some module, and not only an entry point, can get hold of the module's exports object. */
export function isImported(
  module: Module,
  { moduleGraph, runtime }: LinkContext,
  isInside = (_connection: ModuleGraphConnection) => false,
): boolean {
  for (const connection of moduleGraph.getIncomingConnections(module)) {
    if (connection.resolvedOriginModule && !isInside(connection) && connection.isTargetActive(runtime))
      return true;
  }
  return false;
}

export function renderDefaultName(variable: string, { runtimeRequirements }: LinkContext): string {
  runtimeRequirements.add(RuntimeGlobals.setAnonymousDefaultName);
  return `${RuntimeGlobals.setAnonymousDefaultName}(${variable});\n`;
}
