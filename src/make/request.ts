import { parseResourceWithoutFragment, escapePath } from "../support/paths";
import type { LoaderItem } from "./rules/use";

/** The parts of `matchResource!=!!!loader?options!resource`. */
export interface ParsedRequest {
  /** The name that rules are matched against in place of the resource's. */
  matchResource?: string;
  /** `!` turns off the normal loaders of rules, `-!` the pre-loaders too, and `!!` all. */
  prefix: "" | "!" | "-!" | "!!";
  loaders: LoaderItem[];
  resource: string;
}

/** One letter before a colon is a Windows drive. */
const SCHEME = /^([a-z][a-z\d+-]+):/i;
const SEPARATOR = /(?<!\0)!+/;

export function getScheme(request: string): string | undefined {
  return request.includes(":") ? SCHEME.exec(request)?.[1].toLowerCase() : undefined;
}

/** `projectFolder` is taken literally wherever it occurs, even if its name holds `!` or `?`. */
export function parseRequest(request: string, projectFolder: string): ParsedRequest {
  if (!/[!?]/.test(request) || getScheme(request)) return { prefix: "", loaders: [], resource: request };
  let rest = protectFolder(request, projectFolder);

  const matchResource = /^((?:\0.|[^!\0])+)!=!/s.exec(rest)?.[1];
  if (matchResource) rest = rest.slice(matchResource.length + "!=!".length);
  const prefix = (/^(?:-!|!!|!)/.exec(rest)?.[0] ?? "") as ParsedRequest["prefix"];
  rest = rest.slice(prefix.length).replace(/^!+/, "");

  const loaders: LoaderItem[] = [];
  // A URL may hold `!` itself, so the splitting ends where one begins.
  for (let end; !getScheme(rest) && (end = SEPARATOR.exec(rest));) {
    loaders.push(parseLoader(rest.slice(0, end.index)));
    rest = rest.slice(end.index + end[0].length);
  }
  return { matchResource: matchResource?.replaceAll("\0!", "!"), prefix, loaders, resource: rest };
}

/** Makes a file's path a request that has no loaders, query or fragment, whatever its characters. */
export function escapeRequest(path: string): string {
  return escapePath(path).replaceAll("!", "\0!");
}

/** A request for a path, with its `!` taken as a plain character, and then its `?` too. */
export function literalReadingsOf(request: string): ParsedRequest[] {
  if (!/^\.{0,2}\/[^\0]*[!?]/.test(request)) return [];
  const spellings = new Set([request, request.replaceAll("!", "\0!"), request.replace(/[!?]/g, "\0$&")]);
  return [...spellings].slice(1).map((resource) => ({ prefix: "", loaders: [], resource }));
}

/** Escapes the `!` and `?` in the name of `folder`, wherever the request spells that folder. */
export function protectFolder(request: string, folder: string): string {
  const oddPrefix = /^.*[!?][^\\/]*/s.exec(folder)?.[0];
  return oddPrefix ? request.replaceAll(oddPrefix, () => oddPrefix.replace(/[!?]/g, "\0$&")) : request;
}

function parseLoader(request: string): LoaderItem {
  const queryStart = request.search(/(?<!\0)\?/);
  if (queryStart < 0) return { loader: request, options: undefined };
  return {
    loader: request.slice(0, queryStart),
    options: parseResourceWithoutFragment(request).query.slice(1),
  };
}

export function stringifyLoader({ loader, options, ident }: LoaderItem): string {
  if (options === undefined || options === null) return loader;
  if (typeof options === "string") return `${loader}?${options}`;
  return ident ? `${loader}??${ident}` : `${loader}?${JSON.stringify(options)}`;
}

export function stringifyRequest(loaders: LoaderItem[], resource: string): string {
  return loaders.length === 0 ? resource : `${loaders.map(stringifyLoader).join("!")}!${resource}`;
}
