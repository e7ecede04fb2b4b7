import { RawSource, type Source } from "webpack-sources";
import type { CssGeneratorOptions } from "../../config/types";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import { renderTemplate } from "../../render/runtime/templates";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import type { Hash } from "../../support/hash";
import { stringLiteral } from "../../support/quote";
import { type GenerateContext, Generator, type GeneratorHashContext } from "../Generator";
import type { CssModule } from "./CssModule";
import { exportsText } from "./generate/names";
import { generateScript } from "./generate/script";
import { SheetLinker } from "./generate/SheetLinker";

const WITH_STYLESHEET: ReadonlySet<string> = new Set(["javascript", "css"]);
const TYPICAL_EXPORT_SIZE = 42;

const lastSources = new WeakMap<Source, Map<string, { text: string | Buffer; source: Source }>>();

export class CssGenerator extends Generator {
  constructor(readonly options: CssGeneratorOptions = {}) {
    super();
  }

  getTypes(module: CssModule): ReadonlySet<string> {
    return module.exportType === "link" && !this.options.exportsOnly
      ? WITH_STYLESHEET
      : JAVASCRIPT_SOURCE_TYPES;
  }

  getSize(module: CssModule, type = "css"): number {
    const ofText = module.originalSource()?.size() ?? 0;
    if (type === "css") return ofText;
    return (
      (module.facts?.exports.length ?? 0) * TYPICAL_EXPORT_SIZE + (module.exportType === "link" ? 0 : ofText)
    );
  }

  override getConcatenationBailoutReason(module: CssModule): string | undefined {
    return module.hot ? "The stylesheet accepts its own hot updates" : undefined;
  }

  generate(module: CssModule, context: GenerateContext): Source {
    if (context.type !== "css") return reused(module, "script", scriptSource(module, context));
    const linker = new SheetLinker(context);
    context.getData().set("externalImports", linker.externalImportsOf(module));
    return reused(module, "css", linker.rulesOf(module));
  }

  override generateError(error: Error, module: CssModule, context: GenerateContext): Source {
    const message = error.message.replaceAll(context.runtimeTemplate.compilation.options.context, ".");
    if (context.type === "css") return new RawSource(`/* ${message.replaceAll("*/", "* /")} */`);
    const failure = `throw new Error(${stringLiteral(message)});`;
    if (!module.hot || exportsText(module)) return new RawSource(failure);
    context.runtimeRequirements.add(RuntimeGlobals.module);
    const { environment } = context.runtimeTemplate.outputOptions;
    return new RawSource(renderTemplate("css/await-fix", { failure }, environment));
  }

  override updateHash(hash: Hash, { module }: GeneratorHashContext): void {
    hash.update(JSON.stringify((module as CssModule).facts?.externalImports ?? []));
    hash.update(this.describeOptions());
    // With `exportsOnly` there is no CSS to hash, but an edit is to make a hot update all the same.
    if (module.hot && this.options.exportsOnly) module.originalSource()?.updateHash(hash);
  }

  /** For hashes. */
  describeOptions(): string {
    return JSON.stringify(this.options, (_key, value) =>
      typeof value === "function" ? String(value) : value,
    );
  }
}

/** In a source map, all of the script stands for the start of the stylesheet. */
function scriptSource(module: CssModule, context: GenerateContext): Source {
  const code = generateScript(module, context);
  if (!module.useSourceMap) return new RawSource(code);
  const sourcesContent = [module.originalSource()!.source().toString()];
  const map = { version: 3, sources: [module.identifier()], sourcesContent, names: [], mappings: "AAAA" };
  return module.createSource(context.runtimeTemplate.compilation.options.context, code, map);
}

/** Unchanged output comes as the same Source, which later stages rely on. */
function reused(module: CssModule, kind: string, source: Source): Source {
  const original = module.originalSource()!;
  const known = lastSources.get(original) ?? lastSources.set(original, new Map()).get(original)!;
  const text = source.source();
  if (known.get(kind)?.text !== text) known.set(kind, { text, source });
  return known.get(kind)!.source;
}
