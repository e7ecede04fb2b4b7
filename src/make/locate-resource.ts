import type { ResolveRequest } from "enhanced-resolve";
import { findRealFile } from "../compat/redirect/locations";
import { cachedCleverMerge } from "../config/merge";
import type { ResolveOptions } from "../config/types";
import { escapePath, parseResource } from "../support/paths";
import type { ResolveData, ResourceData } from "./factory-data";
import type { NormalModuleFactory } from "./NormalModuleFactory";
import { getScheme } from "./request";
import type { ResolverOptions } from "./resolve/ResolverFactory";

/** False for a request that an alias ignores. */
type Located = ResourceData | false;

/** Finds what the last part of a request names: a file, a URL, or nothing but a query. */
export function locateResource(
  factory: NormalModuleFactory,
  data: ResolveData,
  request: string,
): Located | Promise<Located> {
  if (getScheme(request) || getScheme(data.context)) return locateUrl(factory, data, request);
  if (!/^[^?#]+(?<!\0)#[^?]*\?/.test(request)) return locateFile(factory, data, request);
  // In `./#folder/a.js?query` the `#` may belong to the path. enhanced-resolve tries that only without a query.
  const escaped = request.replace(/^[^?]+/, (path) => path.replace(/(?<!\0)#/g, "\0#"));
  return Promise.resolve(locateFile(factory, data, escaped)).catch(() => locateFile(factory, data, request));
}

function locateFile(
  factory: NormalModuleFactory,
  data: ResolveData,
  request: string,
): Located | Promise<Located> {
  if (request === "" || request.startsWith("?")) return { ...parseResource(request), data: {} };
  const options = withDependencyType(data.resolveOptions, data.dependencyType);
  const found = factory.resolutions.resolve("normal", options, data, toOwnClient(request) ?? request);
  if (!(found instanceof Promise)) return toResourceData(found);
  return found.then(toResourceData, async (error: Error) => {
    const { suggestFix } = require("./resolve/suggest-fix") as typeof import("./resolve/suggest-fix");
    const resolver = factory.resolverFactory.get("normal", options);
    throw Object.assign(error, { fix: await suggestFix(resolver, data.context, request) });
  });
}

/** `webpack/hot/*` means mypack's clients, whether or not webpack is installed. */
function toOwnClient(request: string): string | undefined {
  if (!request.startsWith("webpack/hot/")) return undefined;
  const { path, query } = parseResource(request);
  const file = findRealFile(path);
  return file && escapePath(file) + query;
}

async function locateUrl(factory: NormalModuleFactory, data: ResolveData, request: string): Promise<Located> {
  const scheme = getScheme(request);
  const resource: ResourceData = { resource: request, data: {} };
  if (!scheme) {
    const isHandled = await factory.hooks.resolveInScheme
      .for(getScheme(data.context)!)
      .promise(resource, data);
    return isHandled ? resource : locateFile(factory, { ...data, context: factory.context }, request);
  }
  const { resolveBuiltInScheme } = require("./schemes/built-in") as typeof import("./schemes/built-in");
  const isHandled = await factory.hooks.resolveForScheme.for(scheme).promise(resource, data);
  if (!isHandled) resolveBuiltInScheme(scheme, resource);
  return resource;
}

function toResourceData(result: ResolveRequest): Located {
  const { path, query = "", fragment = "" } = result;
  if (path === false) return false;
  const resource = escapePath(path) + query.replaceAll("#", "\0#") + fragment;
  return { resource, path, query, fragment, data: result };
}

const bareOptions = new Map<string, ResolverOptions>();

/** The same object for the same inputs, which is how ResolverFactory knows its resolvers. */
export function withDependencyType(
  options: ResolveOptions | undefined,
  dependencyType: string,
): ResolverOptions {
  let bare = bareOptions.get(dependencyType);
  if (!bare) bareOptions.set(dependencyType, (bare = { dependencyType }));
  return options ? cachedCleverMerge(options, bare) : bare;
}
