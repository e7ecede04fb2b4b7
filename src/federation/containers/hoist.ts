import { SyncHook } from "tapable";
import type { Compilation } from "../../compiler/Compilation";
import type { Dependency } from "../../graph/Dependency";
import type { Module } from "../../graph/Module";
import { OptimizationStages } from "../../optimize/chunks/stages";
import { removeEmptyChunks } from "../../optimize/chunks/tidy-chunks";
import { perCompilation } from "../../support/per-compilation";
import { REMOTE, modulesOfType } from "../runtime";

export const federationHooksOf = perCompilation(() => ({
  addContainerEntryDependency: new SyncHook<[Dependency]>(["dependency"]),
  /** A plugin calls this with a dependency whose modules must be in every runtime chunk. */
  addFederationRuntimeDependency: new SyncHook<[Dependency]>(["dependency"]),
}));

const NAME = "federation";
const prepared = new WeakSet<Compilation>();

/**
 * Moves the external modules that load remote containers into the runtime chunk. The runtime needs them early: it
 * requires a container before the importing chunk has arrived, and requires all of them when a share scope starts.
 */
export function hoistIntoRuntimeChunks(compilation: Compilation): void {
  if (prepared.has(compilation)) return;
  prepared.add(compilation);
  const requested: Dependency[] = [];
  federationHooksOf(compilation).addFederationRuntimeDependency.tap(
    NAME,
    (dependency) => void requested.push(dependency),
  );
  const stage = OptimizationStages.STAGE_ADVANCED + 1;
  compilation.hooks.optimizeChunks.tap({ name: NAME, stage }, () => hoist(compilation, requested));
}

function hoist(compilation: Compilation, requested: Dependency[]): void {
  const { chunkGraph } = compilation;
  const runtimeChunks = [...compilation.chunks].filter((chunk) => chunk.hasRuntime());
  const hoisted = new Set<Module>();
  for (const runtimeChunk of runtimeChunks) {
    const remotes = modulesOfType(compilation, runtimeChunk.getAllReferencedChunks(), REMOTE);
    const dependencies = [...requested, ...remotes.flatMap((remote) => remote.dependencies)];
    for (const module of withStaticImports(compilation, dependencies)) {
      chunkGraph.connectChunkAndModule(runtimeChunk, module);
      hoisted.add(module);
    }
  }
  for (const module of hoisted) {
    // A chunk keeps its copy if it also serves a runtime that did not get the module.
    const lacking = runtimeChunks.filter((chunk) => !chunkGraph.isModuleInChunk(module, chunk));
    const keepers = new Set([
      ...runtimeChunks,
      ...lacking.flatMap((chunk) => [...chunk.getAllReferencedChunks()]),
    ]);
    for (const chunk of chunkGraph.getModuleChunks(module)) {
      if (!keepers.has(chunk)) chunkGraph.disconnectChunkAndModule(chunk, module);
    }
  }
  if (compilation.options.optimization.removeEmptyChunks) removeEmptyChunks(compilation);
}

function withStaticImports({ moduleGraph }: Compilation, dependencies: Dependency[]): Set<Module> {
  const targetsOf = (of: Dependency[]) =>
    of.flatMap((dependency) => {
      const connection = moduleGraph.getConnection(dependency);
      return connection && !connection.weak && connection.isActive(undefined) ? connection.module : [];
    });
  const modules = new Set(targetsOf(dependencies));
  for (const module of modules) for (const target of targetsOf(module.dependencies)) modules.add(target);
  return modules;
}
