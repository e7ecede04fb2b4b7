import type { Compiler } from "../../compiler/Compiler";
import { cleverMerge, isPlainObject } from "../../config/merge";
import { protectFolder } from "../request";
import type { ResolverOptions } from "./ResolverFactory";

/** Puts `resolve` and `resolveLoader` under the options of every resolver. */
export function applyResolveOptions(compiler: Compiler): void {
  const provide = (type: string, base: "resolve" | "resolveLoader", fixed?: ResolverOptions) => {
    compiler.resolverFactory.hooks.resolveOptions.for(type).tap("applyResolveOptions", (requested) => ({
      ...withLiteralFolder(cleverMerge(compiler.options[base], requested), compiler.context),
      fileSystem: compiler.inputFileSystem as ResolverOptions["fileSystem"],
      ...fixed,
    }));
  };
  provide("normal", "resolve");
  provide("context", "resolve", { resolveToContext: true });
  provide("loader", "resolveLoader");
}

/** The target of an alias is a request, in which a `?` of the project's own folder would start a query. */
function withLiteralFolder(options: ResolverOptions, folder: string): ResolverOptions {
  if (!folder.includes("?")) return options;
  const protect = <Value>(value: Value): Value => {
    if (typeof value === "string") return protectFolder(value, folder) as Value;
    if (Array.isArray(value)) return value.map(protect) as Value;
    if (!isPlainObject(value)) return value;
    const entries = Object.entries(value).map(([key, item]) => [key, protect(item)]);
    return Object.fromEntries(entries) as Value;
  };
  return { ...options, alias: protect(options.alias), fallback: protect(options.fallback) };
}
