/** The parts of a runtime chunk that are not modules: the require function, and the start of the entries. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { chunkLoadingOf } from "../loading/entry-settings";
import { someIdIsInherited } from "../lookup-code";
import { renderTemplate } from "../runtime/templates";
import { RuntimeGlobals } from "../RuntimeGlobals";
import { canInlineEntries } from "./entry-inlining";
import { type BootstrapContext, javascriptHooks } from "./hooks";
import { javascriptModules } from "./module-table";
import { chunksBeforeStartup, entryModulesOf, renderStartup } from "./startup";

export interface Bootstrap {
  /** Whether `__webpack_modules__` must exist even if it is empty. */
  needsModuleTable: boolean;
  /** The code that goes before the runtime modules. */
  header: string;
  /** The code that starts the entries, after the runtime modules. Undefined if the entry modules are inlined there. */
  startup: string | undefined;
}

const NEEDS_REQUIRE_FUNCTION: string[] = [
  RuntimeGlobals.require,
  RuntimeGlobals.moduleCache,
  RuntimeGlobals.interceptModuleExecution,
];

/** An ES module imports its other chunks and a worker loads them, before any of this runs. */
function waitsForChunks(compilation: Compilation, chunk: Chunk, chunkGraph: ChunkGraph): boolean {
  if (compilation.outputOptions.chunkFormat === "module") return false;
  if (chunkLoadingOf(compilation, chunk) === "import-scripts") return false;
  return chunksBeforeStartup(chunk, chunkGraph).length > 0;
}

export function addBootstrapRequirements(
  compilation: Compilation,
  chunk: Chunk,
  requirements: Set<string>,
  chunkGraph: ChunkGraph,
): void {
  if (waitsForChunks(compilation, chunk, chunkGraph)) {
    requirements.add(RuntimeGlobals.onChunksLoaded).add(RuntimeGlobals.require);
  }
}

export function renderBootstrap(context: BootstrapContext): Bootstrap {
  const { chunk, chunkGraph, runtimeTemplate } = context;
  const needs = chunkGraph.getTreeRuntimeRequirements(chunk);
  const waits = waitsForChunks(runtimeTemplate.compilation, chunk, chunkGraph);
  const hasEntries = entryModulesOf(chunk, chunkGraph).length > 0;
  const wrapsStartup = needs.has(RuntimeGlobals.startup) || needs.has(RuntimeGlobals.startupNoDefault);
  const inlined = hasEntries && !waits && !wrapsStartup && canInlineEntries(context);
  const needsRequire = (hasEntries && !inlined) || NEEDS_REQUIRE_FUNCTION.some((name) => needs.has(name));
  const exposesFactories =
    needs.has(RuntimeGlobals.moduleFactories) || needs.has(RuntimeGlobals.moduleFactoriesAddOnly);

  const header: string[] = [];
  if (needsRequire) header.push(renderRequireFunction(context, needs));
  else if (needs.has(RuntimeGlobals.requireScope)) header.push("var __webpack_require__ = {};");
  if (exposesFactories) header.push(`${RuntimeGlobals.moduleFactories} = __webpack_modules__;`);
  if (needs.has(RuntimeGlobals.moduleCache)) {
    header.push(`${RuntimeGlobals.moduleCache} = __webpack_module_cache__;`);
  }
  if (needs.has(RuntimeGlobals.interceptModuleExecution)) {
    header.push(`${RuntimeGlobals.interceptModuleExecution} = [];`);
  }

  const isEntry = chunkGraph.getNumberOfEntryModules(chunk) > 0;
  let startup = isEntry ? renderStartup(context, waits ? "awaited" : "present") : "";
  if (needs.has(RuntimeGlobals.startupNoDefault)) startup = "";
  if (wrapsStartup) {
    // Runtime modules can then put their own work before or after the start.
    const body = startup && `${startup}return ${RuntimeGlobals.exports};`;
    header.push(`${RuntimeGlobals.startup} = ${runtimeTemplate.basicFunction("", body)};`);
    startup = `var ${RuntimeGlobals.exports} = ${RuntimeGlobals.startup}();\n`;
  }
  return {
    needsModuleTable: needsRequire || exposesFactories,
    header: header.map((code) => `${code}\n\n`).join(""),
    startup: inlined ? undefined : startup,
  };
}

function renderRequireFunction(context: BootstrapContext, needs: ReadonlySet<string>): string {
  const { compilation, outputOptions } = context.runtimeTemplate;
  const moduleProperties = [
    needs.has(RuntimeGlobals.moduleId) && "id: moduleId",
    needs.has(RuntimeGlobals.moduleLoaded) && "loaded: false",
    "exports: {}",
  ];
  const inputs = {
    emptyCache: someModuleIdIsInherited(context) ? "Object.create(null)" : "{}",
    newModule: `{ ${moduleProperties.filter(Boolean).join(", ")} }`,
    remembersErrors: outputOptions.strictModuleErrorHandling,
    forgetsFailures: outputOptions.strictModuleExceptionHandling,
    checksExistence: outputOptions.strictModuleResolution,
    requireBody: (code: string) => javascriptHooks(compilation).renderRequire.call(code, context),
  };
  return renderTemplate("bootstrap/require-function", inputs, outputOptions.environment, needs);
}

function someModuleIdIsInherited({ chunk, chunkGraph }: BootstrapContext): boolean {
  const idsIn = (each: Chunk) =>
    javascriptModules(each, chunkGraph).map((module) => chunkGraph.getModuleId(module));
  return [...chunk.getAllReferencedChunks()].some((each) =>
    chunkGraph.summarize(each, "has an inherited id", () => someIdIsInherited(idsIn(each))),
  );
}
