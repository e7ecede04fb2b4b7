import { AsyncSeriesHook, AsyncSeriesWaterfallHook } from "tapable";
import type { FilenameTemplate, ResolvedOutput } from "../../config/types";
import type { Chunk } from "../../graph/Chunk";
import type { ChunkGraph } from "../../graph/ChunkGraph";
import { withLetter } from "../../render/ChunkHasher";
import { createOutputHash } from "../../render/output-hash";
import { hooksPerCompilation } from "../../support/per-compilation";
import type { Attributes, Place, TagDescriptor } from "./tags";

/** A `<script>`, `<link>`, `<style>` or `<meta>` of a page, which a plugin may change, move or remove. */
export interface MutableTag {
  tag: string;
  attrs: Attributes;
  injectTo?: Place;
  remove?: boolean;
}

interface PageContext {
  outputName: string;
  html: string;
}

/** The name under which plugins find the hooks of built-in HTML. */
export class HtmlModulesPlugin {
  static getCompilationHooks = hooksPerCompilation("HtmlModulesPlugin", () => ({
    injectTags: new AsyncSeriesWaterfallHook<[TagDescriptor[], PageContext]>(["tags", "context"]),
    transformTags: new AsyncSeriesHook<[MutableTag[], PageContext]>(["tags", "context"]),
    transformHtml: new AsyncSeriesWaterfallHook<[string, { outputName: string }]>(["html", "context"]),
    htmlEmitted: new AsyncSeriesHook<[{ outputName: string }]>(["context"]),
  }));

  static getChunkFilenameTemplate(chunk: Chunk, output: ResolvedOutput): FilenameTemplate {
    return chunk.canBeInitial() ? output.htmlFilename : output.htmlChunkFilename;
  }

  static chunkHasHtml(chunk: Chunk, chunkGraph: ChunkGraph): boolean {
    return chunkGraph.getChunkModulesIterableBySourceType(chunk, "html") !== undefined;
  }

  static computeContentHash(content: string | Buffer, output: ResolvedOutput): string {
    const digest = createOutputHash(output).update(content).digest(output.hashDigest);
    return withLetter(digest.slice(0, output.hashDigestLength));
  }

  /** `experiments.html` turns built-in HTML on. */
  apply(): void {}
}
