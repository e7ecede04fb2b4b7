import type { Compiler } from "../../compiler/Compiler";
import { cleverMerge } from "../../config/merge";
import type { ResolverOptions } from "./ResolverFactory";

/** Puts `resolve` and `resolveLoader` under the options of every resolver. */
export function applyResolveOptions(compiler: Compiler): void {
  const provide = (type: string, base: "resolve" | "resolveLoader", fixed?: ResolverOptions) => {
    compiler.resolverFactory.hooks.resolveOptions.for(type).tap("applyResolveOptions", (requested) => ({
      ...cleverMerge(compiler.options[base], requested),
      fileSystem: compiler.inputFileSystem as ResolverOptions["fileSystem"],
      ...fixed,
    }));
  };
  provide("normal", "resolve");
  provide("context", "resolve", { resolveToContext: true });
  provide("loader", "resolveLoader");
}
