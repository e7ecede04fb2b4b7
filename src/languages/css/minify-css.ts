import { isAscii } from "node:buffer";
import { Features, type TransformResult, transform } from "lightningcss";
import { RawSource, type Source } from "webpack-sources";
import type { Compilation } from "../../compiler/Compilation";
import { cssNotMinified } from "../../diagnostics/catalogue/css";
import { drawCodeFrame } from "../../diagnostics/code-frame";
import { toError } from "../../diagnostics/WebpackError";
import { type Asset, contentOf } from "../../graph/asset";
import { RewrittenSource, TracedInput } from "../../render/source-maps/RewrittenSource";
import { mayHaveMap } from "../../render/source-maps/trace-source";

const STYLESHEET_NAME = /\.css(?:[?#].*)?$/i;
const release = (major: number) => major << 16;

/** With no targets, lightningcss drops the fallbacks that authors write, and uses the newest syntax. */
const OLD_BROWSERS = { chrome: release(80), firefox: release(78), safari: release(13), ios_saf: release(13) };
/** Minifying must not rewrite syntax that the author chose. */
const AS_WRITTEN =
  Features.Nesting |
  Features.Selectors |
  Features.LogicalProperties |
  Features.LightDark |
  Features.Colors |
  Features.FontFamilySystemUi |
  Features.ClampFunction;

/** Of these two, lightningcss would keep only the prefixed one, which most browsers do not have. */
const PREFIXED_AFTER_STANDARD = /(?<=[\s;{])((?:backdrop-)?filter\s*:[^;{}]+)(;\s*)(-webkit-)\1(?=\s*[;}])/g;

/** lightningcss ends the whole process when it runs out of stack. */
const GREATEST_DEPTH = 500;
const BRACKET_OR_TEXT = /([({[])|([)}\]])|\\.|"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|\/\*.*?\*\//gs;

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

/** For CSS inside scripts. Text that the minifier does not understand stays as it is. */
export function minifyText(text: string): string {
  try {
    return minify(Buffer.from(text), false).code.toString();
  } catch {
    return text;
  }
}

function minifyAsset(compilation: Compilation, { name, source }: Asset): Source | undefined {
  const content = contentOf(source);
  try {
    const { code, map } = minify(content, mayHaveMap(source));
    // The minifier drops `@charset` and writes out escapes, such as those of icon fonts.
    const needsCharset = !isAscii(code) && (isAscii(content) || content.includes("@charset"));
    const bytes = Buffer.concat([Buffer.from(needsCharset ? '@charset "UTF-8";\n' : ""), code]);
    if (!map) return new RawSource(bytes, true);
    const mappings = Buffer.from((needsCharset ? ";" : "") + JSON.parse(map.toString()).mappings);
    return new RewrittenSource({ code: bytes, mappings, names: [] }, new TracedInput(source, content));
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const frame =
      loc && drawCodeFrame(content.toString(), { start: { line: loc.line, column: loc.column - 1 } });
    compilation.warnings.push(toError(cssNotMinified(message, frame), { file: name }));
    return undefined;
  }
}

function isTooDeep(text: string): boolean {
  let depth = 0;
  for (const [, opening, closing] of text.matchAll(BRACKET_OR_TEXT)) {
    if (opening && ++depth > GREATEST_DEPTH) return true;
    if (closing && depth > 0) depth--;
  }
  return false;
}

/** Error recovery stays off, since it drops the rules that it cannot read. */
function minify(code: Buffer, sourceMap: boolean): TransformResult {
  if (isTooDeep(code.toString("latin1"))) {
    throw new Error(
      `It has more than ${GREATEST_DEPTH.toLocaleString("en")} nested brackets, which is the limit.`,
    );
  }
  return transform({
    filename: "style.css",
    code: Buffer.from(code.toString().replace(PREFIXED_AFTER_STANDARD, "$3$1$2$1")),
    minify: true,
    sourceMap,
    targets: OLD_BROWSERS,
    exclude: AS_WRITTEN,
  });
}
