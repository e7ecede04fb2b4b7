/** From what Babel has in force for some files to who does each part of it. */
import { OTHER_ASSUMPTIONS, SWC_ASSUMPTIONS, UNDERSTOOD_OPTIONS } from "../tables/babel-options";
import {
  findKnownPlugin,
  isLoose,
  type KnownPlugin,
  nameBySignature,
  type Role,
} from "../tables/babel-plugins";
import { hasJsx } from "../tables/babel-triggers";
import { type Babel, Declined, type FullOptions, type Plugin } from "./project-babel";
import type { Language, SourceFile } from "./SourceFile";

export interface Step extends KnownPlugin {
  name: string;
  plugin: Plugin;
  /** Whether it is in the table. */
  isKnown: boolean;
}

export interface Plan {
  babel: Babel;
  options: FullOptions;
  /** One for each plugin, in Babel's order. */
  steps: Step[];
  language: Language;
  /** Those that are on, by name or through `loose`. */
  assumptions: Set<string>;
  /** The config files, and what else the choice of plugins came from. */
  dependencies: string[];
}

/** Throws Declined if anything in force is not understood. */
export function makePlan(babel: Babel, options: FullOptions, files: string[]): Plan {
  for (const [name, value] of Object.entries(options)) {
    const isOn = Array.isArray(value) ? value.length > 0 : Boolean(value);
    if (isOn && !UNDERSTOOD_OPTIONS.has(name)) {
      throw new Declined(`the option ${name === "presets" ? "passPerPreset" : name}`);
    }
  }
  const stated = Object.entries(options.assumptions ?? {}).flatMap(([name, isOn]) => (isOn ? name : []));
  const unknown = stated.find((name) => !SWC_ASSUMPTIONS.has(name) && !OTHER_ASSUMPTIONS.has(name));
  if (unknown) throw new Declined(`the assumption ${unknown}`);
  const steps = options.plugins.map(toStep);
  const readByPlugins = options.plugins.flatMap(
    (plugin) => plugin.externalDependencies?.flat(Infinity) ?? [],
  );
  const dependencies = [...files, ...(readByPlugins as string[])];
  const throughLoose = steps.flatMap((step) => (isLoose(step.plugin.options) && step.loose) || []);
  const assumptions = new Set([...stated, ...throughLoose]);
  return { babel, options, steps, language: languageOf(steps), assumptions, dependencies };
}

export function stepsWith({ steps }: Plan, role: Role): Step[] {
  return steps.filter((step) => step.role === role);
}

export function actsOn(step: Step, file: SourceFile): boolean {
  return step.actsOn?.(file, step.plugin.options) ?? true;
}

/** The kinds of node that a plugin visits. Babel keeps notes of its own in the visitor too. */
export function visitedTypes({ visitor }: Plugin): string[] {
  return Object.keys(visitor).filter((key) => !key.startsWith("_"));
}

function toStep(plugin: Plugin): Step {
  const name = nameOf(plugin);
  const known = findKnownPlugin(name, plugin.options);
  if (known?.role === "refused" || plugin.parserOverride || plugin.generatorOverride)
    throw new Declined(`the plugin ${name}`);
  for (const [option, value] of Object.entries(plugin.options)) {
    if (value && known?.options?.includes(option) === false)
      throw new Declined(`the option ${option} of ${name}`);
  }
  return { ...(known ?? describeUnknown(plugin)), name, plugin, isKnown: Boolean(known) };
}

function describeUnknown(plugin: Plugin): KnownPlugin {
  const types = visitedTypes(plugin);
  if (plugin.pre || plugin.post) return { role: "babel" };
  // It only tells the parser of some syntax.
  if (types.length === 0) return { role: "none" };
  return { role: "babel", actsOn: types.every((type) => type.startsWith("JSX")) ? hasJsx : undefined };
}

function nameOf(plugin: Plugin): string {
  const { key, visitor } = plugin;
  const hasName = !/^(?:[\\/]|\w:|file:)|\$\d/.test(key);
  if (hasName) return key;
  const handlers = visitedTypes(plugin).flatMap((type) => [visitor[type].enter, visitor[type].exit]);
  const packageName = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(key)?.[1];
  const name = nameBySignature(handlers.flat().join());
  if (name) return name;
  if (key.includes("$")) return `(unnamed, in ${packageName ?? "the config"})`;
  return packageName?.replace(/^babel-plugin-/, "") ?? key.replace(/.*[\\/]/, "");
}

function languageOf(steps: Step[]): Language {
  const parserOptions = { plugins: [] as (string | [string])[] };
  for (const { plugin } of steps)
    plugin.manipulateOptions?.({ parserOpts: parserOptions, generatorOpts: {} }, parserOptions);
  const syntax = parserOptions.plugins.map((entry) => [entry].flat()[0]);
  if (!syntax.includes("typescript")) return syntax.includes("jsx") ? "jsx" : "js";
  if (!steps.some(({ role }) => role === "typescript"))
    throw new Declined("TypeScript is left for another tool");
  return syntax.includes("jsx") ? "tsx" : "ts";
}
