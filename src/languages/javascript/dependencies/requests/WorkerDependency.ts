import type { ReplaceSource } from "webpack-sources";
import type { Compilation } from "../../../../compiler/Compilation";
import type { EntryOptions } from "../../../../config/types";
import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import type { Entrypoint } from "../../../../graph/Entrypoint";
import type { Module } from "../../../../graph/Module";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { createHash } from "../../../../support/hash";
import { contextify } from "../../../../support/paths";
import { stringLiteral } from "../../../../support/quote";
import type { AsyncBlockFacts } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { compute } from "../place/formula";
import { RequestDependency, splitPointOf, type RequestFact } from "./RequestDependency";

export interface WorkerFact extends RequestFact {
  kind: "worker";
}

/** Gives the URL of the script that starts a worker. */
export class WorkerDependency extends RequestDependency<WorkerFact> {
  override getReferencedExports(moduleGraph: RenderContext["moduleGraph"]): ExportPath[] {
    const isLibrary = splitPointOf(moduleGraph, this)?.groupOptions.entryOptions?.library;
    // What looks like an export, `this.onmessage = ...`, may be an assignment to the worker's global scope.
    const isScript = moduleGraph.getModule(this)?.buildMeta?.exportsType !== "namespace";
    return isLibrary || isScript ? Dependency.EXPORTS_OBJECT_REFERENCED : Dependency.NO_EXPORTS_REFERENCED;
  }

  render(source: ReplaceSource, context: RenderContext): void {
    const { moduleGraph, chunkGraph, runtimeTemplate, runtimeRequirements } = context;
    const block = splitPointOf(moduleGraph, this);
    const group = block && moduleGraph.getModule(this) && chunkGraph.getBlockChunkGroup(block);
    if (!group) return this.rewrite(source, runtimeTemplate.missingModule(this));

    const { workerPublicPath, trustedTypes } = runtimeTemplate.outputOptions;
    const use = (helper: string) => (runtimeRequirements.add(helper), helper);
    const id = JSON.stringify((group as Entrypoint).getEntrypointChunk().id);
    const folder = workerPublicPath ? stringLiteral(workerPublicPath) : use(RuntimeGlobals.publicPath);
    const file = `${use(RuntimeGlobals.getChunkScriptFilename)}(${id})`;
    const url = `new URL(${folder} + ${file}, ${use(RuntimeGlobals.baseURI)})`;
    this.rewrite(source, trustedTypes ? `${use(RuntimeGlobals.createScriptUrl)}(${url})` : url);
  }
}

/** Adds what the output options say of workers, and names the runtime after what the worker runs. */
export function completeEntryOptions(
  block: AsyncBlockFacts,
  issuer: Module,
  compilation: Compilation,
): EntryOptions {
  const { entryOptions } = block.options;
  const { workerChunkLoading, workerWasmLoading } = compilation.outputOptions;
  const { context } = compilation.options;
  const request = contextify(
    context,
    String(compute((block.dependencies[0] as RequestFact).request, issuer)),
  );
  const folder = contextify(context, issuer.context ?? "");
  const identity = entryOptions!.name ?? JSON.stringify([folder, request, issuer.layer, entryOptions]);
  const runtime = String(createHash("xxhash64").update(identity).digest("hex"));
  const loading = entryOptions!.worker
    ? { chunkLoading: workerChunkLoading, wasmLoading: workerWasmLoading }
    : {};
  return { ...loading, runtime, ...entryOptions };
}
