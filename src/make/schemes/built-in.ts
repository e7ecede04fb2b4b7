import { fileURLToPath } from "node:url";
import { escapePath } from "../../support/paths";
import type { ResourceData } from "../factory-data";

const DATA_URL = /^data:([^;,]+)?((?:;(?!base64,)[^;,]*)*)(;base64)?,(.*)$/is;

export function resolveBuiltInScheme(scheme: string, resource: ResourceData): void {
  if (scheme === "data") Object.assign(resource.data, parseDataUrl(resource.resource));
  if (scheme === "file") {
    const url = new URL(resource.resource);
    const path = fileURLToPath(url);
    const { search: query, hash: fragment } = url;
    Object.assign(resource, { path, query, fragment, resource: escapePath(path) + query + fragment });
  }
}

function parseDataUrl(url: string) {
  const match = DATA_URL.exec(url);
  if (!match) return undefined;
  const [, mimetype = "", parameters, base64, encodedContent] = match;
  return {
    mimetype,
    parameters: parameters.replace(/;+$/, ""),
    encoding: base64 ? ("base64" as const) : (false as const),
    encodedContent,
  };
}

export function decodeDataUrl(url: string): Buffer | undefined {
  const parsed = parseDataUrl(url);
  if (!parsed) return undefined;
  // An escape stands for a byte, not for a character, and a stray `%` stands for itself.
  const bytes = Buffer.from(parsed.encodedContent)
    .toString("latin1")
    .replace(/%([\da-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return Buffer.from(bytes, parsed.encoding ? "base64" : "latin1");
}
