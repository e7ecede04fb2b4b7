/** The JavaScript side of a stylesheet: its exports, and for some export types its text. */
import { ConcatSource } from "webpack-sources";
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
import type { CssParser } from "../CssParser";
import { exportNamesOf, exportsText } from "./export-names";
import { inlineMapComment } from "./inline-map";
import { PUBLIC_PATH, SheetLinker } from "./SheetLinker";

export function generateScript(module: CssModule, context: GenerateContext): string {
  const { runtimeRequirements, concatenationScope, runtimeTemplate, moduleGraph, runtime } = context;
  const { esModule, exportsOnly } = (module.generator as CssGenerator).options;
  const linker = new SheetLinker(context);
  const object = `{${exportProperties(module, context, linker).join(",")}\n}`.replace(/^{\n}$/, "{}");
  const statements =
    module.exportType === "style" && !exportsOnly ? injectStyle(module, context, linker) : [];
  if ((module.parser as CssParser).options.fontPreload && !exportsOnly) {
    statements.push(...preloadFonts(module, context, linker));
  }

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

/** The browser learns of a font only when it has the stylesheet and text that needs it, which is late. */
function preloadFonts(module: CssModule, context: GenerateContext, linker: SheetLinker): string[] {
  const fonts = (module.facts?.requests ?? []).flatMap(({ preloadAs, request }, index) => {
    const url = preloadAs && linker.urlAt(module, index);
    return url && !url.startsWith("data:") ? [{ url, preloadAs, request }] : [];
  });
  return fonts.map(({ url, preloadAs, request }) => {
    const format = /^[^?#]*\.(woff2?|ttf|otf)(?:$|[?#])/i.exec(request)?.[1].toLowerCase();
    const properties = JSON.stringify({ rel: "preload", as: preloadAs, type: format && `font/${format}` });
    context.runtimeRequirements.add(RuntimeGlobals.hintUrl);
    return `${RuntimeGlobals.hintUrl}(${withPublicPath(url, context)}, ${properties});`;
  });
}

function textExpression(parts: CssModule[], context: GenerateContext, linker: SheetLinker): string {
  const { compilation } = context.runtimeTemplate;
  const { minimize, minimizeOptions } = compilation.options.optimization;
  const root = parts.at(-1)!;
  const source = new ConcatSource(parts.length > 1 ? (root.facts?.layerOrder ?? "") : "");
  for (const part of parts) source.add(linker.externalImportsOf(part).join(""));
  for (const part of parts.filter(({ error }) => !error)) {
    source.add(linker.rulesOf(part));
    if (part !== root) source.add("\n");
  }
  const text = source.source().toString();
  if (!minimize || minimizeOptions?.css === false) {
    return withPublicPath(text + (root.useSourceMap ? inlineMapComment(compilation, source) : ""), context);
  }
  const { minifyText } = require("../minify-css") as typeof import("../minify-css");
  return withPublicPath(minifyText(text), context);
}

function withPublicPath(text: string, { runtimeRequirements }: GenerateContext): string {
  const literals = text.split(PUBLIC_PATH).map(stringLiteral);
  if (literals.length > 1) runtimeRequirements.add(RuntimeGlobals.publicPath);
  return literals.join(` + ${RuntimeGlobals.publicPath} + `);
}
