// Before webpack 2, `babel` meant `babel-loader`.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { Compiler } from "../../compiler/Compiler";
import type { OpenRecord } from "../../support/foreign";
import { type Note, noteTranslation } from "./notes";

export function renameLoader(request: string, config: OpenRecord, note: Note): string {
  const full = fullLoaderName(request, config);
  if (full !== request) note(`loader "${request.split("?")[0]}"`, `"${full.split("?")[0]}"`);
  return full;
}

/** The long name is taken if that loader is installed and the project has none of the short name. */
export function fullLoaderName(request: string, config: OpenRecord): string {
  const name = /^[a-z][\w-]*(?=\?|$)/i.exec(request)?.[0];
  if (!name || name.includes("loader") || config.resolveLoader?.alias?.[name]) return request;
  const context = path.resolve(typeof config.context === "string" ? config.context : "");
  const ownFolders = [config.resolveLoader?.modules ?? []]
    .flat()
    .filter((folder) => typeof folder === "string" && !folder.endsWith("node_modules"));
  const packageFolders = createRequire(path.join(context, "index.js")).resolve.paths(`${name}-loader`) ?? [];
  const holds = (entry: string) => (folder: string) =>
    ["", ".js"].some((extension) => fs.existsSync(path.resolve(context, folder, entry + extension)));
  const isShortName =
    !ownFolders.some(holds(name)) && [...ownFolders, ...packageFolders].some(holds(`${name}-loader`));
  return isShortName ? request.replace(name, `${name}-loader`) : request;
}

/** The sources of an old project shorten names too, as in `require("style!css!./a.css")`. */
export function translateInlineLoaders(compiler: Compiler, config: OpenRecord): void {
  const note: Note = (old, modern) => noteTranslation(compiler, old, modern);
  compiler.hooks.normalModuleFactory.tap("ShortLoaderNames", (factory) => {
    factory.hooks.beforeResolve.tap("ShortLoaderNames", (data) => {
      data.request = data.request.replace(/[^!]+(?=!)/g, (loader: string) =>
        renameLoader(loader, config, note),
      );
    });
  });
}
