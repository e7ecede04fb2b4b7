import type { Module } from "../../graph/Module";
import type { ResolvedOptions } from "../types";
import { type DefaultsContext, expandList, fill } from "./fill";
import { defaultRules } from "./rules";

const CSS_MODULE_TYPES = ["css/auto", "css/module", "css/global"] as const;

export function applyModuleDefaults(options: ResolvedOptions, situation: DefaultsContext): void {
  const { module } = options;
  module.unsafeCache ??= options.cache !== false && isInPackage;
  module.defaultRules = expandList(module.defaultRules, defaultRules(options));

  const assetParser = (module.parser.asset ??= {});
  if (typeof assetParser.dataUrlCondition !== "function") {
    assetParser.dataUrlCondition = { maxSize: 8096, ...assetParser.dataUrlCondition };
  }
  fill((module.parser.json ??= {}), { exportsDepth: situation.development ? 1 : Infinity });
  fill((module.generator.json ??= {}), { JSONParse: true });
  applyJavascriptDefaults(options, situation);
  if (options.experiments.html) fill((module.parser.html ??= {}), { sources: true });
  if (options.experiments.css) applyCssDefaults(options, situation);
}

export function isInPackage(module: Module): boolean {
  return /[\\/]node_modules[\\/]/i.test(module.nameForCondition() ?? "");
}

function applyJavascriptDefaults(
  { module, output, experiments }: ResolvedOptions,
  { traits, futureDefaults }: DefaultsContext,
): void {
  fill((module.parser.javascript ??= {}), {
    unknownContextRequest: ".",
    unknownContextRegExp: false,
    unknownContextRecursive: true,
    unknownContextCritical: true,
    exprContextRequest: ".",
    exprContextRegExp: false,
    exprContextRecursive: true,
    exprContextCritical: true,
    wrappedContextRegExp: /.*/,
    wrappedContextRecursive: true,
    wrappedContextCritical: false,
    strictThisContextOnImports: false,
    strictModeViolations: futureDefaults ? "error" : "warn",
    exportsPresence: futureDefaults ? "error" : undefined,
    specNamespaceObject: false,
    anonymousDefaultExportName: !output.library,
    importMeta: output.module ? "preserve-unknown" : true,
    dynamicImportMode: "lazy",
    dynamicImportPrefetch: false,
    dynamicImportPreload: false,
    dynamicImportFetchPriority: false,
    dynamicUrl: true,
    createRequire: Boolean(traits.node),
    deferImport: experiments.deferImport,
    sourceImport: experiments.sourceImport,
    typescript: Boolean(experiments.typescript),
  });
}

function applyCssDefaults(
  { module, output }: ResolvedOptions,
  { traits, development }: DefaultsContext,
): void {
  const customSyntax = { customMedia: true, customSelectors: true };
  fill((module.parser.css ??= {}), { import: true, url: true, namedExports: true, ...customSyntax });
  fill((module.generator.css ??= {}), { exportsOnly: traits.document === false, esModule: true });
  for (const type of CSS_MODULE_TYPES) {
    const scoped = {
      animation: true,
      container: true,
      customIdents: true,
      dashedIdents: true,
      function: true,
      grid: true,
    };
    fill((module.parser[type] ??= {}), { ...scoped, ...customSyntax });
    fill((module.generator[type] ??= {}), {
      localIdentName: development ? `${output.uniqueName && "[uniqueName]-"}[id]-[local]` : "[fullhash]",
      localIdentHashFunction: output.hashFunction,
      localIdentHashSalt: output.hashSalt,
      localIdentHashDigest: "base64url",
      localIdentHashDigestLength: 6,
      exportsConvention: "as-is",
    });
  }
}
