/** From a command line to the configurations that it names, before flags are applied to them. */
import fs from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { isPlainObject } from "../../config/merge";
import type { Configuration } from "../../config/types";
import {
  circularExtends,
  configFailed,
  configNotAnObject,
  unknownConfigName,
} from "../../diagnostics/catalogue/cli";
import { toError } from "../../diagnostics/WebpackError";
import { describeFailure } from "../failure";
import type { CommandLine } from "../flags/parse";
import { argvFor } from "./arguments";
import { loadConfigFile } from "./load-file";
import { findDefaultConfig, locateConfig } from "./locate";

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
    // webpack-cli reads these from the working directory; beside the file is what people also expect.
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
