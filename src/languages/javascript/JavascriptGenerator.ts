import { ConcatSource, RawSource, type Source } from "webpack-sources";
import type { Dependency } from "../../graph/Dependency";
import type { DependencyClass } from "../../graph/DependencyTemplate";
import { JAVASCRIPT_SOURCE_TYPES, type ConcatenationBailoutContext, type Module } from "../../graph/Module";
import { getRuntimeKey } from "../../graph/runtime";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { extend } from "../../support/engine-hints";
import { shorthandKey } from "../../support/quote";
import { setSourceHash } from "../../support/source-hash";
import { Generator, type GenerateContext } from "../Generator";
import { InitFragment } from "../InitFragment";
import type { ModuleFacts } from "./analyze/facts";
import { announceWrites } from "./generate/announced-writes";
import { guardDeclarations } from "./generate/conditional-declarations";
import { EditedSource } from "./generate/EditedSource";
import { reachHiddenGlobals } from "./generate/hidden-globals";
import { ModuleLinker } from "./generate/ModuleLinker";
import type { RenderContext } from "./generate/RenderContext";
import { liveBindings } from "./link/liveness";
import { factsOf, hasPluginDependencies } from "./link/module-facts";

type Part = string | Source | undefined;

interface Output {
  before: Part[];
  body: EditedSource;
  after: Part[];
  source: Source;
}

/** The last output for each original source and runtime. */
const lastOutputs = new WeakMap<Source, Map<string, Output>>();

/** Generates a module's code by splicing edits into its text. No syntax tree is printed. */
export class JavascriptGenerator extends Generator {
  getTypes(): ReadonlySet<string> {
    return JAVASCRIPT_SOURCE_TYPES;
  }

  getSize(module: Module): number {
    return module.originalSource()?.size() ?? 0;
  }

  override getConcatenationBailoutReason(
    module: Module,
    { moduleGraph, isWrapped }: ConcatenationBailoutContext,
  ): string | undefined {
    const facts = factsOf(module);
    if (facts && isWrapped) return findWrappingBailout(module, facts);
    if (!facts?.isEsm) return "Module is not an ECMAScript module";
    if (!facts.strict) return "Module is not in strict mode";
    if (facts.bindings.length < facts.topLevelNames.length) {
      return "Module was not analysed for concatenation";
    }
    const construct = module.buildInfo!.moduleConcatenationBailout;
    if (construct) return `Module uses ${construct}`;
    return Array.isArray(moduleGraph.getProvidedExports(module))
      ? undefined
      : "List of module exports is dynamic";
  }

  generate(module: Module, generateContext: GenerateContext): Source {
    const original = module.originalSource();
    if (!original) return new RawSource('throw new Error("No source available");');
    const { moduleGraph, runtime, concatenationScope, runtimeRequirements } = generateContext;
    const facts = factsOf(module);
    const live = facts?.bindings.length ? liveBindings(moduleGraph, module, runtime) : undefined;
    const cuts = live
      ? facts!.bindings.flatMap((binding, index) => (live[index] ? [] : binding.removals))
      : [];
    const body = new EditedSource(original, cuts);
    const linker = concatenationScope ?? new ModuleLinker(module, generateContext);
    const own = { module, linker, live, initFragments: [], chunkInitFragments: [] };
    const context: RenderContext = extend(generateContext, own);

    const rewrite = facts?.hiddenGlobals && reachHiddenGlobals(facts.hiddenGlobals, runtimeRequirements);
    body.rewrite = rewrite;
    if (facts) {
      for (const helper of facts.runtimeRequirements) runtimeRequirements.add(helper);
      for (const [start, end, text] of facts.edits) body.replace(start, end - 1, text);
      declareConstantVars(body, facts, context);
      announceWrites(body, context);
      guardDeclarations(body, facts, context);
      renameBindings(body, facts, concatenationScope?.bindingNames);
    }
    for (const dependency of module.getAllDependencies()) applyTemplate(dependency, body, context);
    // What plugins write here may be a copy of the module's own code.
    body.rewrite = undefined;
    for (const dependency of module.presentationalDependencies ?? []) {
      applyTemplate(dependency, body, context);
    }
    if (facts?.isEsm && linker instanceof ModuleLinker) {
      context.initFragments.push(...linker.createFragments(generateContext.getData));
    }
    addModuleDecorators(module, context);
    if (context.chunkInitFragments.length > 0) {
      generateContext.getData().set("chunkInitFragments", context.chunkInitFragments);
    }
    return assemble(body, context, rewrite);
  }
}

/** What needs the module's record in the runtime's cache, which a wrapped module does not have. */
const NEEDS_CACHE_RECORD = new Map<string, string>([
  [RuntimeGlobals.moduleCache, `require.cache or require.main (${RuntimeGlobals.moduleCache})`],
  [RuntimeGlobals.moduleId, "module.id"],
  [RuntimeGlobals.moduleLoaded, "module.loaded"],
  [RuntimeGlobals.nodeModuleDecorator, "module"],
]);

function findWrappingBailout(module: Module, facts: ModuleFacts): string | undefined {
  // A concatenation is strict code, and a function inside it cannot opt out.
  if (!facts.strict) return "Module is not in strict mode";
  const { moduleConcatenationBailout } = module.buildInfo!;
  const isSetByPlugin = moduleConcatenationBailout !== facts.concatenationBailout;
  let construct = isSetByPlugin ? moduleConcatenationBailout : facts.wrappingBailout;
  for (const [helper, name] of NEEDS_CACHE_RECORD) {
    if (facts.runtimeRequirements.includes(helper)) construct ??= name;
  }
  if (hasPluginDependencies(module)) construct ??= "a dependency that a plugin added";
  return construct && `Module uses ${construct}`;
}

function applyTemplate(dependency: Dependency, source: EditedSource, context: RenderContext): void {
  context.dependencyTemplates
    .get(dependency.constructor as DependencyClass)
    ?.apply(dependency, source, context);
}

/** The minifier writes the value of a `let` in place of its uses, but not that of a `var`, which might be read early. */
function declareConstantVars(
  source: EditedSource,
  { constantVars }: ModuleFacts,
  context: RenderContext,
): void {
  const { module, moduleGraph, runtimeTemplate } = context;
  if (!constantVars || !moduleGraph.getExportsInfo(module).finishesBeforeUse) return;
  if (!runtimeTemplate.compilation.options.optimization.minimize || !runtimeTemplate.supportsLet()) return;
  for (const start of constantVars) source.replace(start, start + "var".length - 1, "let");
}

function renameBindings(
  source: EditedSource,
  { bindings }: ModuleFacts,
  names: readonly string[] | undefined,
): void {
  bindings.forEach(({ name, renamed, occurrences }, index) => {
    const newName = names?.[index] ?? name;
    if (newName === name && !renamed) return;
    for (let at = 0; at < occurrences.length; at += 2) {
      const end = occurrences[at + 1];
      if (end >= 0) source.replace(occurrences[at], end - 1, newName, name);
      else if (name === "__proto__") source.replace(occurrences[at], -end - 1, shorthandKey(name) + newName);
      else source.insert(-end, `: ${newName}`);
    }
  });
}

/** A module that handles its `module` object freely gets the members that Node's has. */
function addModuleDecorators(module: Module, { runtimeRequirements, initFragments }: RenderContext): void {
  for (const decorator of [RuntimeGlobals.harmonyModuleDecorator, RuntimeGlobals.nodeModuleDecorator]) {
    if (!runtimeRequirements.has(decorator)) continue;
    runtimeRequirements
      .add(RuntimeGlobals.module)
      .add(RuntimeGlobals.moduleId)
      .add(RuntimeGlobals.moduleLoaded);
    const statement = `${module.moduleArgument} = ${decorator}(${module.moduleArgument});\n`;
    initFragments.push(new InitFragment(statement, InitFragment.STAGE_PROVIDES, -1));
  }
}

/** Returns the Source of the last build when nothing differs, so that later stages can reuse their work on it. */
function assemble(body: EditedSource, context: RenderContext, rewrite: EditedSource["rewrite"]): Source {
  const { before: opening, after } = InitFragment.render(context.initFragments, context);
  const before = rewrite ? opening.map((part) => (typeof part === "string" ? rewrite(part) : part)) : opening;
  if (context.runtimeTemplate.compilation.compiler.root.runsOnce) return join(before, body, after, context);
  let byRuntime = lastOutputs.get(body.original());
  if (!byRuntime) lastOutputs.set(body.original(), (byRuntime = new Map()));
  const key = getRuntimeKey(context.runtime);
  const last = byRuntime.get(key);
  if (last && areEqual(last.before, before) && areEqual(last.after, after) && last.body.isSameAs(body)) {
    return last.source;
  }
  const source = join(before, body, after, context);
  byRuntime.set(key, { before, body, after, source });
  return source;
}

function join(before: Part[], body: EditedSource, after: Part[], { module }: RenderContext): Source {
  const parts = [...before, body, ...after].filter((part): part is string | Source => Boolean(part));
  const source = parts.length === 1 ? body : new ConcatSource(...parts);
  const originalHash = module.buildInfo!.sourceHash;
  // Hashing the edits is far cheaper than splicing them. Cut code must not count, so there it will not do.
  if (originalHash && !body.hasCuts && parts.every((part) => part === body || typeof part === "string")) {
    setSourceHash(source, () =>
      parts.map((part) => (part === body ? originalHash + body.describeEdits() : part)).join("\0"),
    );
  }
  return source;
}

function areEqual(a: unknown[], b: unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
