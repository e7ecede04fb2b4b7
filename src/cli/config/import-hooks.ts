/** Node's import hooks for configurations that are ES modules in TypeScript or UTF-16. */
import fs from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { readSource } from "./read-source";

const TYPESCRIPT = /\.m?ts(\?|$)/;

/** TypeScript files import each other without an extension, or with the one that they would compile to. */
export const resolve: ResolveHook = (request, context, nextResolve) => {
  if (!request.startsWith(".") || !TYPESCRIPT.test(context.parentURL ?? "")) {
    return nextResolve(request, context);
  }
  const candidates = [
    request,
    request.replace(/js$/, "ts"),
    ...[".ts", ".js", "/index.ts", "/index.js"].map((end) => request + end),
  ];
  const isFile = (candidate: string) =>
    fs.statSync(new URL(candidate, context.parentURL), { throwIfNoEntry: false })?.isFile();
  return nextResolve(candidates.find(isFile) ?? request, context);
};

export const load: LoadHook = (url, context, nextLoad) => {
  if (!url.startsWith("file:") || (!TYPESCRIPT.test(url) && url.includes("/node_modules/"))) {
    return nextLoad(url, context);
  }
  const file = fileURLToPath(url);
  const { source, isUtf16 } = readSource(file);
  if (TYPESCRIPT.test(url)) {
    const { stripTypes } = require("./compile") as typeof import("./compile");
    return { format: "module", source: stripTypes(file, source), shortCircuit: true };
  }
  return isUtf16 ? { format: "module", source, shortCircuit: true } : nextLoad(url, context);
};
