import type { Compilation } from "../compiler/Compilation";
import type { FilenameTemplate } from "../config/types";
import type { Chunk } from "../graph/Chunk";
import { runtimeNames } from "../graph/runtime";
import { pathToOutputFolder } from "../render/chunk-filename";
import { type ChunkLoadingKind, CHUNK_LOADING_KINDS } from "../render/loading/chunk-loading-kinds";
import { chunkLoadingOf, publicPathOf } from "../render/loading/entry-settings";
import { TemplateRuntimeModule } from "../render/runtime/TemplateRuntimeModule";
import type { TemplateInputs } from "../render/runtime/templates";
import { ValueRuntimeModule } from "../render/runtime/ValueRuntimeModule";
import { RuntimeGlobals } from "../render/RuntimeGlobals";
import { RuntimeModule } from "../render/RuntimeModule";
import { stringLiteral } from "../support/quote";

/** `module.hot`, and the code that fetches and applies updates. */
export class HotRuntimeModule extends TemplateRuntimeModule {
  constructor() {
    super("hmr/runtime", { name: "hot module replacement", stage: RuntimeModule.STAGE_BASIC });
  }

  protected override createInputs(): TemplateInputs {
    const { compilation, chunk } = this;
    const { outputOptions: output, runtimeTemplate } = compilation;
    const type = chunkLoadingOf(compilation, chunk);
    const kind = (CHUNK_LOADING_KINDS as Record<string, ChunkLoadingKind | undefined>)[type || ""];
    return {
      jsonp: type === "jsonp",
      importScripts: type === "import-scripts",
      node: type === "require" || type === "async-node",
      esm: type === "import",
      installedChunks: `${RuntimeGlobals.hmrRuntimeStatePrefix}_${kind?.stateKey}`,
      loadedMark: kind?.loadedMark,
      hotUpdateGlobal: `${runtimeTemplate.globalObject}[${stringLiteral(output.hotUpdateGlobal)}]`,
      trustedTypes: Boolean(output.trustedTypes),
      outputFolder: () => pathToOutputFolder(compilation, chunk, true),
      usesPublicPath: !["auto", ""].includes(publicPathOf(compilation, chunk) as string),
      importFunction: output.importFunctionName,
    };
  }
}

export function manifestFilenameModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
  const template = compilation.outputOptions.hotUpdateMainFilename;
  return new ValueRuntimeModule(
    "get update manifest filename",
    RuntimeGlobals.getUpdateManifestFilename,
    () => compilation.runtimeTemplate.returningFunction(filenameCode(compilation, template, chunk)),
  );
}

export function updateFilenameModule(compilation: Compilation, chunk: Chunk): RuntimeModule {
  const template = compilation.outputOptions.hotUpdateChunkFilename;
  return new ValueRuntimeModule(
    "get javascript update chunk filename",
    RuntimeGlobals.getChunkUpdateScriptFilename,
    () =>
      compilation.runtimeTemplate.returningFunction(filenameCode(compilation, template, chunk), "chunkId"),
  );
}

/** An update is named after the hash that it starts from, which only the running code knows. */
function filenameCode(compilation: Compilation, template: FilenameTemplate, chunk: Chunk): string {
  const code = (expression: string): string => `\0${expression}\0`;
  const hash = `${RuntimeGlobals.getFullHash}()`;
  const name = compilation.getPath(template, {
    hash: code(hash),
    hashWithLength: (length) => code(`${hash}.slice(0, ${length})`),
    chunk: { id: code("chunkId"), hash: "" },
    runtime: runtimeNames(chunk.runtime)[0],
  });
  const operands = name.split("\0").map((text, index) => (index % 2 === 0 ? text : { expr: text }));
  return compilation.runtimeTemplate.concatenation(...operands.filter((operand) => operand !== ""));
}
