import type { Compilation } from "../../compiler/Compilation";
import type { Compiler } from "../../compiler/Compiler";
import { type Infer, boolean, each, nonEmptyString, object } from "../../config/schema";
import { dllManifestClash } from "../../diagnostics/catalogue/dll";
import { toError } from "../../diagnostics/WebpackError";
import type { Chunk } from "../../graph/Chunk";
import type { ModuleId } from "../../graph/ChunkGraph";
import type { BuildMeta, Module } from "../../graph/Module";
import { EntryDependency } from "../../make/EntryDependency";
import { compareIds } from "../../support/compare";
import { mkdirp } from "../../support/file-system";
import { dirnameOf } from "../../support/paths";
import { replaceFile } from "../../support/temporary-files";

export const libManifestOptions = object(
  { ...each(nonEmptyString, "path", "context", "name", "type"), ...each(boolean, "entryOnly", "format") },
  ["path"],
);
export type LibManifestOptions = Infer<typeof libManifestOptions>;

export interface ManifestEntry {
  id: ModuleId;
  buildMeta?: BuildMeta;
  exports?: string[] | true;
}

/** webpack's format, so that either bundler reads the other's. It has no version: fields are only ever added. */
export interface DllManifest {
  name?: string;
  type?: string;
  content: Record<string, ManifestEntry>;
}

/** Writes, for each entry chunk, which module has which id and what it exports. */
export class LibManifestPlugin {
  constructor(public options: LibManifestOptions) {}

  apply(compiler: Compiler): void {
    // After `output.clean`, which would remove the manifest.
    compiler.hooks.emit.tapPromise({ name: "LibManifestPlugin", stage: 110 }, async (compilation) => {
      const written = new Set<string>();
      for (const chunk of compilation.chunks) {
        if (!chunk.canBeInitial()) continue;
        const file = compilation.getPath(this.options.path, { chunk });
        if (written.has(file)) throw toError(dllManifestClash(file));
        written.add(file);
        const indentation = this.options.format ? 2 : undefined;
        const text = JSON.stringify(this.describe(compilation, chunk), null, indentation);
        await mkdirp(compiler.intermediateFileSystem!, dirnameOf(file));
        await replaceFile(compiler.intermediateFileSystem!, file, text);
      }
    });
  }

  private describe(compilation: Compilation, chunk: Chunk): DllManifest {
    const { chunkGraph, moduleGraph } = compilation;
    const { context = compilation.compiler.context, name, type, entryOnly } = this.options;
    const isEntry = (module: Module) =>
      [...moduleGraph.getIncomingConnections(module)].some(
        ({ dependency }) => dependency instanceof EntryDependency,
      );
    const byId = (a: Module, b: Module) => compareIds(chunkGraph.getModuleId(a), chunkGraph.getModuleId(b));
    const content: DllManifest["content"] = {};
    for (const module of chunkGraph.getOrderedChunkModules(chunk, byId)) {
      const key = module.libIdent({ context });
      if (!key || (entryOnly && !isEntry(module))) continue;
      const exports = moduleGraph.getProvidedExports(module);
      content[key] = {
        id: chunkGraph.getModuleId(module)!,
        // The other build cannot see this module's imports, so the manifest says whether any of them has side
        // effects.
        buildMeta: {
          ...module.buildMeta,
          async: moduleGraph.isAsync(module) || undefined,
          sideEffectFree: moduleGraph.isSideEffectFree(module) || undefined,
        },
        exports: Array.isArray(exports) ? exports : undefined,
      };
    }
    return {
      name: name && compilation.getPath(name, { chunk, contentHashType: "javascript" }),
      type,
      content,
    };
  }
}
