/** The resource as text, for a loader that is not `raw`. Rules that match too much give such loaders images too. */
import { binaryAsText } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { decodeText } from "../../support/decode-text";
import { type Build, toText } from "../build-normal-module";
import type { LoaderResult } from "./LoaderContext";

const binaryInputs = new WeakMap<Build, { bytes: Buffer; text: string; loader: string }>();

export function textForLoader(build: Build, content: string | Buffer, loader: string): string {
  if (typeof content === "string") return toText(build.module, content);
  const { text, invalidLine } = decodeText(content);
  if (!invalidLine) return text;
  if (!content.includes(0)) return toText(build.module, content);
  binaryInputs.set(build, { bytes: content, text, loader });
  return text;
}

/** A binary file that came through unchanged gets its bytes back. If a loader changed the wrongly decoded text, there is a warning. */
export function checkBinaryInput(build: Build, result: LoaderResult): LoaderResult {
  const input = binaryInputs.get(build);
  if (!input) return result;
  const [content, ...rest] = result;
  if (content === input.text) return [input.bytes, ...rest];
  // A result as long as the input may hold it in another form, such as base64.
  if (content.includes("\uFFFD") || content.length >= input.text.length) {
    const { module, compilation } = build;
    module.addWarning(toError(binaryAsText(compilation.requestShortener.shorten(input.loader)), { module }));
  }
  return result;
}
