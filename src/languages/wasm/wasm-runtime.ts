import type { Compilation } from "../../compiler/Compilation";
import { wasmInInitialChunk, wasmLoadingOff } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import type { Module } from "../../graph/Module";
import { literalUrlsIn, pathToOutputFolder } from "../../render/chunk-filename";
import { TemplateRuntimeModule } from "../../render/runtime/TemplateRuntimeModule";
import { RuntimeModule } from "../../render/RuntimeModule";
import { compareModulesByIdentifier } from "../../support/compare";
import { describeWasmFile } from "./wasm-file";

function binariesOf({ chunkGraph }: Compilation, chunk: Chunk): Module[] {
  return [
    ...(chunkGraph.getOrderedChunkModulesIterableBySourceType(
      chunk,
      "webassembly",
      compareModulesByIdentifier,
    ) ?? []),
  ];
}

/** Provides `__webpack_require__.vs`, in the way that `wasmLoading` asks for. */
export function wasmCompileModule(compilation: Compilation, chunk: Chunk): RuntimeModule | undefined {
  const { outputOptions: output, chunkGraph } = compilation;
  const loading = chunk.getEntryOptions()?.wasmLoading ?? output.wasmLoading;
  if (!loading || !["fetch", "async-node", "universal"].includes(loading)) {
    compilation.errors.push(toError(wasmLoadingOff(String(loading)), { chunk }));
    return undefined;
  }
  const binaries = [...chunk.getAllReferencedChunks()].flatMap((each) => binariesOf(compilation, each));
  const inputs = {
    files: () =>
      Object.fromEntries(
        binaries.map((module) => [
          chunkGraph.getModuleId(module),
          describeWasmFile(compilation, module).path,
        ]),
      ),
    takesUrls: Boolean(literalUrlsIn(compilation)?.coversWasm),
    fetches: loading !== "async-node",
    readsFiles: loading !== "fetch",
    fallsBack: output.wasmStreamingFallback,
    isModule: output.module,
    outputFolder: () => pathToOutputFolder(compilation, chunk, true),
    fileSystem: output.module ? `${output.importFunctionName}("fs")` : `Promise.resolve(require("fs"))`,
    ownUrl: `${output.importMetaName}.url`,
  };
  const fullHash = String(output.webassemblyModuleFilename).includes("fullhash");
  return new TemplateRuntimeModule("wasm/compile", { name: "wasm loading", fullHash, inputs });
}

/** Provides `__webpack_require__.w`: the synchronous modules, compiled as their chunks load. */
export function wasmChunkLoadingModule(compilation: Compilation, runtimeChunk: Chunk): RuntimeModule {
  const modulesByChunk: Record<string, unknown[]> = {};
  for (const chunk of runtimeChunk.getAllReferencedChunks()) {
    const modules = binariesOf(compilation, chunk).filter((module) => module.type === "webassembly/sync");
    if (modules.length === 0) continue;
    modulesByChunk[chunk.id!] = modules.map((module) => compilation.chunkGraph.getModuleId(module));
    if (chunk.canBeInitial()) {
      compilation.errors.push(...modules.map((module) => toError(wasmInInitialChunk(), { module })));
    }
  }
  const options = {
    name: "wasm chunk loading",
    stage: RuntimeModule.STAGE_ATTACH,
    inputs: { modulesByChunk },
  };
  return new TemplateRuntimeModule("wasm/chunk-loading", options);
}
