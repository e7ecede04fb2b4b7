import { ConcatSource, type Source } from "webpack-sources";
import type { Compilation } from "../compiler/Compilation";
import type { Compiler } from "../compiler/Compiler";
import { type Infer, boolean, each, fn, number, object, string, union } from "../config/schema";
import { validatePluginOptions } from "../config/validate";
import { AssetStage } from "../graph/asset";
import type { Chunk } from "../graph/Chunk";
import { matchObject, matchOptions } from "../make/rules/plugin-filters";

const PLUGIN_NAME = "BannerPlugin";

type BannerFunction = (data: { hash?: string; chunk: Chunk; filename: string }) => string;

const bannerOptions = object(
  {
    banner: union(string, fn<BannerFunction>()),
    ...each(boolean, "raw", "entryOnly", "footer"),
    stage: number,
    ...matchOptions,
  },
  ["banner"],
);
export type BannerOptions = Infer<typeof bannerOptions>;

/** Adds a comment, or raw text, at the start or the end of each chunk's files. */
export class BannerPlugin {
  readonly options: BannerOptions;
  /** A chunk that a rebuild leaves unchanged keeps its Source, and so must the chunk with its banner. */
  private readonly known = new WeakMap<Source, { text: string; source: Source }>();

  constructor(options: BannerOptions | BannerOptions["banner"]) {
    this.options = typeof options === "object" ? options : { banner: options };
    validatePluginOptions(PLUGIN_NAME, bannerOptions, this.options);
  }

  apply(compiler: Compiler): void {
    const stage = this.options.stage ?? AssetStage.ADDITIONS;
    compiler.hooks.compilation.tap(PLUGIN_NAME, (compilation) => {
      compilation.hooks.processAssets.tap({ name: PLUGIN_NAME, stage }, () => {
        for (const chunk of compilation.chunks) this.addToChunk(compilation, chunk);
      });
    });
  }

  private addToChunk(compilation: Compilation, chunk: Chunk): void {
    const { banner, raw, entryOnly } = this.options;
    if (entryOnly && !chunk.canBeInitial()) return;
    for (const filename of chunk.files) {
      if (!matchObject(this.options, filename)) continue;
      const data = { hash: compilation.hash, chunk, filename };
      const text = compilation.getPath(typeof banner === "function" ? banner(data) : banner, data);
      compilation.updateAsset(filename, (source) => this.addText(source, raw ? text : toComment(text)));
    }
  }

  private addText(source: Source, text: string): Source {
    const known = this.known.get(source);
    if (known?.text === text) return known.source;
    const parts = this.options.footer ? [source, "\n", text] : [text, "\n", source];
    const result = new ConcatSource(...parts);
    this.known.set(source, { text, source: result });
    return result;
  }
}

/** The `!` marks a comment that minifiers keep. */
function toComment(text: string): string {
  const lines = text.replaceAll("*/", "* /").split(/\r?\n/);
  if (lines.length === 1) return text === "" ? "" : `/*! ${lines[0]} */`;
  return `/*!\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */`;
}
