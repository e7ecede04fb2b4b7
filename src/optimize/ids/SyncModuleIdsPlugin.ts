import type { Compiler } from "../../compiler/Compiler";
import { syncedIdTaken } from "../../diagnostics/catalogue/chunks";
import { readCheckedText } from "../../diagnostics/checked-text";
import { toError } from "../../diagnostics/WebpackError";
import type { Module } from "../../graph/Module";
import { compareStrings } from "../../support/compare";
import { replaceFile } from "../../support/temporary-files";
import type { Id } from "./IdPool";
import { moduleIdPool } from "./module-ids";

export interface SyncModuleIdsOptions {
  path: string;
  context?: string;
  test?: (module: Module) => boolean;
  /** "read" and "create" go one way. "merge" adds to the file, and "update" also drops what is gone. */
  mode?: "read" | "create" | "merge" | "update";
}

const NAME = "SyncModuleIdsPlugin";

/** Keeps module ids in a file, so that two builds, such as a client's and a server's, agree on them. */
export class SyncModuleIdsPlugin {
  constructor(public options: SyncModuleIdsOptions) {}

  apply(compiler: Compiler): void {
    const { path, context = compiler.context, test = () => true, mode = "merge" } = this.options;
    const nameOf = (module: Module) => (test(module) ? module.libIdent({ context }) : null);
    let ids = new Map<string, Id>();

    compiler.hooks.readRecords.tapPromise(NAME, async () => {
      if (mode !== "create") ids = (await readIds(compiler, path)) ?? ids;
    });
    compiler.hooks.emitRecords.tapPromise(NAME, async () => {
      if (mode !== "read") await writeIds(compiler, path, ids);
    });
    compiler.hooks.thisCompilation.tap(NAME, (compilation) => {
      compilation.hooks.reviveModules.tap(NAME, () => {
        const pool = moduleIdPool(compilation);
        for (const module of pool.items) {
          const id = ids.get(nameOf(module) ?? "");
          if (id === undefined || pool.claim(module, id)) continue;
          compilation.errors.push(toError(syncedIdTaken(path, id), { module }));
        }
      });
      compilation.hooks.recordModules.tap(NAME, (modules) => {
        if (mode === "read") return;
        if (mode !== "merge") ids = new Map();
        for (const module of modules) {
          const id = compilation.chunkGraph.getModuleId(module);
          const name = id === null ? null : nameOf(module);
          if (name) ids.set(name, id!);
        }
      });
    });
  }
}

/** Undefined while there is no such file. */
async function readIds(compiler: Compiler, file: string): Promise<Map<string, Id> | undefined> {
  try {
    return new Map(
      Object.entries(JSON.parse(await readCheckedText(compiler, compiler.intermediateFileSystem!, file))),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    throw error;
  }
}

function writeIds(compiler: Compiler, file: string, ids: Map<string, Id>): Promise<void> {
  const sorted = Object.fromEntries([...ids].sort(([a], [b]) => compareStrings(a, b)));
  return replaceFile(compiler.intermediateFileSystem!, file, JSON.stringify(sorted));
}
