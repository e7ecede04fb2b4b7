/** Node's import hooks for configurations that are ES modules in TypeScript or UTF-16. */
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { isForRequire } from "../../support/import-hooks";
import { completeRequest, readSource } from "./source-files";

/** The files that are compiled, by their URL. */
const TYPESCRIPT = /\.[cm]?ts(\?|$)/;

export const resolve: ResolveHook = (request, context, nextResolve) => {
  const { parentURL = "" } = context;
  const isFromTypescript =
    parentURL.startsWith("file:") && TYPESCRIPT.test(parentURL) && !isForRequire(context);
  return nextResolve(
    isFromTypescript ? completeRequest(request, fileURLToPath(parentURL)) : request,
    context,
  );
};

export const load: LoadHook = (url, context, nextLoad) => {
  const isOwnText = url.startsWith("file:") && (TYPESCRIPT.test(url) || !url.includes("/node_modules/"));
  if (!isOwnText || isForRequire(context)) return nextLoad(url, context);
  const file = fileURLToPath(url);
  const { source, isUtf16 } = readSource(file);
  if (!TYPESCRIPT.test(url)) {
    return isUtf16 ? { format: "module", source, shortCircuit: true } : nextLoad(url, context);
  }
  const { compileForImport } = require("./compile") as typeof import("./compile");
  return { format: "module", source: compileForImport(file, source), shortCircuit: true };
};
