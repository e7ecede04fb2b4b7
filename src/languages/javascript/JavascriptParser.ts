import type { Compilation } from "../../compiler/Compilation";
import type { JavascriptParserOptions } from "../../config/types";
import { syntaxError } from "../../diagnostics/catalogue/javascript";
import { LineIndex } from "../../diagnostics/location";
import { toError } from "../../diagnostics/WebpackError";
import type { BuildMeta } from "../../graph/Module";
import { ALREADY_DONE } from "../../support/callbacks";
import { fingerprint } from "../../support/hash";
import type { ParserState } from "../Parser";
import type { ModuleFacts } from "./analyze/facts";
import type { AnalysisSettings, LiveAnalysis } from "./analyze/settings";
import { SETTINGS_VERSION, settingsOf } from "./compilation-settings";
import { addFormatDependency } from "./dependencies/format-dependencies";
import { addDependencies } from "./dependencies/from-facts";
import { FactFinder } from "./FactFinder";
import { attachFacts } from "./link/module-facts";
import { SourceSyntaxError, type SourceType } from "./parse/ast";
import { PluggableParser } from "./plugin-api/PluggableParser";
import { syntaxSettings } from "./syntax-settings";

/** Gets a module's facts and records them on the module. */
export class JavascriptParser extends PluggableParser {
  private finder?: FactFinder;

  constructor(
    readonly sourceType: SourceType = "auto",
    readonly options: JavascriptParserOptions = {},
  ) {
    super();
  }

  parse(content: string | Buffer, state: ParserState): ParserState {
    this.read(content.toString(), state, false);
    return state;
  }

  override parseInBackground(content: string | Buffer, state: ParserState): Promise<unknown> {
    const source = content.toString();
    return this.read(source, state, !mayNeedComputedDefinition(source, state.compilation)) ?? ALREADY_DONE;
  }

  private read(source: string, state: ParserState, mayWait: boolean): Promise<void> | void {
    const { compilation, module } = state;
    const live: LiveAnalysis = {
      computeDefinition: (name) => settingsOf(compilation).computedDefinitions.get(name)!(module),
    };
    const apply = (facts: ModuleFacts) => this.applyFacts(facts, source, state);
    const fail = (error: unknown): never => {
      if (!(error instanceof SourceSyntaxError)) throw error;
      throw toError(syntaxError(error.message), { loc: new LineIndex(source).locate(error.range) });
    };
    try {
      const finder = this.finderFor(compilation);
      const { parse } = this.options;
      if (this.isTapped || parse) return apply(this.analyzeLive(source, finder.settings, live, state, parse));
      const sourceHash = fingerprint(source);
      if (source === module.originalSource()?.source()) module.buildInfo!.sourceHash = sourceHash;
      const found = finder.find(source, sourceHash, live, mayWait);
      return found instanceof Promise ? found.then(apply, fail) : apply(found);
    } catch (error) {
      fail(error);
    }
  }

  private finderFor(compilation: Compilation): FactFinder {
    if (this.finder) return this.finder;
    const { optimization, mypack } = compilation.options;
    const settings: AnalysisSettings = {
      ...settingsOf(compilation).shared,
      sourceType: this.sourceType,
      parser: mypack.parser,
      ...syntaxSettings(compilation, this.options),
      hoisting: optimization.concatenateModules !== false,
      innerGraph: optimization.innerGraph && optimization.usedExports !== false,
      // A constant that is written into its importers could not be replaced alone.
      inlineConstants: optimization.inlineExports && !settingsOf(compilation).shared.hot,
      sideEffects: optimization.sideEffects === true,
    };
    return (this.finder = new FactFinder(settings, compilation));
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
    addDependencies(module, facts, { module, compilation, facts, options: this.options, lines });
    addFormatDependency(module, facts);
    for (const { severity, diagnostic, range } of facts.problems) {
      const problem = toError(diagnostic, { module, loc: lines.locate(range) });
      if (severity === "error") module.addError(problem);
      else module.addWarning(problem);
    }
    if (facts.isEsm && this.options.specNamespaceObject) {
      module.buildInfo!.hasExoticNamespace = true;
      module.buildInfo!.moduleConcatenationBailout ??= "specNamespaceObject";
    }
  }

  private buildMetaOf(facts: ModuleFacts): BuildMeta {
    const meta: BuildMeta = { exportsType: facts.isEsm ? "namespace" : facts.exportsType };
    if (facts.defaultObject !== undefined) meta.defaultObject = facts.defaultObject;
    if (this.sourceType === "module") meta.strictHarmonyModule = true;
    if (facts.topLevelAwait) meta.async = true;
    if (this.finder!.settings.sideEffects && !facts.firstSideEffect) meta.sideEffectFree = true;
    if (facts.dependencies.some(({ kind }) => kind === "commonjs-reexport")) meta.passesExportsOn = true;
    const isInert =
      !this.isTapped &&
      facts.dependencies.length + facts.runtimeRequirements.length + facts.freeNames.length === 0;
    if (isInert) meta.exportsNothing = true;
    return meta;
  }
}

/** Such a definition is a function of the user's, which only the main thread can call. */
function mayNeedComputedDefinition(source: string, compilation: Compilation): boolean {
  for (const name of settingsOf(compilation).computedDefinitions.keys()) {
    if (source.includes(name.replace(/^typeof |\..*/g, ""))) return true;
  }
  return false;
}
