// The names that modules have in source maps. Plugins get this file as `webpack.ModuleFilenameHelpers`.
import type { ChunkGraph } from "../../graph/ChunkGraph";
import type { Module } from "../../graph/Module";
import { type HashFunction, createHash } from "../../support/hash";
import type { RequestShortener } from "../../support/paths";

export { type Matcher, type MatchOptions, matchObject, matchPart } from "../../make/rules/plugin-filters";

export interface ModuleFilenameContext {
  identifier: string;
  shortIdentifier: string;
  resource: string;
  resourcePath: string;
  absoluteResourcePath: string;
  loaders: string;
  allLoaders: string;
  query: string;
  moduleId: string;
  hash: string;
  namespace: string;
}

export type ModuleFilenameTemplate = string | ((context: ModuleFilenameContext) => string);

export interface NamingOptions {
  namespace?: string;
  moduleFilenameTemplate?: ModuleFilenameTemplate;
}

export interface NamingTools {
  requestShortener: RequestShortener;
  /** Unset until the compilation is sealed. */
  chunkGraph?: ChunkGraph;
  hashFunction?: HashFunction;
}

export const DEFAULT_MODULE_FILENAME_TEMPLATE = "webpack://[namespace]/[resourcePath]";
export const DEFAULT_FALLBACK_MODULE_FILENAME_TEMPLATE = `${DEFAULT_MODULE_FILENAME_TEMPLATE}?[hash]`;

/** By the placeholder in lower case, without hyphens. */
const PLACEHOLDERS = new Map<string, keyof ModuleFilenameContext>([
  ["identifier", "identifier"],
  ["shortidentifier", "shortIdentifier"],
  ["resource", "resource"],
  ["resourcepath", "resourcePath"],
  ["absoluteresourcepath", "absoluteResourcePath"],
  ["absresourcepath", "absoluteResourcePath"],
  ["loaders", "loaders"],
  ["allloaders", "allLoaders"],
  ["query", "query"],
  ["id", "moduleId"],
  ["hash", "hash"],
  ["namespace", "namespace"],
]);

/** `module` is a string for a file that is no module, such as one that only a loader's map names. */
export function createFilename(
  module: Module | string,
  options: NamingOptions | ModuleFilenameTemplate,
  tools: NamingTools,
): string {
  const { namespace = "", moduleFilenameTemplate: template = "" } =
    typeof options === "object" ? options : { moduleFilenameTemplate: options };
  const context = describe(module ?? "", namespace, tools);
  if (typeof template === "function") return template(withCostlyMembers(context, module ?? "", tools));
  let filename = "";
  for (const { text, member } of partsOf(template)) {
    const isCheap = member === undefined || member in context;
    const complete = (
      isCheap ? context : withCostlyMembers(context, module ?? "", tools)
    ) as ModuleFilenameContext;
    filename += member ? complete[member] : text;
  }
  return filename;
}

interface TemplatePart {
  text: string;
  member?: keyof ModuleFilenameContext;
}

type CheapContext = Omit<ModuleFilenameContext, "identifier" | "allLoaders" | "hash">;

/** A build names thousands of modules by one template. */
let lastTemplate: { template: string; parts: TemplatePart[] } | undefined;

function partsOf(template: string): TemplatePart[] {
  if (lastTemplate?.template === template) return lastTemplate.parts;
  const parts = template
    .replace(/\[all-?loaders\]\[resource\]/gi, "[identifier]")
    .replace(/\[loaders\]\[resource\]/gi, "[short-identifier]")
    .split(/(\[[\w-]+\]|\[\\[\w-]+\\\])/)
    .map((text, index): TemplatePart => {
      if (index % 2 === 0) return { text };
      if (text[1] === "\\") return { text: `[${text.slice(2, -2)}]` };
      return { text, member: PLACEHOLDERS.get(text.slice(1, -1).replaceAll("-", "").toLowerCase()) };
    });
  lastTemplate = { template, parts };
  return parts;
}

const withoutLoaders = (request: string) => request.slice(request.lastIndexOf("!") + 1);
const loadersOf = (request: string) => request.slice(0, Math.max(0, request.lastIndexOf("!")));

function describe(module: Module | string, namespace: string, tools: NamingTools): CheapContext {
  const { requestShortener, chunkGraph } = tools;
  const isModule = typeof module !== "string";
  const absolute = isModule ? module.identifier() : module;
  const shortIdentifier = isModule
    ? withoutKind(module, module.readableIdentifier(requestShortener))
    : requestShortener.shorten(module);
  const resource = withoutLoaders(shortIdentifier);
  const query = /\?.*/s.exec(resource)?.[0] ?? "";
  return {
    shortIdentifier,
    resource,
    query,
    namespace,
    resourcePath: resource.slice(0, resource.length - query.length),
    absoluteResourcePath: (module as { resource?: string }).resource ?? withoutLoaders(absolute),
    loaders: loadersOf(shortIdentifier),
    moduleId: isModule ? String(chunkGraph?.getModuleId(module) ?? "") : "",
  };
}

function withCostlyMembers(
  context: CheapContext,
  module: Module | string,
  { requestShortener, hashFunction }: NamingTools,
): ModuleFilenameContext {
  return {
    ...context,
    get identifier() {
      return requestShortener.shorten(typeof module === "string" ? module : module.identifier());
    },
    get allLoaders() {
      return loadersOf(this.identifier);
    },
    get hash() {
      // An identifier such as `css|/project/a.css` has its path after a bar.
      const parts = this.identifier.split("|").map((part) => requestShortener.shorten(part));
      return createHash(hashFunction).update(parts.join("|")).digest("hex").slice(0, 4);
    },
  };
}

/** Replaces, in a copy, every item that occurs more than once. `comparator` orders the indices of equal items. */
export function replaceDuplicates<T>(
  items: T[],
  replace: (item: T, index: number, occurrence: number) => T,
  comparator?: (firstIndex: number, secondIndex: number) => number,
): T[] {
  const indicesOfItem = new Map<T, number[]>();
  for (const [index, item] of items.entries()) {
    if (indicesOfItem.has(item)) indicesOfItem.get(item)!.push(index);
    else indicesOfItem.set(item, [index]);
  }
  const result = [...items];
  for (const [item, indices] of indicesOfItem) {
    if (indices.length === 1) continue;
    if (comparator) indices.sort(comparator);
    indices.forEach((index, occurrence) => {
      if (!comparator || occurrence > 0) result[index] = replace(item, index, occurrence);
    });
  }
  return result;
}

/** Stats show a built-in stylesheet as "css ./a.css". */
function withoutKind({ buildInfo }: Module, name: string): string {
  return buildInfo?.cssFacts ? name.replace(/^css /, "") : name;
}
