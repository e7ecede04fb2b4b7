import type { Compilation } from "../../compiler/Compilation";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGroup } from "../../graph/ChunkGroup";
import type { Module } from "../../graph/Module";
import { compareStrings } from "../../support/compare";
import type { BundleModule, Import, Package } from "../answer/bundle";
import type { GraphSnapshot } from "../collect/GraphSnapshot";

/** What `mypack why` knows of a module, with the module itself. */
export interface CheckedModule extends BundleModule {
  module: Module;
  /** Of its source, before tree shaking and minifying. */
  size: number;
  owner?: Package;
  isEntry: boolean;
  importers: { importer: CheckedModule; edge: Import }[];
}

/** A finished build as the checks read it. Its modules are those from before concatenation. */
export class CheckedBuild {
  /** In the order of the snapshot, whose imports refer to modules by index. */
  readonly modules: CheckedModule[];
  /** The modules that are in the output, the largest first. */
  readonly included: CheckedModule[];

  constructor(
    readonly compilation: Compilation,
    private readonly graph: GraphSnapshot,
  ) {
    const { modules, packages, entries } = graph.data;
    this.modules = [...graph.indices].map(([module, index]) => {
      const described = modules[index];
      const owner = described.package === undefined ? undefined : packages[described.package];
      return {
        ...described,
        module,
        owner,
        size: module.originalSource()?.size() ?? module.size(),
        isEntry: false,
        importers: [],
      };
    });
    for (const entry of entries) this.modules[entry.module].isEntry = true;
    for (const importer of this.modules) {
      for (const edge of importer.imports) this.modules[edge.module].importers.push({ importer, edge });
    }
    this.included = this.modules.filter(({ isIncluded }) => isIncluded).sort(largestFirst);
  }

  find(module: Module | null | undefined): CheckedModule | undefined {
    const index = module ? this.graph.indices.get(module) : undefined;
    return index === undefined ? undefined : this.modules[index];
  }

  modulesOf(chunk: Chunk): CheckedModule[] {
    return (this.graph.modulesByChunk.get(chunk) ?? []).flatMap((module) => this.find(module) ?? []);
  }

  /** The chunks that hold each module. */
  chunksByModule(): Map<CheckedModule, Chunk[]> {
    const chunks = new Map(this.modules.map((module) => [module, [] as Chunk[]]));
    for (const chunk of this.compilation.chunks) {
      for (const module of this.modulesOf(chunk)) chunks.get(module)!.push(chunk);
    }
    return chunks;
  }
}

export function largestFirst(a: { name: string; size: number }, b: { name: string; size: number }): number {
  return b.size - a.size || compareStrings(a.name, b.name);
}

export function totalSize(modules: { size: number }[]): number {
  return modules.reduce((total, { size }) => total + size, 0);
}

export function chunkName(chunk: Chunk): string {
  return chunk.name ?? [...chunk.files][0] ?? String(chunk.id);
}

export function chunkGroupName(group: ChunkGroup): string {
  return group.name ?? group.origins[0]?.request ?? group.id;
}
