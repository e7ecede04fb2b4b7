/**
 * Keeps a module library's exports live, as in `export let count = 0; count++`. When the library's code ends up inside
 * a function, the file exports copies of its variables, and each assignment is made to update the copies.
 */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import type { ModuleGraph } from "../../graph/ModuleGraph";
import type { Write } from "../../languages/javascript/analyze/facts";
import { announcedWritesOf, setAnnouncedWrites } from "../../languages/javascript/generate/announced-writes";
import { finalImport } from "../../languages/javascript/link/follow-exports";
import { factsOf, localExportsOf, rootModuleOf } from "../../languages/javascript/link/module-facts";
import { ConcatenatedModule } from "../../optimize/concatenate/ConcatenatedModule";
import { ExternalModule } from "../externals/ExternalModule";
import { javascriptHooks } from "../javascript/hooks";
import { javascriptModules } from "../javascript/module-table";
import { libraryOf } from "../loading/entry-settings";

/** What the runtime of a lone module may use. A top-level name among these puts the module in a function. */
const GLOBAL_OF_RUNTIME =
  /^(__\w+|Array|Error|Function|JSON|Object|Promise|Symbol|URL|Uint8Array|document|global|globalThis|importScripts|location|module|process|require|self|undefined|window)$/;

interface ChangingExport {
  declarer: Module;
  writes: Write[];
}

/** Has the generator announce each assignment to a variable that a library may have to export a copy of. */
export function watchChangingExports(compilation: Compilation): void {
  const { moduleGraph, chunkGraph } = compilation;
  const writesByModule = new Map<Module, Write[]>();
  for (const chunk of compilation.chunks) {
    const entry = [...chunkGraph.getChunkEntryModulesIterable(chunk)].at(-1);
    if (!entry || !/^(modern-)?module$/.test(libraryOf(compilation, chunk)?.type ?? "")) continue;
    const changing = changingExportsOf(moduleGraph, entry);
    if (changing.size === 0 || staysAtTopLevel(compilation, chunk, entry)) continue;
    for (const { declarer, writes } of changing.values()) {
      writesByModule.set(declarer, [...(writesByModule.get(declarer) ?? []), ...writes]);
    }
  }
  setAnnouncedWrites(moduleGraph, writesByModule);
  const describe = (module: Module) =>
    writesByModule
      .get(module)
      ?.map(({ range }) => range)
      .join() ?? "";
  compilation.reuse.records?.review("mirroredExports", describe);
}

/** The names of the entry's exports whose changes are announced. */
export function announcedExportsOf(moduleGraph: ModuleGraph, entry: Module): Set<string> {
  const changing = [...changingExportsOf(moduleGraph, entry)];
  return new Set(
    changing.filter(([, { declarer }]) => announcedWritesOf(moduleGraph, declarer)).map(([name]) => name),
  );
}

function changingExportsOf(moduleGraph: ModuleGraph, entry: Module): Map<string, ChangingExport> {
  const changing = new Map<string, ChangingExport>();
  for (const { name, provided } of moduleGraph.getExportsInfo(entry).exports) {
    if (!provided) continue;
    const { module, ids } = finalImport(moduleGraph, { module: entry, ids: [name], strict: false });
    const declarer = rootModuleOf(module);
    const facts = factsOf(declarer);
    const writes = facts && localExportsOf(facts).find((each) => each.writes && each.name === ids[0])?.writes;
    if (writes) changing.set(name, { declarer, writes });
  }
  return changing;
}

/**
 * Whether the library is certain to be one scope at the top of its file, which exports its variables themselves.
 * That is only decided once code has been generated, so this says no wherever there is a doubt.
 */
function staysAtTopLevel(compilation: Compilation, chunk: Chunk, entry: Module): boolean {
  const { chunkGraph, moduleGraph, runtimeTemplate } = compilation;
  const members = entry instanceof ConcatenatedModule ? entry.hoistedModules : [entry];
  const isAlone = [...chunk.getAllReferencedChunks()].every((each) =>
    javascriptModules(each, chunkGraph).every(
      (module) => module === entry || module instanceof ExternalModule,
    ),
  );
  const isImported = [...moduleGraph.getIncomingConnections(entry)].some(
    ({ resolvedOriginModule: origin }) => origin && (members.length === 1 || !members.includes(origin)),
  );
  const isPlain = (module: Module) =>
    !module.hot &&
    !factsOf(module)?.runtimeRequirements.length &&
    !factsOf(module)?.topLevelNames.some((name) => GLOBAL_OF_RUNTIME.test(name));
  const context = {
    chunk,
    chunkGraph,
    moduleGraph,
    runtimeTemplate,
    codeGenerationResults: compilation.codeGenerationResults,
    hash: "",
  };
  return (
    entry.buildMeta?.exportsAreBindings === true &&
    chunk.hasRuntime() &&
    chunkGraph.isModuleInChunk(entry, chunk) &&
    isAlone &&
    !isImported &&
    !entry.buildInfo?.inlineBailout &&
    members.every(isPlain) &&
    !javascriptHooks(compilation).inlineInRuntimeBailout.call(entry, context)
  );
}
