/** `compilation.mainTemplate` and its kin: the hooks of webpack 4 that still work in webpack 5. */
import { SyncWaterfallHook } from "tapable";
import type { Compilation } from "../../compiler/Compilation";
import type { FilenameTemplate, PathData } from "../../config/types";
import type { Chunk } from "../../graph/Chunk";
import { PROVISIONAL_HASH } from "../../render/chunk-filename";
import { type RenderContext, javascriptHooks } from "../../render/javascript/hooks";
import { ChunkLoadingRuntimeModule } from "../../render/loading/ChunkLoadingRuntimeModule";
import { LoadScriptRuntimeModule } from "../../render/loading/LoadScriptRuntimeModule";
import { RuntimeGlobals } from "../../render/RuntimeGlobals";
import { RuntimeModule } from "../../render/RuntimeModule";
import type { ForeignFunction } from "../../support/foreign";

type Tap = ForeignFunction;
type CodeHooks = ReturnType<typeof createCodeHooks>;

/** A hook whose taps go to another, through `adapt`. */
function forwarding<Adapted>(
  target: { tap(options: string, fn: Adapted): void },
  adapt: (tap: Tap) => Adapted,
) {
  return { tap: (options: string, tap: Tap) => target.tap(options, adapt(tap)) };
}

function createCodeHooks() {
  const hook = (...more: string[]) =>
    new SyncWaterfallHook<[string, Chunk, ...string[]]>(["source", "chunk", "hash", ...more] as never);
  return {
    bootstrap: hook(),
    localVars: hook(),
    requireExtensions: hook(),
    requireEnsure: hook("chunkIdExpression"),
  };
}

/** The code that plugins add through the hooks of `createCodeHooks`. */
class CompatRuntimeModule extends RuntimeModule {
  override fullHash = true;

  constructor(private hooks: CodeHooks) {
    super("compat", RuntimeModule.STAGE_ATTACH);
  }

  override shouldIsolate(): boolean {
    return false;
  }

  override generate(): string {
    const { chunk, chunkGraph, compilation, hooks } = this;
    const hash = compilation.hash ?? PROVISIONAL_HASH;
    const parts = [hooks.bootstrap, hooks.localVars, hooks.requireExtensions].map((hook) =>
      hook.call("", chunk, hash),
    );
    const loadsChunks = chunkGraph.getTreeRuntimeRequirements(chunk).has(RuntimeGlobals.ensureChunkHandlers);
    const handler = loadsChunks && hooks.requireEnsure.call("", chunk, hash, "chunkId");
    if (handler) {
      const code = compilation.runtimeTemplate.basicFunction("chunkId, promises", handler);
      parts.push(`${RuntimeGlobals.ensureChunkHandlers}.compat = ${code};`);
    }
    return parts.filter(Boolean).join("\n");
  }
}

/** The hooks that both templates have, each for its own kind of chunk. */
function sharedHooks(compilation: Compilation, isOwn: (chunk: Chunk) => boolean) {
  const { render, chunkHash } = javascriptHooks(compilation);
  const hasEntry = ({ chunk, chunkGraph }: RenderContext) =>
    isOwn(chunk) && chunkGraph.getNumberOfEntryModules(chunk) > 0;
  return {
    renderManifest: forwarding<Tap>(
      compilation.hooks.renderManifest,
      (tap) => (entries, options) => (isOwn(options.chunk) ? tap(entries, options) : entries),
    ),
    renderWithEntry: forwarding<Tap>(
      render,
      (tap) => (source, context) =>
        hasEntry(context) ? tap(source, context.chunk, compilation.hash) : source,
    ),
    hash: compilation.hooks.fullHash,
    hashForChunk: forwarding<Tap>(chunkHash, (tap) => (chunk, hash, context) => {
      if (isOwn(chunk)) tap(hash, chunk, context);
    }),
  };
}

function createMainTemplate(compilation: Compilation, moduleTemplate: object) {
  const { outputOptions } = compilation;
  const hooks = javascriptHooks(compilation);
  const codeHooks = createCodeHooks();
  compilation.hooks.additionalTreeRuntimeRequirements.tap(
    "mainTemplate",
    (chunk, _requirements, { chunkGraph }) => {
      if (!Object.values(codeHooks).some((hook) => hook.isUsed()) || chunkGraph.buildTimeExecution) return;
      compilation.addRuntimeModule(chunk, new CompatRuntimeModule(codeHooks), chunkGraph);
    },
  );
  return {
    hooks: {
      ...codeHooks,
      ...sharedHooks(compilation, (chunk) => chunk.hasRuntime()),
      ...ChunkLoadingRuntimeModule.getCompilationHooks(compilation),
      jsonpScript: LoadScriptRuntimeModule.getCompilationHooks(compilation).createScript,
      require: hooks.renderRequire,
      assetPath: compilation.hooks.assetPath,
      render: forwarding<Tap>(hooks.render, (tap) => (source, { chunk, dependencyTemplates }) => {
        if (!chunk.hasRuntime()) return source;
        return tap(source, chunk, compilation.hash, moduleTemplate, dependencyTemplates);
      }),
    },
    outputOptions,
    requireFn: RuntimeGlobals.require,
    renderCurrentHashCode: (_hash: string, length?: number) =>
      `${RuntimeGlobals.getFullHash}()${length ? `.slice(0, ${length})` : ""}`,
    getPublicPath: (data: PathData) => compilation.getAssetPath(outputOptions.publicPath, data),
    getAssetPath: (template: FilenameTemplate, data: PathData) => compilation.getAssetPath(template, data),
    getAssetPathWithInfo: (template: FilenameTemplate, data: PathData) =>
      compilation.getAssetPathWithInfo(template, data),
  };
}

export function createLegacyTemplates(compilation: Compilation) {
  const hooks = javascriptHooks(compilation);
  const withTemplates =
    (tap: Tap): Tap =>
    (source, module, context) =>
      tap(source, module, context, context.dependencyTemplates);
  const javascript = {
    type: "javascript",
    runtimeTemplate: compilation.runtimeTemplate,
    hooks: {
      content: forwarding(hooks.renderModuleContent, withTemplates),
      module: forwarding(hooks.renderModuleContent, withTemplates),
      render: forwarding(hooks.renderModuleContainer, withTemplates),
      package: forwarding(hooks.renderModulePackage, withTemplates),
      hash: compilation.hooks.fullHash,
    },
  };
  const renderChunk = forwarding<Tap>(
    hooks.renderChunk,
    (tap) => (source, context) => tap(source, javascript, context),
  );
  const chunkHooks = {
    ...sharedHooks(compilation, (chunk) => !chunk.hasRuntime()),
    modules: renderChunk,
    render: renderChunk,
  };
  return {
    mainTemplate: createMainTemplate(compilation, javascript),
    chunkTemplate: { hooks: chunkHooks, outputOptions: compilation.outputOptions },
    moduleTemplates: { javascript },
  };
}
