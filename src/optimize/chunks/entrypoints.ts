import type { Compilation } from "../../compiler/Compilation";
import {
  dependOnCycle,
  dependOnUnknownEntry,
  dependOnWithRuntime,
  runtimeNamesEntry,
} from "../../diagnostics/catalogue/chunks";
import { type Diagnostic, toError } from "../../diagnostics/WebpackError";
import type { Dependency } from "../../graph/Dependency";
import { Entrypoint } from "../../graph/Entrypoint";
import type { Module } from "../../graph/Module";
import type { ModuleDependency } from "../../graph/ModuleDependency";
import { compareModulesByIdentifier } from "../../support/compare";
import { addEntrypoint } from "./add-groups";

/** Makes a chunk group for each entry. Gives the modules that each starts from, parents before dependents. */
export function createEntrypoints(compilation: Compilation): Map<Entrypoint, Module[]> {
  const { chunkGraph, moduleGraph, globalEntry } = compilation;
  const modulesOf = (dependencies: Dependency[]) =>
    dependencies.flatMap((dependency) => moduleGraph.getModule(dependency) ?? []);
  const roots = new Map<Entrypoint, Module[]>();

  for (const [name, entry] of compilation.entries) {
    const entrypoint = addEntrypoint(compilation, new Entrypoint({ ...entry.options, name }));
    compilation.entrypoints.set(name, entrypoint);
    const dependencies = [...globalEntry.dependencies, ...entry.dependencies];
    for (const dependency of dependencies) {
      entrypoint.addOrigin(null, { name }, (dependency as ModuleDependency).request);
    }
    const started = modulesOf(dependencies);
    for (const module of started) {
      chunkGraph.connectChunkAndEntryModule(entrypoint.getEntrypointChunk(), module, entrypoint);
    }
    // Includes arrive in the order in which plugins finish, so they are sorted.
    const included = modulesOf([...globalEntry.includeDependencies, ...entry.includeDependencies]);
    roots.set(entrypoint, [...started, ...included.sort(compareModulesByIdentifier)]);
  }
  for (const entrypoint of roots.keys()) {
    linkDependOn(compilation, entrypoint);
    chooseRuntimeChunk(compilation, entrypoint);
  }
  return new Map(parentsFirst([...roots.keys()]).map((entrypoint) => [entrypoint, roots.get(entrypoint)!]));
}

function report(compilation: Compilation, entrypoint: Entrypoint, diagnostic: Diagnostic): void {
  compilation.errors.push(toError(diagnostic, { chunk: entrypoint.getEntrypointChunk() }));
}

function linkDependOn(compilation: Compilation, entrypoint: Entrypoint): void {
  const { dependOn = [], runtime } = entrypoint.options;
  const name = entrypoint.name!;
  if (dependOn.length > 0 && runtime) report(compilation, entrypoint, dependOnWithRuntime(name));
  for (const parentName of dependOn) {
    const parent = compilation.entrypoints.get(parentName);
    if (!parent) {
      const known = [...compilation.entries.keys()];
      report(compilation, entrypoint, dependOnUnknownEntry(name, parentName, known));
    } else if (entrypoint.getEntrypointChunk().getAllInitialChunks().has(parent.getEntrypointChunk())) {
      report(compilation, entrypoint, dependOnCycle(name, parentName));
    } else {
      parent.addChild(entrypoint);
      entrypoint.addParent(parent);
      entrypoint.addDependOn(parent);
    }
  }
}

function chooseRuntimeChunk(compilation: Compilation, entrypoint: Entrypoint): void {
  if (entrypoint.getNumberOfParents() > 0) return;
  const { runtime } = entrypoint.options;
  entrypoint.setRuntimeChunk(entrypoint.getEntrypointChunk());
  if (!runtime) return;
  if (compilation.entries.has(runtime)) {
    return report(compilation, entrypoint, runtimeNamesEntry(entrypoint.name!, runtime));
  }
  const chunk = compilation.addChunk(runtime);
  chunk.preventIntegration = true;
  chunk.addGroup(entrypoint);
  entrypoint.unshiftChunk(chunk);
  entrypoint.setRuntimeChunk(chunk);
}

function parentsFirst(entrypoints: Entrypoint[]): Entrypoint[] {
  const ordered = new Set(entrypoints.filter((entrypoint) => entrypoint.getNumberOfParents() === 0));
  for (const entrypoint of ordered) {
    for (const child of entrypoint.childrenIterable) {
      const isReady = child.getParents().every((parent) => ordered.has(parent as Entrypoint));
      if (isReady) ordered.add(child as Entrypoint);
    }
  }
  return [...ordered];
}
