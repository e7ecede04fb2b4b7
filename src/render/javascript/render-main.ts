/** A chunk that holds a runtime: its modules, the require function, the helpers, and the start of its entries. */
import { ConcatSource, RawSource, type Source } from "webpack-sources";
import type { Module } from "../../graph/Module";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { renderBootstrap } from "./bootstrap";
import { type Neighbours, needsOwnScope } from "./entry-inlining";
import { type RenderContext, javascriptHooks } from "./hooks";
import { javascriptModules, renderModuleTable, renderModule } from "./module-table";
import { renderRuntimeModules } from "./runtime-section";
import { entryModulesOf, renderAfterStartup } from "./startup";

export function renderMain(context: RenderContext): Source {
  const { chunk, chunkGraph, runtimeTemplate } = context;
  const hooks = javascriptHooks(runtimeTemplate.compilation);
  const bootstrap = renderBootstrap(context);
  const inlined = bootstrap.startup === undefined ? entryModulesOf(chunk, chunkGraph) : [];
  const allModules = javascriptModules(chunk, chunkGraph);
  const modules = allModules.filter((module) => !inlined.includes(module));

  const source = new ConcatSource();
  if (runtimeTemplate.isIIFE()) source.add(`(${runtimeTemplate.functionHead()} {\n`);
  source.add(claimStrictMode(allModules, context));
  const factoryContext = { ...context, factory: true };
  const table = renderModuleTable(context, modules, (module) => renderModule(module, factoryContext));
  if (table || bootstrap.needsModuleTable) {
    source.add(new ConcatSource("var __webpack_modules__ = (", table ?? "{}", ");\n\n"));
  }
  const helpers = renderRuntimeModules(chunkGraph.getChunkRuntimeModulesInOrder(chunk), context);
  const runtime = new ConcatSource(bootstrap.header, helpers);
  source.add(runtime);

  const { startup, inlinedInIIFE } =
    bootstrap.startup === undefined
      ? renderInlinedEntries(inlined, { modules, runtime }, context)
      : { startup: new RawSource(bootstrap.startup), inlinedInIIFE: false };
  const lastEntry = inlined.at(-1) ?? [...chunkGraph.getChunkEntryModulesIterable(chunk)].at(-1);
  const startupContext = { ...context, inlined: inlined.length > 0, inlinedInIIFE };
  source.add(lastEntry ? hooks.renderStartup.call(startup, lastEntry, startupContext) : startup);
  if (exportsAreReturned(context)) {
    source.add(`return ${RuntimeGlobals.exports};\n`);
  }
  if (runtimeTemplate.isIIFE()) source.add(runtimeTemplate.immediateCall);
  return hooks.renderMain.call(source, context);
}

/** The directive that makes the whole chunk strict, if all its modules are. It sets `context.strictMode`. */
export function claimStrictMode(modules: Module[], context: RenderContext): string {
  if (context.strictMode || !modules.every((module) => module.buildInfo?.strict)) return "";
  if (javascriptHooks(context.runtimeTemplate.compilation).strictRuntimeBailout.call(context)) return "";
  context.strictMode = true;
  return '"use strict";\n';
}

function renderInlinedEntries(entries: Module[], neighbours: Neighbours, context: RenderContext) {
  const { chunk, chunkGraph, runtimeTemplate } = context;
  const startup = new ConcatSource();
  if (
    chunkGraph.getChunkRuntimeRequirements(chunk).has(RuntimeGlobals.exports) ||
    exportsAreReturned(context)
  ) {
    startup.add(`var ${RuntimeGlobals.exports} = {};\n`);
  }
  let inlinedInIIFE = false;
  for (const module of entries) {
    const isLast = module === entries.at(-1);
    const turnsStrict = Boolean(module.buildInfo?.strict) && !context.strictMode;
    const others = {
      ...neighbours,
      modules: [...neighbours.modules, ...entries.filter((other) => other !== module)],
    };
    inlinedInIIFE = !isLast || turnsStrict || needsOwnScope(module, others, context);
    const code = renderModule(module, { ...context, factory: false, inlinedInIIFE });
    if (inlinedInIIFE) startup.add(`(${runtimeTemplate.functionHead()} {\n`);
    if (turnsStrict) startup.add('"use strict";\n');
    const usesExports = chunkGraph
      .getModuleRuntimeRequirements(module, chunk.runtime)
      .has(RuntimeGlobals.exports);
    // The exports of all but the last entry module go nowhere.
    if (usesExports && (!isLast || module.exportsArgument !== RuntimeGlobals.exports)) {
      startup.add(`var ${module.exportsArgument} = ${isLast ? RuntimeGlobals.exports : "{}"};\n`);
    }
    startup.add(code ?? "");
    startup.add(inlinedInIIFE ? "\n})();\n" : "\n;\n");
  }
  startup.add(renderAfterStartup(chunk, chunkGraph));
  return { startup, inlinedInIIFE };
}

function exportsAreReturned({ chunk, chunkGraph }: RenderContext): boolean {
  return chunkGraph.getChunkRuntimeRequirements(chunk).has(RuntimeGlobals.returnExportsFromRuntime);
}
