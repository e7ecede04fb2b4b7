import { loaderNotFound, unknownLoaderIdent } from "../../diagnostics/catalogue/make";
import { toError } from "../../diagnostics/WebpackError";
import { parseResourceWithoutFragment } from "../../support/paths";
import type { ResolveData } from "../factory-data";
import type { NormalModuleFactory } from "../NormalModuleFactory";
import { protectFolder } from "../request";
import type { LoaderItem } from "../rules/use";

/** Gives each loader its absolute path, its options and its kind of module. */
export async function resolveLoaders(
  factory: NormalModuleFactory,
  data: ResolveData,
  context: string,
  items: LoaderItem[],
): Promise<LoaderItem[]> {
  const resolved: LoaderItem[] = [];
  for (const item of items) {
    const spelled = protectFolder(item.loader, factory.context);
    const { path: name, query } = parseResourceWithoutFragment(spelled);
    const request = spelled.slice(0, spelled.search(/(?<!\0)\?|$/));
    const from = { ...data, context };
    let found;
    try {
      found = await factory.resolutions.resolve("loader", undefined, from, request);
    } catch (error) {
      const { suggestLoaderFix } =
        require("../resolve/suggest-fix") as typeof import("../resolve/suggest-fix");
      const fix = await suggestLoaderFix(factory.resolverFactory.get("loader"), context, name);
      throw toError(loaderNotFound((error as Error).message, fix), {
        details: (error as { details?: string }).details,
      });
    }
    if (found.path === false) continue;
    const options = item.options ?? ((query || found.query)?.slice(1) || undefined);
    const type = moduleKindOf(found.path, found.descriptionFileData?.type);
    resolved.push(withReferencedOptions(factory, { ...item, loader: found.path, options, type }));
  }
  return resolved;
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
