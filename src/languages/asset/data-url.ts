import type { AssetGeneratorOptions } from "../../config/types";
import { unknownMimeType } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import type { NormalModule } from "../../make/NormalModule";
import { decodeDataUrl } from "../../make/schemes/built-in";

/** The table of media types takes 20 ms to load, so it waits until it is needed. */
const mimeTypes = () =>
  require("mime-types") as {
    lookup(extension: string): string | false;
    extension(type: string): string | false;
  };

export function extensionOfMimeType(mimetype: string): string {
  const extension = mimeTypes().extension(mimetype);
  return extension ? `.${extension}` : "";
}

export function mimeTypeOfFile(name: string): string | undefined {
  return mimeTypes().lookup(name.replace(/[?#].*/s, "")) || undefined;
}

export function toDataUrl(module: NormalModule, options: AssetGeneratorOptions["dataUrl"] = {}): string {
  const source = module.originalSource()!;
  if (typeof options === "function") {
    return options(source.source() as Buffer, { filename: module.getResource(), module });
  }

  const bytes = source.buffer();
  const given = module.resourceResolveData;
  const encoding = options.encoding ?? given?.encoding ?? "base64";
  const mimetype = options.mimetype ?? mimeTypeOf(module);
  const isUnchanged = given?.encoding === encoding && decodeDataUrl(module.resource)?.equals(bytes);
  const content = isUnchanged ? given.encodedContent : encode(bytes, encoding);
  return `data:${mimetype}${encoding ? `;${encoding}` : ""},${content}`;
}

function mimeTypeOf(module: NormalModule): string {
  const { mimetype, parameters = "" } = module.resourceResolveData ?? {};
  if (mimetype !== undefined) return mimetype + parameters;
  const extension = /\.[^.\\/]*$/.exec(module.nameForCondition())?.[0] ?? "";
  const known = mimeTypes().lookup(extension);
  if (!known) throw toError(unknownMimeType(extension));
  return known;
}

function encode(bytes: Buffer, encoding: "base64" | false): string {
  if (encoding) return bytes.toString(encoding);
  const escape = (byte: string) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return bytes.toString("latin1").replace(/[^\w.~-]/g, escape);
}
