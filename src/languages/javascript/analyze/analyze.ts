// Analysis is a pure function from a source and settings to facts. That is what lets it run on any thread,
// rest in a cache that cannot go stale, and serve scope hoisting without a second parse.
import { RuntimeGlobals } from "../../../render/RuntimeGlobals";
import { rangeOf, type Node, type SyntaxTree } from "../parse/ast";
import { parse } from "../parse/parse";
import { Analysis } from "./Analysis";
import { dropOutdatedAnnotations, findPureFunctions } from "./annotations";
import { watchTopLevelFunctions } from "./export-reach";
import { NO_OWNER, type ModuleFacts } from "./facts";
import { collectNames, declareBody, declareLexical, hasUseStrict } from "./hoisting";
import { noteUnusedImports } from "./ImportUses";
import { isPureStatement } from "./purity";
import type { AnalysisSettings, LiveAnalysis } from "./settings";
import { nameTableFor } from "./syntax/index";
import { watchRequiredVariables } from "./syntax/requests/find-member-uses";
import { checkStrictSyntax } from "./syntax/strict-output";
import { walkModule } from "./walk-module";
import { walkStatements } from "./walk-statements";

/** Throws a SourceSyntaxError. */
export function analyze(source: string, settings: AnalysisSettings, live: LiveAnalysis = {}): ModuleFacts {
  const tree = live.tree ?? parse(source, settings.sourceType, settings.parser);
  const { esm = settings.options.harmony ?? true } = settings.options;
  const isEsm = esm && (settings.sourceType === "module" || tree.program.body.some(isModuleSyntax));
  if (isEsm || !esm) return analyzeTree(source, tree, settings, live, isEsm);
  // Only the walk finds a top-level `await` or `import.meta`, which make a module of a file that imports and
  // exports nothing. Plugins must see a module once, so they sit out the walk that looks for them.
  const facts = analyzeTree(source, tree, settings, { ...live, hooks: undefined }, false);
  const isModule = facts.topLevelAwait || facts.usesImportMeta === true;
  return isModule || live.hooks ? analyzeTree(source, tree, settings, live, isModule) : facts;
}

function isModuleSyntax({ type }: Node): boolean {
  return type === "ImportDeclaration" || type.startsWith("Export");
}

function analyzeTree(
  source: string,
  tree: SyntaxTree,
  settings: AnalysisSettings,
  live: LiveAnalysis,
  isEsm: boolean,
): ModuleFacts {
  const { body } = tree.program;
  const facts = emptyFacts(isEsm, isStrict(body, settings, isEsm));
  const analysis = new Analysis(source, tree, facts, settings, nameTableFor(settings, isEsm), live);
  const { scopes } = analysis;
  // A shebang is only valid at the very start of a file.
  if (source.startsWith("#!")) analysis.edit(0, 2, "//");
  declareBody(scopes, body, facts.strict);
  findPureFunctions(analysis, body);
  nameArguments(analysis, body);
  watchRequiredVariables(analysis, body);
  watchTopLevelFunctions(analysis);
  if (!analysis.hooks?.start(analysis)) (isEsm ? walkModule : walkStatements)(analysis, body);
  analysis.hooks?.finish();
  if (settings.sideEffects) {
    const impure = body.find((statement) => !isPureStatement(analysis, statement));
    if (impure) facts.firstSideEffect = rangeOf(impure);
  }
  for (const owner of analysis.evalOwners) {
    if (owner === NO_OWNER) for (const binding of facts.bindings) binding.alwaysRead = true;
    else facts.bindings[owner].reads = [...facts.bindings.keys()];
  }
  dropOutdatedAnnotations(analysis);
  checkStrictSyntax(analysis);
  analysis.finish();
  if (isEsm) noteUnusedImports(analysis);
  if (scopes.hiddenGlobals.size > 0) facts.hiddenGlobals = [...scopes.hiddenGlobals];
  const isRedeclaredFunction = (node: Node) =>
    node.type === "FunctionDeclaration" && scopes.lookUp(node.id!.name)!.isRedeclared;
  if (body.some(isRedeclaredFunction)) facts.needsFunction = true;
  facts.topLevelNames = scopes.bindings
    .filter(({ imported }) => !imported)
    .map(({ name, renamedTo }) => renamedTo ?? name);
  facts.nestedNames = [...scopes.nestedNames];
  facts.freeNames = [...analysis.freeNames];
  return facts;
}

function isStrict(body: readonly Node[], { options }: AnalysisSettings, isEsm: boolean): boolean {
  return options.overrideStrict ? options.overrideStrict === "strict" : isEsm || hasUseStrict(body);
}

function emptyFacts(isEsm: boolean, strict: boolean): ModuleFacts {
  return {
    isEsm,
    strict,
    topLevelAwait: false,
    moduleArgument: "module",
    exportsArgument: isEsm ? RuntimeGlobals.exports : "exports",
    dependencies: [],
    blocks: [],
    edits: [],
    runtimeRequirements: [],
    problems: [],
    bindings: [],
    topLevelNames: [],
    nestedNames: [],
    freeNames: [],
  };
}

/** A function's parameter and a `let` in its body cannot share a name, so the parameter gives way. */
function nameArguments({ facts, scopes, settings }: Analysis, body: readonly Node[]): void {
  if (settings.sourceType === "module") facts.moduleArgument = "__webpack_module__";
  if (!scopes.lookUp("module") && !scopes.lookUp("exports")) return;
  const lexical = collectNames((sink) => body.forEach((statement) => declareLexical(sink, statement)));
  if (lexical.includes("module") || facts.isEsm) facts.moduleArgument = "__webpack_module__";
  if (lexical.includes("exports")) facts.exportsArgument = RuntimeGlobals.exports;
  if (facts.isEsm) return;
  // `var exports = exports || {}` starts from the parameter.
  if (scopes.lookUp("module") && !lexical.includes("module")) {
    facts.runtimeRequirements.push(RuntimeGlobals.module);
  }
  if (scopes.lookUp("exports") && !lexical.includes("exports")) {
    facts.runtimeRequirements.push(RuntimeGlobals.exports);
  }
}
