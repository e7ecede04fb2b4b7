import type { LoaderReplacement } from "../replacement";

/**
 * The loaders that `--native` stands in for, by package. Each entry loads its code on first use. A loader here has
 * no pitch phase and takes text, and is not even loaded until its replacement declines a file.
 */
export const LOADER_REPLACEMENTS = new Map<string, () => LoaderReplacement>([
  [
    "babel-loader",
    () => (require("../babel/replace-loader") as typeof import("../babel/replace-loader")).replaceBabelLoader,
  ],
  [
    "ts-loader",
    () =>
      (require("../typescript/replace-loader") as typeof import("../typescript/replace-loader"))
        .replaceTsLoader,
  ],
  [
    "sass-loader",
    () =>
      (require("../sass/replace-sass-loader") as typeof import("../sass/replace-sass-loader"))
        .replaceSassLoader,
  ],
]);

/** These only move the loaders after them to other processes, where nothing would be replaced. They are skipped. */
export const OFFLOADING_LOADERS = new Set(["thread-loader"]);
