/**
 * Paths as they appear in requests and identifiers. The flavour (POSIX or Windows) is read from the path,
 * not from the host, so that both can be tested anywhere and memfs works on Windows.
 */
import path from "node:path";

const WINDOWS_ABSOLUTE = /^(?:[a-z]:[\\/]|\\\\)/i;
const RELATIVE_REQUEST = /^\.\.?(?:[\\/]|$)/;

export function isAbsolutePath(text: string): boolean {
  return text.startsWith("/") || WINDOWS_ABSOLUTE.test(text);
}

export function isRelativeRequest(request: string): boolean {
  return RELATIVE_REQUEST.test(request);
}

function flavourOf(absolutePath: string): path.PlatformPath {
  if (absolutePath.startsWith("/")) return path.posix;
  return WINDOWS_ABSOLUTE.test(absolutePath) ? path.win32 : path;
}

export function joinPath(directory: string, relative: string): string {
  return flavourOf(directory).join(directory, relative);
}

export function dirnameOf(file: string): string {
  return flavourOf(file).dirname(file);
}

/** `directory` itself and each folder above it, up to the root. */
export function foldersUpFrom(directory: string): string[] {
  const folders = [directory];
  for (let parent = dirnameOf(directory); parent !== folders.at(-1); parent = dirnameOf(parent)) {
    folders.push(parent);
  }
  return folders;
}

/** The way from `directory` to `target`, with forward slashes and no leading `./`. */
export function relativePath(directory: string, target: string): string {
  const flavour = flavourOf(target);
  const relative = flavour.relative(directory, target);
  return flavour === path.win32 && !isAbsolutePath(relative) ? relative.replaceAll("\\", "/") : relative;
}

export interface ParsedResource {
  resource: string;
  path: string;
  /** With its `?`, or empty. */
  query: string;
  /** With its `#`, or empty. */
  fragment: string;
}

/** Splits `path?query#fragment`. A NUL makes the next character literal, as in enhanced-resolve. */
export function parseResource(resource: string): ParsedResource {
  if (!/[?#\0]/.test(resource)) return { resource, path: resource, query: "", fragment: "" };
  const fragmentStart = indexOfUnescaped(resource, "#");
  const queryStart = indexOfUnescaped(resource.slice(0, fragmentStart), "?");
  return {
    resource,
    path: unescapePath(resource.slice(0, queryStart)),
    query: unescapePath(resource.slice(queryStart, fragmentStart)),
    fragment: resource.slice(fragmentStart),
  };
}

/** For loader requests, whose options may hold a `#`. */
export function parseResourceWithoutFragment(resource: string): Omit<ParsedResource, "fragment"> {
  const queryStart = indexOfUnescaped(resource, "?");
  return {
    resource,
    path: unescapePath(resource.slice(0, queryStart)),
    query: unescapePath(resource.slice(queryStart)),
  };
}

/** Makes a file's path safe to stand before a query or fragment. */
export function escapePath(file: string): string {
  return file.includes("?") || file.includes("#") ? file.replace(/[?#]/g, "\0$&") : file;
}

function unescapePath(text: string): string {
  return text.includes("\0") ? text.replace(/\0(.)/gs, "$1") : text;
}

/** The length of `text` when `character` is absent. */
function indexOfUnescaped(text: string, character: string): number {
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "\0") index++;
    else if (text[index] === character) return index;
  }
  return text.length;
}

/** Turns the absolute paths of a `loader!loader!file` request into ones relative to `context`. */
export function contextify(context: string, request: string): string {
  return relativizeParts(context, request, /(!)/);
}

/** Like `contextify`, for identifiers, whose parts are also separated by `|`. */
export function makePathsRelative(context: string, identifier: string): string {
  return relativizeParts(context, identifier, /([|!])/);
}

/** The inverse of `contextify`. */
export function absolutify(context: string, request: string): string {
  return request.replace(/[^!]+/g, (part) => toAbsolute(context, part));
}

/** The inverse of `makePathsRelative`. */
export function makePathsAbsolute(context: string, identifier: string): string {
  return identifier.replace(/[^|!]+/g, (part) => toAbsolute(context, part));
}

function toAbsolute(context: string, part: string): string {
  if (!part.startsWith("./") && !part.startsWith("../")) return part;
  const queryStart = indexOfUnescaped(part, "?");
  return joinPath(context, part.slice(0, queryStart)) + part.slice(queryStart);
}

function relativizeParts(context: string, text: string, separator: RegExp): string {
  // The context's own folders may hold characters that mean something in a request: mask them first.
  const oddPrefix = /^.*[!|?#][^\\/]*/s.exec(context)?.[0];
  if (oddPrefix) {
    const mask = oddPrefix.replace(/[!|?#]/g, "\x01");
    context = mask + context.slice(oddPrefix.length);
    for (const spelling of [oddPrefix, escapePath(oddPrefix), oddPrefix.replaceAll("#", "\0#")]) {
      text = text.replaceAll(spelling, () => mask);
    }
  }
  if (!separator.test(text)) return toRelative(context, text);
  return text
    .split(separator)
    .map((part) => toRelative(context, part))
    .join("");
}

function toRelative(context: string, part: string): string {
  const isRegExp = part.length > 1 && part.startsWith("/") && part.endsWith("/");
  if (isRegExp || !isAbsolutePath(part)) return part;
  const isInside = part.startsWith(context) && part[context.length] === "/";
  if (isInside && !part.includes("/.", context.length)) return `.${part.slice(context.length)}`;

  const queryStart = indexOfUnescaped(part, "?");
  const relative = relativePath(context, part.slice(0, queryStart));
  return asRequest(relative) + part.slice(queryStart);
}

function asRequest(relative: string): string {
  if (relative === "") return "./.";
  if (relative === "..") return "../.";
  // A path on another Windows drive stays absolute.
  return relative.startsWith("../") || isAbsolutePath(relative) ? relative : `./${relative}`;
}

/** The way from the folder of the output file `filename` back to `outputPath`, such as `../../`. */
export function getUndoPath(filename: string, outputPath: string, enforceRelative = false): string {
  const outputFolders = outputPath.split(/[\\/]/).filter(Boolean);
  const foldersLeft: string[] = [];
  let depth = 0;
  for (const folder of filename.split(/[\\/]+/).slice(0, -1)) {
    if (folder === "." || folder === "") continue;
    if (folder !== "..") depth++;
    else if (depth > 0) depth--;
    else foldersLeft.unshift(...outputFolders.splice(-1));
  }
  const wayDown = foldersLeft.map((folder) => `${folder}/`).join("");
  if (depth > 0) return "../".repeat(depth) + wayDown;
  return enforceRelative ? `./${wayDown}` : wayDown;
}

/** Spells requests relative to the project, for people to read. */
export class RequestShortener {
  private readonly shortened = new Map<string, string>();

  constructor(private readonly directory: string) {}

  readonly contextify = (request: string): string => {
    let short = this.shortened.get(request);
    if (short === undefined) this.shortened.set(request, (short = contextify(this.directory, request)));
    return short;
  };

  shorten<Request extends string | null | undefined>(request: Request): Request {
    return (request ? this.contextify(request) : request) as Request;
  }
}
