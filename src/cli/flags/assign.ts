/** Writes the values of flags into a configuration. */
import path from "node:path";
import { isPlainObject } from "../../config/merge";
import type { Flag, FlagTarget, Flags } from "./describe";

export interface FlagProblem {
  type: "unknown-argument" | "invalid-value";
  argument: string;
  path: string;
  value?: unknown;
  index?: number;
  expected?: string;
}

/** Changes `config` itself, but copies the objects inside it, which several configurations may share. */
export function processArguments(
  flags: Flags,
  config: object,
  values: Record<string, unknown>,
): FlagProblem[] | null {
  const problems: FlagProblem[] = [];
  /** How long each list was before flags added to it. The nth values of related flags make one item. */
  const listStarts = new Map<string, number>();
  const isReset = (name: string) => name.endsWith("-reset");
  const names = Object.keys(values);
  for (const argument of [...names.filter(isReset), ...names.filter((name) => !isReset(name))]) {
    const flag = flags[argument];
    if (!flag) {
      problems.push({ type: "unknown-argument", argument, path: "" });
      continue;
    }
    for (const [index, value] of [values[argument]].flat().entries()) {
      const target = targetFor(flag, value);
      if (target) assign(config, target.path, readValue(target, value), index, listStarts);
      else problems.push({ ...invalidValue(flag), argument, value, index });
    }
  }
  return problems.length > 0 ? problems : null;
}

function invalidValue(flag: Flag) {
  return { type: "invalid-value", path: flag.configs[0].path, expected: describeExpected(flag) } as const;
}

/** The first way in which the flag can read `value`. */
export function targetFor(flag: Flag, value: unknown): FlagTarget | undefined {
  return flag.configs.find((target) => readValue(target, value) !== undefined);
}

/** The option's value, or undefined if `value` cannot be read as this type. */
export function readValue({ type, values }: FlagTarget, value: unknown): unknown {
  const text = typeof value === "string" ? value : undefined;
  switch (type) {
    case "string":
      return text;
    case "path":
      return text && path.resolve(text);
    case "number":
      return typeof value === "number" || (text?.trim() && !Number.isNaN(Number(text)))
        ? Number(value)
        : undefined;
    case "boolean":
      return [true, false].find((candidate) => String(candidate) === String(value));
    case "enum":
      return values!.find((candidate) => String(candidate) === String(value));
    case "RegExp":
      return value instanceof RegExp ? value : readRegExp(text ?? "");
    case "reset":
      return value === true ? [] : undefined;
  }
}

function readRegExp(text: string): RegExp | undefined {
  const parts = /^\/(.+)\/([gimsuy]*)$/.exec(text);
  try {
    return parts ? new RegExp(parts[1], parts[2]) : undefined;
  } catch {
    return undefined;
  }
}

const TYPE_NAMES = {
  string: "a string",
  path: "a path",
  number: "a number",
  boolean: "true or false",
  RegExp: "a /regular expression/",
  reset: "no value",
};

export function describeExpected({ configs }: Flag): string {
  const names = configs.flatMap(({ type, values }) =>
    type === "enum" ? values!.map(String) : TYPE_NAMES[type],
  );
  return new Intl.ListFormat("en-GB", { type: "disjunction" }).format(new Set(names));
}

function assign(
  config: object,
  optionPath: string,
  value: unknown,
  index: number,
  listStarts: Map<string, number>,
): void {
  const segments = optionPath.split(".");
  let parent = config as Record<string | number, unknown>;
  segments.forEach((segment, depth) => {
    let key: string | number = segment.replace("[]", "");
    if (segment.endsWith("[]")) {
      const listPath = segments.slice(0, depth + 1).join(".");
      const list = toList(parent[key], listPath);
      if (!listStarts.has(listPath)) listStarts.set(listPath, list.length);
      parent[key] = list;
      parent = list as Record<number, unknown>;
      key = listStarts.get(listPath)! + index;
    }
    if (depth === segments.length - 1) parent[key] = value;
    else parent = parent[key] = toGroup(parent[key], segments.slice(0, depth + 1).join("."));
  });
}

function toList(current: unknown, listPath: string): unknown[] {
  if (current === undefined || typeof current === "boolean") return [];
  if (isPlainObject(current) && /\.(alias|fallback)\[\]$/.test(listPath)) {
    return Object.entries(current).map(([name, alias]) => ({
      name: name.replace(/\$$/, ""),
      alias,
      onlyModule: name.endsWith("$"),
    }));
  }
  return [current].flat();
}

/**
 * The object to set a nested flag in. A shorthand is expanded first: `stats: "minimal"` becomes `{ preset:
 * "minimal" }`.
 */
function toGroup(current: unknown, groupPath: string): Record<string, unknown> {
  if (isPlainObject(current)) return { ...current };
  if (groupPath === "stats" && current !== undefined) return { preset: current };
  if (groupPath === "output.library") return { type: "var", name: current };
  return groupPath === "cache" ? { type: "memory" } : {};
}
