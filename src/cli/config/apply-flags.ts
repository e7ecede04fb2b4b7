import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { noteTranslation } from "../../compat/legacy/notes";
import { isPlainObject } from "../../config/merge";
import type { Configuration, Plugin, StaticEntry } from "../../config/types";
import { missingAnalyzer } from "../../diagnostics/catalogue/cli";
import { toError } from "../../diagnostics/WebpackError";
import { processArguments } from "../flags/assign";
import { findConfigFlag } from "../flags/describe";
import type { CommandLine } from "../flags/parse";

const MODES = ["development", "production", "none"];

/** A copy of `config` with what the command line says. `files` are those that the configuration came from. */
export function applyFlags(config: Configuration, line: CommandLine, files: string[]): Configuration {
  const { entry = [], ...options } = line.options;
  const result = { ...config };
  const flags = Object.fromEntries(Object.keys(options).map((name) => [name, findConfigFlag(name)!]));
  processArguments(flags, result, options);
  addEntries(result, [...line.positionals, ...entry].map(toRequest));

  if (!result.mode && MODES.includes(process.env.NODE_ENV ?? "")) {
    result.mode = process.env.NODE_ENV as Configuration["mode"];
  }
  const { cache } = result;
  if (typeof cache === "object" && cache?.type === "filesystem" && files.length > 0) {
    result.cache = { ...cache, buildDependencies: { defaultConfig: files, ...cache.buildDependencies } };
  }
  if (process.stderr.isTTY && !process.env.CI && line.flags.progress === undefined) {
    result.infrastructureLogging = { progress: "auto", ...result.infrastructureLogging };
  }
  const plugins = pluginsForFlags(line, result.plugins);
  // A `plugins` that is not a list is left for validation to report.
  if (plugins.length > 0 && Array.isArray(result.plugins ?? [])) {
    result.plugins = [...(result.plugins ?? []), ...plugins];
  }
  return result;
}

/** A shell completes `src/a.js` without the `./` that a request needs. */
function toRequest(word: string): string {
  const isBarePath = !path.isAbsolute(word) && !/^\.\.?[\\/]/.test(word) && fs.existsSync(word);
  return isBarePath ? `./${word}` : word;
}

function addEntries(config: Configuration, requests: string[]): void {
  const { entry } = config;
  if (requests.length === 0) return;
  const extend = (current: unknown): unknown => {
    if (isPlainObject(current)) return { ...current, import: extend(current.import) };
    return [...new Set([current ?? [], requests].flat())];
  };
  const extendMain = (current: unknown) =>
    (isPlainObject(current) ? { ...current, main: extend(current.main) } : extend(current)) as StaticEntry;
  config.entry = typeof entry === "function" ? async () => extendMain(await entry()) : extendMain(entry);
}

function pluginsForFlags({ flags, translations }: CommandLine, existing: Configuration["plugins"]): Plugin[] {
  const plugins: Plugin[] = [];
  const has = (name: string) =>
    [existing].flat().some((plugin) => plugin && plugin.constructor?.name === name);
  if (translations.length > 0) {
    plugins.push((compiler) =>
      translations.forEach((translation) => noteTranslation(compiler, ...translation)),
    );
  }
  if (flags.progress && !has("ProgressPlugin")) {
    const { ProgressPlugin } = require("../../api") as typeof import("../../api");
    plugins.push(new ProgressPlugin({ profile: flags.progress === "profile" }));
  }
  if (flags.analyze && !has("BundleAnalyzerPlugin")) plugins.push(createAnalyzer());
  return plugins;
}

function createAnalyzer(): Plugin {
  const requireFromProject = createRequire(path.resolve("index.js"));
  try {
    requireFromProject.resolve("webpack-bundle-analyzer");
  } catch {
    throw toError(missingAnalyzer());
  }
  return new (requireFromProject("webpack-bundle-analyzer").BundleAnalyzerPlugin)();
}
