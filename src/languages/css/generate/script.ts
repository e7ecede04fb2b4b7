/** The JavaScript side of a stylesheet: its exports, and for some export types its text. */
import { UsageState } from "../../../graph/ExportInfo";
import { postOrder } from "../../../optimize/exports/import-order";
import { renderTemplate } from "../../../render/runtime/templates";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { fingerprint } from "../../../support/hash";
import { makePathsRelative } from "../../../support/paths";
import { propertyName, stringLiteral } from "../../../support/quote";
import type { GenerateContext } from "../../Generator";
import type { CssGenerator } from "../CssGenerator";
import type { CssModule } from "../CssModule";
import { exportNamesOf, exportsText } from "./export-names";
import { PUBLIC_PATH, SheetLinker } from "./SheetLinker";

export function generateScript(module: CssModule, context: GenerateContext): string {
  const { runtimeRequirements, concatenationScope, runtimeTemplate, moduleGraph, runtime } = context;
  const { esModule, exportsOnly } = (module.generator as CssGenerator).options;
  const linker = new SheetLinker(context);
  const object = `{${exportProperties(module, context, linker).join(",")}\n}`.replace(/^{\n}$/, "{}");
  const statements =
    module.exportType === "style" && !exportsOnly ? injectStyle(module, context, linker) : [];

  const variable = concatenationScope?.value!.name ?? `${module.moduleArgument}.exports`;
  if (!concatenationScope) runtimeRequirements.add(RuntimeGlobals.module);
  statements.push(concatenationScope?.declareValue(object) ?? `${variable} = ${object};`);
  const escapes = moduleGraph.getExportsInfo(module).otherExportsInfo.getUsed(runtime) !== UsageState.Unused;
  if (esModule !== false && escapes && (module.buildInfo!.isCssModule || exportsText(module))) {
    runtimeRequirements.add(RuntimeGlobals.makeNamespaceObject);
    statements.push(`${RuntimeGlobals.makeNamespaceObject}(${variable});`);
  }
  if (module.hot && !exportsText(module)) {
    const inputs = { exports: fingerprint(object) };
    statements.push(renderTemplate("css/accept-update", inputs, runtimeTemplate.outputOptions.environment));
  }
  return statements.join("\n");
}

/** Those that some script reads, under their names in the output. */
function exportProperties(module: CssModule, context: GenerateContext, linker: SheetLinker): string[] {
  const { exportsConvention } = (module.generator as CssGenerator).options;
  const values = new Map<string, () => string>();
  for (const exported of module.facts?.exports ?? []) {
    for (const name of exportNamesOf(exported.name, exportsConvention))
      values.set(name, () => stringLiteral(linker.valueOf(module, exported)));
  }
  if (exportsText(module)) values.set("default", () => stylesheetValue(module, context, linker));
  const exportsInfo = context.moduleGraph.getExportsInfo(module);
  return [...values].flatMap(([name, value]) => {
    const usedName = exportsInfo.getReadOnlyExportInfo(name).getUsedName(name, context.runtime);
    return usedName ? [`\n  ${propertyName(usedName)}: ${value()}`] : [];
  });
}

function stylesheetValue(module: CssModule, context: GenerateContext, linker: SheetLinker): string {
  const parts = postOrder([module], (part) => linker.importsOf(part as CssModule)) as CssModule[];
  const text = textExpression(parts, context, linker);
  if (module.exportType === "text") return text;
  context.runtimeRequirements.add(RuntimeGlobals.cssStyleSheet);
  return `${RuntimeGlobals.cssStyleSheet}(${text})`;
}

/** Each stylesheet has an element of its own, after those of its imports. */
function injectStyle(module: CssModule, context: GenerateContext, linker: SheetLinker): string[] {
  const { runtimeRequirements, chunkGraph, runtimeTemplate } = context;
  const statements = linker.importsOf(module).map((imported) => {
    runtimeRequirements.add(RuntimeGlobals.require);
    return `${RuntimeGlobals.require}(${JSON.stringify(chunkGraph.getModuleId(imported))});`;
  });
  const key = fingerprint(
    makePathsRelative(runtimeTemplate.compilation.options.context, module.identifier()),
  );
  const parameters = [stringLiteral(key.slice(0, 10)), textExpression([module], context, linker)];
  if (module.hot) parameters.push(`${module.moduleArgument}.hot`);
  runtimeRequirements.add(RuntimeGlobals.cssInjectStyle);
  return [...statements, `${RuntimeGlobals.cssInjectStyle}(${parameters.join(", ")});`];
}

function textExpression(parts: CssModule[], context: GenerateContext, linker: SheetLinker): string {
  const { optimization } = context.runtimeTemplate.compilation.options;
  const head = parts.flatMap((part) => linker.externalImportsOf(part));
  const layerOrder = parts.length > 1 ? (parts.at(-1)!.facts?.layerOrder ?? "") : "";
  const rules = parts.map((part) => (part.error ? "" : linker.rulesOf(part).source()));
  let text = layerOrder + head.join("") + rules.join("\n");
  if (optimization.minimize && optimization.minimizeOptions?.css !== false) {
    const { minifyText } = require("../minify-css") as typeof import("../minify-css");
    text = minifyText(text);
  }
  const literals = text.split(PUBLIC_PATH).map(stringLiteral);
  if (literals.length > 1) context.runtimeRequirements.add(RuntimeGlobals.publicPath);
  return literals.join(` + ${RuntimeGlobals.publicPath} + `);
}
