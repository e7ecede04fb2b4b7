/** The runtime modules of federation. Each gathers its data from the modules of the chunks that it can reach. */
import type { Compilation } from "../compiler/Compilation";
import type { Chunk, ChunkId } from "../graph/Chunk";
import type { ModuleId } from "../graph/ChunkGraph";
import type { Module } from "../graph/Module";
import { TemplateRuntimeModule } from "../render/runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../render/runtime/templates";
import { RuntimeModule } from "../render/RuntimeModule";
import { compareIds, compareStrings } from "../support/compare";

/** Source types whose code is a piece of data for one of the runtime modules. */
export const SHARE_INIT = "share-init";
export const CONSUME_SHARED = "consume-shared";
export const REMOTE = "remote";

export interface ScopeMember {
  shareScope: string;
  /** "provided": the code is the arguments of an offer. "container": it is a module id. */
  contributes: "provided" | "container";
}

export function modulesOfType({ chunkGraph }: Compilation, chunks: Iterable<Chunk>, type: string): Module[] {
  const modules = [...chunks].flatMap((chunk) => [
    ...(chunkGraph.getChunkModulesIterableBySourceType(chunk, type) ?? []),
  ]);
  return [...new Set(modules)];
}

abstract class GatheringRuntimeModule extends TemplateRuntimeModule {
  protected reachable(type: string, chunks: Iterable<Chunk> = this.chunk.getAllReferencedChunks()): Module[] {
    const modules = modulesOfType(this.compilation, chunks, type);
    return modules.sort((a, b) => compareIds(this.idOf(a), this.idOf(b)));
  }

  protected idOf(module: Module): ModuleId {
    return this.chunkGraph.getModuleId(module)!;
  }

  protected codeOf(module: Module, type: string): string {
    return String(
      this.compilation.codeGenerationResults.getSource(module, this.chunk.runtime, type)!.source(),
    );
  }

  protected codeById(type: string): string {
    const entries = this.reachable(type).map(
      (module) => `${JSON.stringify(this.idOf(module))}: ${this.codeOf(module, type)}`,
    );
    return `{\n${entries.join(",\n")}\n}`;
  }

  protected idsByChunk(type: string): Record<ChunkId, ModuleId[]> {
    const chunks = [...this.chunk.getAllReferencedChunks()].sort((a, b) => compareIds(a.id, b.id));
    const entries = chunks.map(
      (chunk) => [chunk.id, this.reachable(type, [chunk]).map((module) => this.idOf(module))] as const,
    );
    return Object.fromEntries(entries.filter(([, ids]) => ids.length > 0));
  }

  protected get warns(): boolean {
    return !this.compilation.outputOptions.ignoreBrowserWarnings;
  }
}

export class ShareScopesRuntimeModule extends GatheringRuntimeModule {
  constructor() {
    super("federation/share-scopes", { name: "sharing" });
  }

  protected override createInputs(): TemplateInputs {
    const { uniqueName } = this.compilation.outputOptions;
    return { uniqueName, warns: this.warns, contributions: () => this.contributions() };
  }

  private contributions(): string {
    const members = this.reachable(SHARE_INIT) as (Module & ScopeMember)[];
    const scopes = [...new Set(members.map((member) => member.shareScope))].sort(compareStrings);
    const entries = scopes.map((scope) => {
      const listOf = (kind: ScopeMember["contributes"]) => {
        const ofKind = members.filter((member) => member.shareScope === scope && member.contributes === kind);
        return [...new Set(ofKind.map((member) => this.codeOf(member, SHARE_INIT)))].join(", ");
      };
      return `${JSON.stringify(scope)}: [[${listOf("provided")}], [${listOf("container")}]]`;
    });
    return `{\n${entries.join(",\n")}\n}`;
  }
}

export class ConsumesRuntimeModule extends GatheringRuntimeModule {
  constructor() {
    super("federation/consumes", { stage: RuntimeModule.STAGE_ATTACH });
  }

  protected override createInputs(): TemplateInputs {
    const { chunk } = this;
    // The chunks of a worker are not initial, and yet are there when it starts.
    const startChunks = () => [
      ...chunk.getAllInitialChunks(),
      ...[...chunk.groupsIterable].flatMap((group) => group.chunks),
    ];
    return {
      warns: this.warns,
      loadsChunks: chunk.hasAsyncChunks(),
      consumers: () => this.codeById(CONSUME_SHARED),
      idsByChunk: () => this.idsByChunk(CONSUME_SHARED),
      initialIds: () => this.reachable(CONSUME_SHARED, startChunks()).map((module) => this.idOf(module)),
    };
  }
}

export class RemotesRuntimeModule extends GatheringRuntimeModule {
  constructor() {
    super("federation/remotes", { name: "remotes loading", stage: RuntimeModule.STAGE_ATTACH });
  }

  protected override createInputs(): TemplateInputs {
    return { remotes: () => this.codeById(REMOTE), idsByChunk: () => this.idsByChunk(REMOTE) };
  }
}

const installedTypes = new WeakMap<Compilation, Set<string>>();

/** Adds a runtime module to each runtime that can reach modules of the type: once, however many plugins ask. */
export function addRuntimeFor(compilation: Compilation, type: string, create: () => RuntimeModule): void {
  const installed = installedTypes.get(compilation) ?? new Set();
  if (installed.has(type)) return;
  installedTypes.set(compilation, installed.add(type));
  compilation.hooks.additionalTreeRuntimeRequirements.tap("federation", (chunk) => {
    if (modulesOfType(compilation, chunk.getAllReferencedChunks(), type).length === 0) return;
    compilation.addRuntimeModule(chunk, create());
  });
}
