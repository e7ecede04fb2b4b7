/** Tells running pages which stylesheets have changed. runtime-templates/css/hot-update.js reads it. */
import type { Compilation } from "../../../compiler/Compilation";
import { hotUpdateHooks } from "../../../hmr/hooks";
import type { KeptBuild } from "../../../incremental/KeptBuild";
import { keepsLastOutput } from "../../../render/keeps-last-output";
import { type ChunkStylesheets, chunkHasCss } from "./ChunkStylesheets";

type Files = NonNullable<KeptBuild["stylesheets"]>;

const NAME = "css hot updates";

export function announceChangedStylesheets(compilation: Compilation, stylesheets: ChunkStylesheets): void {
  const { kept } = compilation.reuse;
  const listFiles = (): Files => {
    const chunks = [...compilation.chunks].filter((chunk) => chunkHasCss(chunk, compilation.chunkGraph));
    return new Map(
      chunks.map((chunk) => [
        chunk.id!,
        { file: stylesheets.fileOf(chunk).path, hash: chunk.contentHash.css },
      ]),
    );
  };
  hotUpdateHooks(compilation).updateManifest.tap(NAME, (manifest) => {
    const after = listFiles();
    // When the last build is known only from a records file, any stylesheet may have changed.
    const before: Files =
      kept.stylesheets ?? new Map([...after].map(([id, { file }]) => [id, { file, hash: "" }]));
    const changes = [...new Set([...before.keys(), ...after.keys()])]
      .filter((id) => before.get(id)?.hash !== after.get(id)?.hash)
      .map((id) => ({ id, before: before.get(id)?.file, after: after.get(id)?.file }));
    if (changes.length > 0) Object.assign(manifest, { stylesheets: changes });
  });
  compilation.hooks.record.tap(NAME, () => {
    if (!keepsLastOutput(compilation)) kept.stylesheets = listFiles();
  });
}
