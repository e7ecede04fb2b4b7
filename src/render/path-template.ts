import type { FilenameTemplate, ModulePathData, PathData } from "../config/types";
import { unavailablePlaceholder } from "../diagnostics/catalogue/render";
import { toError } from "../diagnostics/WebpackError";
import type { AssetInfo } from "../graph/asset";
import type { Module } from "../graph/Module";
import { parseResource } from "../support/paths";
import { reencodeHash } from "./output-hash";

type HashKind = "fullhash" | "chunkhash" | "modulehash" | "contenthash";

interface HashValue {
  kind: HashKind;
  value: string | undefined;
  /** Before it was cut to `output.hashDigestLength`. */
  whole?: string;
  withLength?: (length: number) => string;
}

/** `[name]`, `[name:argument]`, or either escaped as `[\name\]`. */
export const PLACEHOLDER = /\[(\\?)([a-zA-Z]+)((?::\w+){0,2})\1\]/g;

/** Fills the placeholders of a filename template. Those that mean nothing for this `data` stay as they are. */
export function interpolatePath(template: FilenameTemplate, data: PathData, assetInfo?: AssetInfo): string {
  const text = typeof template === "function" ? template(data, assetInfo) : template;
  return text.replace(PLACEHOLDER, (placeholder, escaped: string, name: string, argument: string) => {
    if (escaped) return `[${name}${argument}]`;
    const hash = hashValue(name, data);
    if (!hash) return textValue(name, data) ?? placeholder;
    if (!hash.value) throw toError(unavailablePlaceholder(placeholder, text));
    const parameters = argument.split(":").slice(1);
    const formatted = formatHash(hash, parameters, data);
    if (assetInfo) recordHash(assetInfo, hash.kind, formatted, encodingIn(parameters));
    return formatted;
  });
}

function textValue(name: string, data: PathData): string | undefined {
  const { chunk, module } = data;
  if (module && (name === "id" || name === "moduleid")) return idAsFilename(moduleId(data), data);
  if (chunk && name === "id") return String(chunk.id);
  if (chunk && name === "name") return chunk.name || String(chunk.id);
  switch (name) {
    case "url":
      return data.url;
    case "local":
      return data.local;
    case "uniqueName":
    case "uniquename":
      return data.uniqueName;
    case "runtime":
      return typeof data.runtime === "string" ? idAsFilename(data.runtime, data) : "_";
    default:
      return data.filename === undefined ? undefined : filenameParts(data.filename).get(name);
  }
}

function filenameParts(filename: string): Map<string, string> {
  const { path: ownPath, query, fragment } = parseResource(filename);
  // In an asset's name, these two would start a query or a fragment.
  const file = ownPath.replace(/[?#]/g, "_");
  const path = file.slice(0, Math.max(file.lastIndexOf("/"), file.lastIndexOf("\\")) + 1);
  const base = file.slice(path.length);
  const dot = base.lastIndexOf(".");
  const name = dot > 0 ? base.slice(0, dot) : base;
  const ext = base.slice(name.length);
  // The contained forms cannot lead out of the output folder.
  const containedpath = path.replace(/(?<=^|[\\/])\.\.(?=[\\/])/g, "_");
  const contained = { containedpath, containedfile: containedpath + base };
  return new Map(
    Object.entries({ file, query, fragment, path, base, filebase: base, name, ext, ...contained }),
  );
}

const isRealModule = (module: Module | ModulePathData): module is Module => "identifier" in module;

function moduleId({ module, chunkGraph }: PathData): string | number {
  return (isRealModule(module!) ? chunkGraph?.getModuleId(module) : module!.id) ?? "";
}

function idAsFilename(id: string | number, data: PathData): string {
  if (data.prepareId) return String(data.prepareId(id));
  return String(id).replace(/^[.-][^\w-]*|[^\w-]+/g, "_");
}

function hashValue(name: string, data: PathData): HashValue | undefined {
  const { chunk, module } = data;
  switch (name) {
    case "fullhash":
      return data.hash
        ? { kind: name, value: data.hash, whole: data.fullHash, withLength: data.hashWithLength }
        : undefined;
    case "hash":
      if (!module) return hashValue("fullhash", data);
      return hashValue(data.contentHash ? "contenthash" : "modulehash", data);
    case "modulehash":
      if (!module) return undefined;
      if (!isRealModule(module)) return { kind: name, value: module.hash, withLength: module.hashWithLength };
      return { kind: name, value: data.chunkGraph?.getRenderedModuleHash(module, data.runtime) };
    case "chunkhash":
      if (!chunk) return undefined;
      return {
        kind: name,
        value: chunk.renderedHash ?? chunk.hash,
        whole: chunk.hash,
        withLength: "hashWithLength" in chunk ? chunk.hashWithLength : undefined,
      };
    case "contenthash":
      return contentHash(data);
    default:
      return undefined;
  }
}

function contentHash(data: PathData): HashValue | undefined {
  const { chunk, contentHashType = "" } = data;
  const kind = "contenthash";
  if (data.contentHash) {
    return {
      kind,
      value: data.contentHash,
      whole: data.contentHashFull,
      withLength: data.contentHashWithLength,
    };
  }
  if (!chunk) return data.module ? { kind, value: undefined } : undefined;
  const withLength = "contentHashWithLength" in chunk ? chunk.contentHashWithLength : undefined;
  const whole = "contentHashFull" in chunk ? chunk.contentHashFull[contentHashType] : undefined;
  return {
    kind,
    value: chunk.contentHash?.[contentHashType],
    whole,
    withLength: withLength?.[contentHashType],
  };
}

/** The arguments are a length, an encoding, or an encoding and a length. */
function formatHash(hash: HashValue, parameters: string[], data: PathData): string {
  const length = Number(parameters.find((parameter) => /^\d+$/.test(parameter))) || undefined;
  const digest = encodingIn(parameters);
  if (digest) {
    return reencodeHash(hash.whole ?? hash.value!, data.hashDigest ?? "hex", digest).slice(
      0,
      length ?? hash.value!.length,
    );
  }
  if (length && hash.withLength) return hash.withLength(length);
  return hash.value!.slice(0, length);
}

function encodingIn(parameters: string[]): string | undefined {
  return parameters.find((parameter) => !/^\d+$/.test(parameter));
}

export function recordHash(
  info: AssetInfo,
  kind: HashKind,
  hash: string,
  encoding: string | undefined,
): void {
  // The real content hash, which replaces this one, must be written the same way.
  if (encoding && kind === "contenthash") info.hashEncodings = { ...info.hashEncodings, [hash]: encoding };
  const known: string[] = [info[kind] ?? []].flat();
  if (!known.includes(hash)) info[kind] = known.length === 0 ? hash : [...known, hash];
  info.immutable = true;
}
