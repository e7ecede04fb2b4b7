/** The JavaScript side of a stylesheet: its exports, and for some export types its text. */
import type { Source } from "webpack-sources";
import type { Compilation } from "../../../compiler/Compilation";
import { UsageState } from "../../../graph/ExportInfo";
import { renderTemplate } from "../../../render/runtime/templates";
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { SourceNames, publishMap, toDataUrl } from "../../../render/source-maps/publish-map";
import { fingerprint } from "../../../support/hash";
import { makePathsRelative } from "../../../support/paths";
import { propertyName, stringLiteral } from "../../../support/quote";
import { urlHintStatements, withRuntimePublicPath } from "../../asset/embedded-urls";
import type { GenerateContext } from "../../Generator";
import type { CssGenerator } from "../CssGenerator";
import type { CssModule } from "../CssModule";
import { exportNamesOf, exportsText } from "./names";
import { SheetLinker } from "./SheetLinker";

export function generateScript(module: CssModule, context: GenerateContext): string {
  const { runtimeRequirements, concatenationScope, runtimeTemplate, moduleGraph, runtime } = context;
  const { esModule, exportsOnly } = (module.generator as CssGenerator).options;
  const linker = new SheetLinker(context);
  const object = `{${exportProperties(module, context, linker).join(",")}\n}`.replace(/^{\n}$/, "{}");
  const statements =
    module.exportType === "style" && !exportsOnly ? injectStyle(module, context, linker) : [];
  if (!exportsOnly) statements.push(...urlHintStatements(module, context));

  const variable = concatenationScope?.value!.name ?? `${module.moduleArgument}.exports`;
  if (!concatenationScope) runtimeRequirements.add(RuntimeGlobals.module);
  statements.push(concatenationScope?.declareValue(object) ?? `${variable} = ${object};`);
  const escapes = moduleGraph.getExportsInfo(module).otherExportsInfo.getUsed(runtime) !== UsageState.Unused;
  if (esModule !== false && escapes && (module.buildInfo!.isCssModule || exportsText(module))) {
    runtimeRequirements.add(RuntimeGlobals.makeNamespaceObject);
    statements.push(`${RuntimeGlobals.makeNamespaceObject}(${variable});`);
  }
  if (module.hot && !exportsText(module)) {
    const inputs = { exports: fingerprint(object), isPlain: !module.buildInfo!.isCssModule };
    statements.push(renderTemplate("css/accept-update", inputs, runtimeTemplate.outputOptions.environment));
  }
  return statements.join("\n");
}

/** Those that some script reads, under their names in the output. */
function exportProperties(module: CssModule, context: GenerateContext, linker: SheetLinker): string[] {
  const { exportsConvention } = (module.generator as CssGenerator).options;
  const values = new Map<string, () => string>();
  for (const exported of module.facts?.exports ?? []) {
    for (const name of exportNamesOf(exported.name, exportsConvention)) {
      values.set(name, () => stringLiteral(linker.valueOf(module, exported)));
    }
  }
  if (exportsText(module)) values.set("default", () => stylesheetValue(module, context, linker));
  const exportsInfo = context.moduleGraph.getExportsInfo(module);
  return [...values].flatMap(([name, value]) => {
    const usedName = exportsInfo.getReadOnlyExportInfo(name).getUsedName(name, context.runtime);
    return usedName
      ? [`\n  ${usedName === "__proto__" ? propertyName(usedName) : stringLiteral(usedName)}: ${value()}`]
      : [];
  });
}

function stylesheetValue(module: CssModule, context: GenerateContext, linker: SheetLinker): string {
  const text = textExpression(module, linker.withImports(module, true), context);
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
  const parameters = [
    stringLiteral(key.slice(0, 10)),
    textExpression(module, linker.join([module]), context),
  ];
  if (module.hot) parameters.push(`${module.moduleArgument}.hot`);
  runtimeRequirements.add(RuntimeGlobals.cssInjectStyle);
  return [...statements, `${RuntimeGlobals.cssInjectStyle}(${parameters.join(", ")});`];
}

function textExpression(module: CssModule, source: Source, context: GenerateContext): string {
  const { compilation } = context.runtimeTemplate;
  const { minimize, minimizeOptions } = compilation.options.optimization;
  const text = source.source().toString();
  if (!minimize || minimizeOptions?.css === false) {
    const map = module.useSourceMap ? inlineMapComment(compilation, source) : "";
    return withRuntimePublicPath(text + map, context);
  }
  const { minifyText } = require("../minify-css") as typeof import("../minify-css");
  return withRuntimePublicPath(minifyText(text), context);
}

/** CSS inside a script has no file for a map to stand beside, so it carries its map in a comment. */
function inlineMapComment(compilation: Compilation, source: Source): string {
  const { outputOptions: output, options } = compilation;
  const choices = Array.isArray(options.devtool) ? options.devtool : [{ type: "all", use: options.devtool }];
  const devtool = String(choices.findLast(({ type }) => type !== "javascript")?.use);
  const map = devtool.includes("source-map") && !devtool.includes("hidden") && source.map();
  if (!map) return "";
  const settings = {
    moduleFilenameTemplate: output.devtoolModuleFilenameTemplate,
    fallbackModuleFilenameTemplate: output.devtoolFallbackModuleFilenameTemplate,
    noSources: devtool.includes("nosources"),
  };
  const names = new SourceNames(compilation, settings, output.devtoolNamespace ?? "");
  names.assign(map.sources);
  const json = JSON.stringify(publishMap(map, "", "", names, settings));
  return `\n/*# sourceMappingURL=${toDataUrl([Buffer.from(json)])} */`;
}
