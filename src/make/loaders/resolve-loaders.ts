import type { ResolveRequest } from "enhanced-resolve";
import { loaderNotFound, unknownLoaderIdent } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { type Eventually, andThen, attempt, whenAll } from "../../support/callbacks";
import { extend } from "../../support/engine-hints";
import { parseResourceWithoutFragment } from "../../support/paths";
import type { ResolveData } from "../factory-data";
import type { NormalModuleFactory } from "../NormalModuleFactory";
import { protectFolder } from "../request";
import type { LoaderItem } from "../rules/use";

/** Gives each loader its absolute path, its options and its kind of module. */
export function resolveLoaders(
  factory: NormalModuleFactory,
  data: ResolveData,
  context: string,
  items: LoaderItem[],
): Eventually<LoaderItem[]> {
  if (items.length === 0) return items;
  const resolving = items.map((item) => attempt(() => resolveLoader(factory, data, context, item)));
  return andThen(whenAll(resolving), (resolved) => resolved.filter((item) => item !== undefined));
}

/** Undefined for a loader that an alias ignores. */
function resolveLoader(
  factory: NormalModuleFactory,
  data: ResolveData,
  context: string,
  item: LoaderItem,
): Eventually<LoaderItem | undefined> {
  const known = context === factory.context ? knownLoaders(factory).get(item) : undefined;
  // Plugins change the loaders of a module in place.
  if (known) return { ...known };
  const spelled = protectFolder(item.loader, factory.context);
  const { path: name, query } = parseResourceWithoutFragment(spelled);
  const request = spelled.slice(0, spelled.search(/(?<!\0)\?|$/));
  const complete = (found: ResolveRequest): LoaderItem | undefined => {
    if (found.path === false) return undefined;
    const options = item.options ?? ((query || found.query)?.slice(1) || undefined);
    const type = moduleKindOf(found.path, found.descriptionFileData?.type);
    const loader = withReferencedOptions(factory, extend(item, { loader: found.path, options, type }));
    if (context === factory.context) knownLoaders(factory).set(item, { ...loader });
    return loader;
  };
  const explain = async (error: Error & { details?: string }): Promise<never> => {
    const { suggestLoaderFix } = require("../resolve/suggest-fix") as typeof import("../resolve/suggest-fix");
    const fix = await suggestLoaderFix(factory.resolverFactory.get("loader"), context, name);
    throw toError(loaderNotFound(error.message, fix), { details: error.details });
  };
  const found = factory.resolutions.resolve("loader", undefined, extend(data, { context }), request);
  return found instanceof Promise ? found.then(complete, explain) : complete(found);
}

const knownByFactory = new WeakMap<NormalModuleFactory, WeakMap<LoaderItem, LoaderItem>>();

/** A rule gives the same item for every module that it matches. */
function knownLoaders(factory: NormalModuleFactory): WeakMap<LoaderItem, LoaderItem> {
  if (!knownByFactory.has(factory)) knownByFactory.set(factory, new WeakMap());
  return knownByFactory.get(factory)!;
}

function moduleKindOf(file: string, packageType: unknown): string | undefined {
  if (/\.mjs$/i.test(file)) return "module";
  if (/\.cjs$/i.test(file)) return "commonjs";
  return typeof packageType === "string" ? packageType : undefined;
}

/** Looks up the options of `loader??ident`. */
function withReferencedOptions(factory: NormalModuleFactory, item: LoaderItem): LoaderItem {
  if (typeof item.options !== "string" || !item.options.startsWith("?")) return item;
  const ident = item.options.slice(1);
  const options = factory.ruleSet.references.get(ident);
  if (!options) throw toError(unknownLoaderIdent(ident));
  return { ...item, options, ident };
}
