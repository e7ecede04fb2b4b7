/** `webpackPrefetch` and `webpackPreload`: decides when the runtime asks for which chunks ahead of need. */
import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { lookupTable } from "../lookup-code";
import { TemplateRuntimeModule } from "../runtime/TemplateRuntimeModule";
import { RuntimeModule } from "../RuntimeModule";

/** An entry prefetches its children once it has started. Preloading them is left to the page. */
export function addStartupPrefetch(compilation: Compilation, chunk: Chunk, chunkGraph: ChunkGraph): void {
  if (chunkGraph.getNumberOfEntryModules(chunk) === 0) return;
  const runs = chunk.getChildrenOfTypeInOrder(chunkGraph, "prefetchOrder");
  if (!runs) return;
  const steps = runs.map((run) => [[chunk.id], [...run.chunks].map((child) => child.id)]);
  const options = { stage: RuntimeModule.STAGE_TRIGGER, inputs: { steps } };
  compilation.addRuntimeModule(
    chunk,
    new TemplateRuntimeModule("chunks/startup-prefetch", options),
    chunkGraph,
  );
}

/** A chunk that loads on demand preloads its children alongside itself, and prefetches them afterwards. */
export function addResourceHints(compilation: Compilation, chunk: Chunk, chunkGraph: ChunkGraph): void {
  const maps = chunk.getChildIdsByOrdersMap(chunkGraph, false);
  for (const hint of ["prefetch", "preload"]) {
    if (!maps[hint]) continue;
    const askedFor = [...chunk.getAllReferencedChunks()].map((other) => other.id);
    const module = new TemplateRuntimeModule(`chunks/${hint}-trigger`, {
      name: `chunk ${hint} trigger`,
      stage: RuntimeModule.STAGE_TRIGGER,
      inputs: { childIds: lookupTable(Object.entries(maps[hint]), askedFor) },
    });
    compilation.addRuntimeModule(chunk, module, chunkGraph);
  }
}
