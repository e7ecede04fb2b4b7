/**
 * Finds and runs the configuration files that a command line names, and applies `extends`, `--merge` and
 * `--config-name`.
 */
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { inspect } from "node:util";
import { isPlainObject } from "../../config/merge";
import type { Configuration } from "../../config/types";
import {
  circularExtends,
  configFailed,
  configNotAnObject,
  unknownConfigName,
  configNotFound,
} from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import { describeFailure } from "../failure";
import type { CommandLine } from "../flags/parse";
import { loadConfigFile } from "./load-file";

export interface LoadedConfig {
  configs: Configuration[];
  /** Whether they are to be built as an array, even if there is only one. */
  isArray: boolean;
  parallelism?: number;
  /** The files that were named, directly or by `extends`. */
  files: string[];
}

interface Loading {
  argv: Record<string, unknown>;
  files: string[];
}

/** `builtInEnv` says which command runs, as in `{ WEBPACK_SERVE: true }`. */
export async function loadConfig(line: CommandLine, builtInEnv: Record<string, true>): Promise<LoadedConfig> {
  const { flags } = line;
  const nodeEnv = flags["config-node-env"] ?? flags["node-env"] ?? flags["define-process-env-node-env"];
  if (nodeEnv !== undefined) process.env.NODE_ENV = nodeEnv;
  const loading: Loading = { argv: argvFor(line, builtInEnv), files: [] };
  const named: string[] =
    flags.config?.map((name: string) => locateConfig(name, process.cwd())) ?? findDefaultConfig();

  const exported = [];
  for (const file of named) exported.push(await evaluate(file, loading, []));
  let configs: Configuration[] = named.length > 0 ? exported.flat() : [{}];
  if (flags["config-name"]) configs = selectByName(configs, flags["config-name"]);
  if (flags.extends) {
    const base = await loadBases(flags.extends, process.cwd(), loading, []);
    configs = configs.map((config) => mergeConfigs(base, config));
  }
  if (flags.merge) configs = [configs.reduce(mergeConfigs, {})];
  const isArray =
    configs.length !== 1 || (Array.isArray(exported[0]) && !flags.merge && !flags["config-name"]);
  return { configs, isArray, parallelism: parallelismOf(exported[0]), files: loading.files };
}

/** `extending` holds the files that led here through `extends`. */
async function evaluate(
  file: string,
  loading: Loading,
  extending: string[],
): Promise<Configuration | Configuration[]> {
  const shownName = path.relative(process.cwd(), file);
  const chain = [...extending, shownName];
  if (extending.includes(shownName)) throw toError(circularExtends(chain));
  loading.files.push(file);
  let value: unknown;
  try {
    value = await callFunctions(await loadConfigFile(file, !loading.argv.disableInterpret), loading.argv);
  } catch (error) {
    throw toError(configFailed(shownName, describeFailure(error)));
  }
  const configs = [];
  for (const item of [value].flat()) {
    if (typeof item !== "object" || item === null) throw toError(configNotAnObject(shownName, inspect(item)));
    const { extends: bases, ...config } = item as Configuration;
    const base = bases && (await loadBases([bases].flat(), path.dirname(file), loading, chain));
    configs.push(base ? mergeConfigs(base, config) : config);
  }
  return Array.isArray(value) ? Object.assign(configs, { parallelism: parallelismOf(value) }) : configs[0];
}

/** A list of configurations may carry this as a property. */
function parallelismOf(exported: unknown): number | undefined {
  return (exported as { parallelism?: number } | undefined)?.parallelism;
}

async function callFunctions(exported: unknown, argv: Record<string, unknown>): Promise<unknown> {
  const value = await exported;
  if (typeof value === "function") return callFunctions(value(argv.env, argv), argv);
  if (!Array.isArray(value)) return value;
  const items = await Promise.all(value.map((item) => callFunctions(item, argv)));
  return Object.assign(items.flat(), { parallelism: parallelismOf(value) });
}

async function loadBases(
  names: string[],
  folder: string,
  loading: Loading,
  extending: string[],
): Promise<Configuration> {
  const bases = [];
  for (const name of names) {
    // webpack-cli resolves `extends` from the working directory. If nothing is there, try the extending file's
    // folder.
    const start = fs.existsSync(name) ? process.cwd() : folder;
    bases.push(await evaluate(locateConfig(name, start), loading, extending));
  }
  return bases.flat().reduce(mergeConfigs, {});
}

function selectByName(configs: Configuration[], names: string[]): Configuration[] {
  const known = configs.flatMap((config) => config.name ?? []);
  return names.flatMap((name) => {
    const matching = configs.filter((config) => config.name === name);
    if (matching.length === 0) throw toError(unknownConfigName(name, known));
    return matching;
  });
}

/** As webpack-merge does it: objects merge, lists are joined, and otherwise the later value wins. */
function mergeConfigs(earlier: Configuration, later: Configuration): Configuration {
  return mergeValues(earlier, later) as Configuration;
}

function mergeValues(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later];
  if (!isPlainObject(earlier) || !isPlainObject(later)) return later === undefined ? earlier : later;
  const keys = Object.keys({ ...earlier, ...later });
  return Object.fromEntries(keys.map((key) => [key, mergeValues(earlier[key], later[key])]));
}

/** The second argument of a configuration that is a function; its `env` is the first. */
export function argvFor(
  { flags, options, positionals }: CommandLine,
  builtInEnv: Record<string, true>,
): Record<string, unknown> {
  const toCamelCase = (name: string) => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const argv: Record<string, unknown> = Object.fromEntries(
    Object.entries({ ...flags, ...options }).map(([name, value]) => [toCamelCase(name), value]),
  );
  if (positionals.length > 0) argv.entry = [...positionals, ...(options.entry ?? [])];
  return { ...argv, env: { ...builtInEnv, ...parseEnv(flags.env ?? []) } };
}

/** `a` is true, `a=` is undefined, and `a.b=c` makes an object. */
function parseEnv(assignments: string[]): Record<string, unknown> {
  const env: Record<string, unknown> = {};
  for (const assignment of assignments) {
    const [, name, text] = /^([^=]*)(?:=(.*))?$/s.exec(assignment)!;
    const keys = name.split(".");
    let parent = env;
    for (const key of keys.slice(0, -1)) {
      const isGroup = Object.hasOwn(parent, key) && typeof parent[key] === "object";
      parent = parent[key] = (isGroup ? parent[key] : {}) as typeof env;
    }
    const value = text === '""' ? "" : text || undefined;
    parent[keys.at(-1)!] = text === undefined ? true : value;
  }
  return env;
}

const DEFAULT_NAMES = ["mypack.config", "webpack.config", ".webpack/webpack.config", ".webpack/webpackfile"];
const EXTENSIONS = [".js", ".mjs", ".cjs", ".ts", ".cts", ".mts", ".babel.js", ".json"];

function findDefaultConfig(): string[] {
  for (const name of DEFAULT_NAMES) {
    const extension = EXTENSIONS.find((candidate) => fs.existsSync(name + candidate));
    if (extension) return [path.resolve(name + extension)];
  }
  return [];
}

/** A path, with or without its extension, or a package. */
function locateConfig(name: string, folder: string): string {
  const file = path.resolve(folder, name);
  const found = ["", ...EXTENSIONS]
    .map((extension) => file + extension)
    .find((candidate) => fs.existsSync(candidate) && fs.statSync(candidate).isFile());
  if (found) return found;
  try {
    return createRequire(path.join(folder, "index.js")).resolve(fs.existsSync(file) ? file : name);
  } catch {
    const siblings = fs.existsSync(path.dirname(file)) ? fs.readdirSync(path.dirname(file)) : [];
    throw toError(configNotFound(name, findNearName(path.basename(file), siblings)));
  }
}
