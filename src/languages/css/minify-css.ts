import { isUtf8 } from "node:buffer";
import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { cssNotMinified } from "../../diagnostics/catalogue/css";
import { drawCodeFrame } from "../../diagnostics/code-frame";
import { toError } from "../../diagnostics/WebpackError";
import { type Asset, contentOf } from "../../graph/asset";
import { Lines } from "../../render/source-maps/Lines";
import { MappingsWriter } from "../../render/source-maps/mappings";
import { RewrittenSource, TracedInput } from "../../render/source-maps/RewrittenSource";
import { mayHaveMap } from "../../render/source-maps/trace-source";
import { type Compacted, compact } from "./minify/compact";
import { BrokenCss } from "./minify/Tokens";

const STYLESHEET_NAME = /\.css(?:[?#].*)?$/i;

const known = new WeakMap<Source, Source>();

export function minifyStylesheets(compilation: Compilation, names: string[]): void {
  for (const name of names) {
    const asset = STYLESHEET_NAME.test(name) ? compilation.getAsset(name) : undefined;
    if (!asset || asset.info.minimized) continue;
    const minified = known.get(asset.source) ?? minifyAsset(compilation, asset);
    if (!minified) continue;
    known.set(asset.source, minified);
    compilation.updateAsset(name, minified, { minimized: true });
  }
}

/** For CSS inside scripts. Broken text stays as it is. */
export function minifyText(text: string): string {
  const compacted = tryCompact(text);
  return compacted instanceof BrokenCss ? text : compacted.code;
}

/** In the form that minimizer-webpack-plugin takes as its `minify`. */
export async function cssMinify(input: Record<string, string | Buffer>): Promise<{ code: string }> {
  return { code: minifyText(Object.values(input)[0].toString()) };
}
cssMinify.filter = (name: string) => STYLESHEET_NAME.test(name);
// The plugin would send the function's text to its workers, without what it imports.
cssMinify.supportsWorker = () => false;
cssMinify.supportsWorkerThreads = () => false;

function minifyAsset(compilation: Compilation, { name, source }: Asset): Source | undefined {
  const warn = (reason: string, frame?: string) =>
    void compilation.warnings.push(toError(cssNotMinified(reason, frame), { file: name }));
  const content = contentOf(source);
  if (!isUtf8(content)) return warn("It is not in UTF-8.");
  const text = content.toString();
  const compacted = tryCompact(text);
  if (compacted instanceof BrokenCss) {
    const [line, column] = positionIn(new Lines(text), compacted.offset);
    return warn(compacted.message, drawCodeFrame(text, { start: { line: line + 1, column } }));
  }
  if (!mayHaveMap(source)) return new RawSource(compacted.code);
  const rewrite = { code: Buffer.from(compacted.code), mappings: mappingsOf(compacted, text), names: [] };
  return new RewrittenSource(rewrite, new TracedInput(source, content));
}

function tryCompact(text: string): Compacted | BrokenCss {
  try {
    return compact(text);
  } catch (error) {
    if (error instanceof BrokenCss) return error;
    throw error;
  }
}

function mappingsOf({ code, offsets, inputOffsets }: Compacted, input: string): Buffer {
  const lines = new Lines(code);
  const inputLines = new Lines(input);
  const writer = new MappingsWriter();
  offsets.forEach((offset, index) => {
    writer.addGenerated(...positionIn(lines, offset));
    writer.addOriginal(0, ...positionIn(inputLines, inputOffsets[index]));
  });
  return Buffer.from(writer.toString(), "latin1");
}

function positionIn(lines: Lines, offset: number): [line: number, column: number] {
  const line = lines.lineAt(offset);
  return [line, offset - lines.starts[line]];
}
