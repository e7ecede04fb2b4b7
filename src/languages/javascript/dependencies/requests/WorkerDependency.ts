import type { ReplaceSource } from "webpack-sources";
import type { Compilation } from "../../../../compiler/Compilation";
import type { EntryOptions } from "../../../../config/types";
import type { Chunk } from "../../../../graph/Chunk";
import { Dependency, type ExportPath } from "../../../../graph/Dependency";
import type { Entrypoint } from "../../../../graph/Entrypoint";
import type { Module } from "../../../../graph/Module";
import type { ModuleGraph } from "../../../../graph/ModuleGraph";
import { getChunkFilenameTemplate, literalUrlsIn } from "../../../../render/chunk-filename";
import { RuntimeGlobals } from "../../../../render/RuntimeGlobals";
import { createHash } from "../../../../support/hash";
import { makePathsRelative } from "../../../../support/paths";
import { stringLiteral } from "../../../../support/quote";
import type { AsyncBlockFacts } from "../../analyze/facts";
import type { RenderContext } from "../../generate/RenderContext";
import { RequestDependency, splitPointOf, type RequestFact } from "./RequestDependency";
import { type UrlHint, resolveUrlHint } from "../../../url-hints";
import { addUrlHint } from "./UrlDependency";

export interface WorkerFact extends RequestFact {
  kind: "worker";
  hint?: UrlHint;
}

/** Gives the URL of the script that starts a worker. */
export class WorkerDependency extends RequestDependency<WorkerFact> {
  override getReferencedExports(moduleGraph: ModuleGraph): ExportPath[] {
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

    const url = this.urlOf((group as Entrypoint).getEntrypointChunk(), context);
    const sources = { defaults: { as: "script" }, comments: this.fact.hint };
    if (this.fact.hint)
      addUrlHint(resolveUrlHint(this.request, sources, runtimeTemplate.outputOptions), url, context);
    if (!runtimeTemplate.outputOptions.trustedTypes) return this.rewrite(source, url);
    runtimeRequirements.add(RuntimeGlobals.createScriptUrl);
    this.rewrite(source, `${RuntimeGlobals.createScriptUrl}(${url})`);
  }

  private urlOf(chunk: Chunk, context: RenderContext): string {
    const { runtimeTemplate, runtimeRequirements } = context;
    const { workerPublicPath } = runtimeTemplate.outputOptions;
    const template = getChunkFilenameTemplate(chunk, runtimeTemplate.outputOptions);
    // A hot update of the worker renames its file, and leaves this module as it is.
    const isRenamed = context.module.hot && (typeof template !== "string" || template.includes("hash"));
    const label = this.type === "worklet" ? "worklet import" : "worker import";
    const literal =
      !isRenamed && literalUrlsIn(context)?.urlCode("worker", String(chunk.id), runtimeRequirements, label);
    if (literal) return literal;
    const { publicPath, getChunkScriptFilename, baseURI } = RuntimeGlobals;
    runtimeRequirements.add(getChunkScriptFilename).add(baseURI);
    if (!workerPublicPath) runtimeRequirements.add(publicPath);
    const folder = workerPublicPath ? stringLiteral(workerPublicPath) : publicPath;
    return `new URL(${folder} + ${getChunkScriptFilename}(${JSON.stringify(chunk.id)}), ${baseURI})`;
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
  const { request } = block.dependencies[0] as RequestFact;
  const paths =
    typeof request === "string"
      ? [issuer.context ?? "", request]
      : [issuer.identifier(), JSON.stringify(request)];
  const identity =
    entryOptions!.name ??
    JSON.stringify([paths.map((path) => makePathsRelative(context, path)), issuer.layer, entryOptions]);
  const runtime = String(createHash("xxhash64").update(identity).digest("hex"));
  const loading = entryOptions!.worker
    ? { chunkLoading: workerChunkLoading, wasmLoading: workerWasmLoading }
    : {};
  return { ...loading, runtime, ...entryOptions };
}
