import { pureCacheOf, type PureCache } from "../../cache/pure-cache";
import type { Compilation } from "../../compiler/Compilation";
import type { JavascriptParserOptions } from "../../config/types";
import { asyncModuleUnsupported, syntaxError } from "../../diagnostics/catalogue/javascript";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { BuildMeta } from "../../graph/Module";
import { fingerprint } from "../../support/hash";
import { Parser, type ParserState } from "../Parser";
import { analyze } from "./analyze/analyze";
import type { ModuleFacts } from "./analyze/facts";
import type { AnalysisSettings, LiveAnalysis } from "./analyze/settings";
import { SETTINGS_VERSION, settingsOf } from "./compilation-settings";
import { addDependencies } from "./dependencies/from-facts";
import { attachFacts } from "./link/module-facts";
import { SourceSyntaxError, type SourceType } from "./parse/ast";

/** What stays the same for all the modules that one parser reads. */
interface Setup {
  settings: AnalysisSettings;
  settingsHash: string;
  cache: PureCache;
}

const CACHE_KIND = "analysis";

/** Gets a module's facts, from the cache or by analysis, and records them on the module. */
export class JavascriptParser extends Parser {
  private setup?: Setup;

  constructor(
    readonly sourceType: SourceType = "auto",
    readonly options: JavascriptParserOptions = {},
  ) {
    super();
  }

  parse(content: string | Buffer, state: ParserState): ParserState {
    const source = content.toString();
    try {
      this.applyFacts(this.findFacts(source, state), source, state);
    } catch (error) {
      if (!(error instanceof SourceSyntaxError)) throw error;
      throw toError(syntaxError(error.message), { loc: new LineIndex(source).locate(error.range) });
    }
    return state;
  }

  private findFacts(source: string, { compilation, module }: ParserState): ModuleFacts {
    const { settings, settingsHash, cache } = this.setUp(compilation);
    const key = cache.enabled ? settingsHash + fingerprint(source) : undefined;
    const cached = key && cache.get<ModuleFacts>(CACHE_KIND, key);
    if (cached) return cached;
    let isPure = true;
    const live: LiveAnalysis = {
      computeDefinition(name) {
        isPure = false;
        return settingsOf(compilation).computedDefinitions.get(name)!(module);
      },
    };
    const facts = analyze(source, settings, live);
    if (key && isPure) cache.set(CACHE_KIND, key, facts);
    return facts;
  }

  private setUp(compilation: Compilation): Setup {
    if (this.setup) return this.setup;
    const { optimization, mypack } = compilation.options;
    const settings: AnalysisSettings = {
      ...settingsOf(compilation).shared,
      sourceType: this.sourceType,
      parser: mypack.parser,
      options: this.options,
      hoisting: optimization.concatenateModules !== false,
      innerGraph: optimization.innerGraph && optimization.usedExports !== false,
      // A constant that is written into its importers could not be replaced alone.
      inlineConstants: optimization.inlineExports && !settingsOf(compilation).shared.hot,
      sideEffects: optimization.sideEffects === true,
    };
    const text = JSON.stringify(settings, (_key, value) => (value instanceof RegExp ? String(value) : value));
    return (this.setup = {
      settings,
      settingsHash: fingerprint(text),
      cache: pureCacheOf(compilation.compiler),
    });
  }

  private applyFacts(facts: ModuleFacts, source: string, { module, compilation }: ParserState): void {
    const lines = new LineIndex(source);
    Object.assign(module.buildInfo!, {
      strict: facts.strict,
      moduleArgument: facts.moduleArgument,
      exportsArgument: facts.exportsArgument,
      topLevelDeclarations: facts.topLevelNames,
      freeNames: facts.freeNames,
      firstSideEffect: facts.firstSideEffect,
    });
    module.buildInfo!.moduleConcatenationBailout ??= facts.concatenationBailout;
    module.buildInfo!.inlineBailout ??= facts.inlineBailout;
    const valueDependencies = (module.buildInfo!.valueDependencies ??= new Map());
    valueDependencies.set(SETTINGS_VERSION, compilation.valueCacheVersions.get(SETTINGS_VERSION));
    Object.assign(module.buildMeta!, this.buildMetaOf(facts));
    attachFacts(module, facts);
    addDependencies(module, facts, { module, facts, options: this.options, lines });
    for (const { severity, diagnostic, range } of facts.problems) {
      const problem = toError(diagnostic, { module, loc: lines.locate(range) });
      if (severity === "error") module.addError(problem);
      else module.addWarning(problem);
    }
    if (facts.topLevelAwait && !compilation.runtimeTemplate.supportsAsyncFunction()) {
      module.addWarning(toError(asyncModuleUnsupported(), { module }));
    }
  }

  private buildMetaOf(facts: ModuleFacts): BuildMeta {
    const meta: BuildMeta = { exportsType: facts.isEsm ? "namespace" : facts.exportsType };
    if (facts.defaultObject !== undefined) meta.defaultObject = facts.defaultObject;
    if (this.sourceType === "module") meta.strictHarmonyModule = true;
    if (facts.topLevelAwait) meta.async = true;
    if (this.setup!.settings.sideEffects && !facts.firstSideEffect) meta.sideEffectFree = true;
    if (facts.dependencies.some(({ kind }) => kind === "commonjs-reexport")) meta.passesExportsOn = true;
    const isInert =
      facts.dependencies.length + facts.runtimeRequirements.length + facts.freeNames.length === 0;
    if (isInert) meta.exportsNothing = true;
    return meta;
  }
}
