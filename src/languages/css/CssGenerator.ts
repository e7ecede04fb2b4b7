import { RawSource, type Source } from "webpack-sources";
import type { CssGeneratorOptions } from "../../config/types";
import { JAVASCRIPT_SOURCE_TYPES } from "../../graph/Module";
import type { Hash } from "../../support/hash";
import { stringLiteral } from "../../support/quote";
import { type GenerateContext, Generator, type GeneratorHashContext } from "../Generator";
import { createModuleSource } from "../../make/module-source";
import type { CssModule } from "./CssModule";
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
    if (context.type !== "css") return reused(module, "script", scriptSourceOf(module, context));
    const linker = new SheetLinker(context);
    context.getData().set("externalImports", linker.externalImportsOf(module));
    return reused(module, "css", linker.rulesOf(module));
  }

  /** A message among the rules would spoil the one that follows it. */
  override generateError(error: Error, module: CssModule, context: GenerateContext): Source {
    if (context.type === "css") return new RawSource("");
    const message = error.message.replaceAll(context.runtimeTemplate.compilation.options.context, ".");
    // The update that mends the stylesheet must find someone to accept it.
    const accept = module.hot ? `${module.moduleArgument}.hot.accept();\n` : "";
    return new RawSource(`${accept}throw new Error(${stringLiteral(message)});`);
  }

  override updateHash(hash: Hash, { module }: GeneratorHashContext): void {
    hash.update(JSON.stringify((module as CssModule).facts?.externalImports ?? []));
  }
}

/** Unchanged output comes as the same Source, which later stages rely on. */
function reused(module: CssModule, kind: string, source: Source): Source {
  const original = module.originalSource()!;
  const known = lastSources.get(original) ?? lastSources.set(original, new Map()).get(original)!;
  const text = source.source();
  if (known.get(kind)?.text !== text) known.set(kind, { text, source });
  return known.get(kind)!.source;
}

/** In a source map, the script of a stylesheet leads to the stylesheet's start. */
function scriptSourceOf(module: CssModule, context: GenerateContext): Source {
  const script = generateScript(module, context);
  if (!module.useSourceMap || script === "") return new RawSource(script);
  const name = module.identifier();
  const map = {
    version: 3,
    sources: [name],
    sourcesContent: [module.originalSource()!.source().toString()],
    names: [],
    mappings: "AAAA",
  };
  return createModuleSource(module, context.runtimeTemplate.compilation.options.context, name, script, map);
}
