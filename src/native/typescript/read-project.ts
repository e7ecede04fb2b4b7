/** Works out what ts-loader would do with its options, or why that is not understood. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { isAtLeast, targetYear } from "../../languages/typescript/emit-settings";
import { type CompilerOptions, readTsconfig, type Tsconfig } from "../../languages/typescript/tsconfig";
import type { LoaderContext } from "../../make/loaders/LoaderContext";
import * as known from "../tables/ts-loader";

export interface LoaderOptions {
  transpileOnly?: boolean;
  happyPackMode?: boolean;
  configFile?: string;
  context?: string;
  compilerOptions?: CompilerOptions;
  appendTsSuffixTo?: (string | RegExp)[];
  appendTsxSuffixTo?: (string | RegExp)[];
  ignoreDiagnostics?: number[];
  reportFiles?: string[];
  onlyCompileBundledFiles?: boolean;
  allowTsInNodeModules?: boolean;
}

export interface Project {
  loaderOptions: LoaderOptions;
  /** The main file of the project's TypeScript, and its version. */
  typescript: string;
  version: string;
  configFile: string;
  tsconfig: Tsconfig;
  /** Those of the tsconfig.json, under those of the loader. */
  options: CompilerOptions;
  checksTypes: boolean;
}

/** As for the real loader, the tsconfig.json of the first file holds for all that have the same options. */
export function findConfigFile(
  folder: string,
  { configFile = "tsconfig.json" }: LoaderOptions,
): string | undefined {
  if (isAbsolute(configFile) || /^\.\.?[\\/]/.test(configFile)) return resolve(folder, configFile);
  if (existsSync(join(folder, configFile))) return join(folder, configFile);
  return dirname(folder) === folder ? undefined : findConfigFile(dirname(folder), { configFile });
}

/** Gives the reason, if the real loader must run. */
export async function readProject(
  context: LoaderContext,
  loaderOptions: LoaderOptions,
  configFile: string | undefined,
): Promise<Project | string> {
  const fromLoader = createRequire(context.loaders[context.loaderIndex].path);
  const versions = { "ts-loader": "", typescript: "" };
  for (const name of ["ts-loader", "typescript"] as const) {
    try {
      const manifest = fromLoader.resolve(
        name === "ts-loader" ? "./package.json" : "typescript/package.json",
      );
      versions[name] = JSON.parse(readFileSync(manifest, "utf8")).version;
    } catch {
      return `the package ${name} was not found`;
    }
    if (!known.KNOWN_VERSIONS[name].includes(parseInt(versions[name], 10)))
      return `${name} ${versions[name]}`;
  }

  if (!configFile) return "no tsconfig.json was found";
  const tsconfig = await readTsconfig(context._compilation, configFile, { takesReferences: false });
  if (!tsconfig.folder) return "the tsconfig.json cannot be read";
  const hasCheckerPlugin =
    isAtLeast(versions["ts-loader"], 9, 3) &&
    context._compiler.options.plugins.some((plugin) => plugin?.constructor?.name === known.CHECKER_PLUGIN);
  const project: Project = {
    loaderOptions,
    typescript: fromLoader.resolve("typescript"),
    version: versions.typescript,
    configFile,
    tsconfig,
    options: { ...tsconfig.options, ...loaderOptions.compilerOptions },
    checksTypes: !loaderOptions.happyPackMode && !(loaderOptions.transpileOnly ?? hasCheckerPlugin),
  };
  return findLoaderObstacle(project) ?? findCompilerObstacle(project) ?? project;
}

function findLoaderObstacle({ loaderOptions, tsconfig, checksTypes }: Project): string | undefined {
  for (const [name, value] of Object.entries(loaderOptions)) {
    const isIdle = value === undefined || known.IDLE_LOADER_OPTIONS.get(name) === value;
    if (!isIdle && !known.LOADER_OPTIONS.has(name)) return `the option ${name}`;
  }
  const { context, appendTsSuffixTo = [], appendTsxSuffixTo = [], reportFiles = [] } = loaderOptions;
  // It moves what `extends` is relative to.
  if (context && context !== tsconfig.folder && tsconfig.files.length > 1) return "the option context";
  if (reportFiles.some((glob) => /[()]/.test(glob))) return "the option reportFiles";
  // Such files join the program as they are loaded, so that what is reported depends on the order.
  if (checksTypes && appendTsSuffixTo.length + appendTsxSuffixTo.length > 0) {
    return "appendTsSuffixTo without transpileOnly";
  }
  return undefined;
}

function findCompilerObstacle({ options, version, checksTypes }: Project): string | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (value === null || value === undefined || known.HARMLESS_OPTIONS.has(name)) continue;
    if (value === false && known.UNFOLLOWED_OPTIONS.has(name)) continue;
    if (!known.FOLLOWED_OPTIONS.has(name)) return `the compiler option ${name}`;
    if (known.KNOWN_VALUES.get(name)?.test(value) === false) return `the compiler option ${name}: ${value}`;
  }
  // A patched TypeScript runs these.
  if (options.plugins?.some((plugin) => plugin.transform))
    return "a transformer in the compiler option plugins";
  // TypeScript must emit every file, and the real loader knows better which ones a watcher can keep.
  if (checksTypes && targetYear(options, version) < 2015) return "the target ES5 with a type check";
  return checksTypes && options.noEmit ? "the compiler option noEmit" : undefined;
}
