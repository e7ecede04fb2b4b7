import type { Module } from "../../../graph/Module";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import type { ImportedModule, LinkContext } from "./ImportedModules";

/** Tells the runtime how to point an import's variables at the new version of its module, once that is accepted. */
export function renderRebinding(importer: Module, imported: ImportedModule, context: LinkContext): string {
  const { runtimeTemplate, moduleGraph } = context;
  const { name, module, isRead, defaultGetter, namespaces } = imported;
  const assignments = [
    ...(isRead ? [`${name} = exports;`] : []),
    ...Array.from(namespaces.values(), (variable) => `${variable} = undefined;`),
    ...(defaultGetter ? [`${defaultGetter} = ${RuntimeGlobals.compatGetDefaultExport}(exports);`] : []),
  ];
  const id = runtimeTemplate.moduleId({ ...context, module });
  const rebind = `${runtimeTemplate.functionHead("exports")} { ${assignments.join(" ")} }`;
  const hot = `${importer.moduleArgument}.hot`;
  return `if (${hot}) ${hot}._rebind(${id}, ${rebind}, ${moduleGraph.isAsync(module!)});\n`;
}
