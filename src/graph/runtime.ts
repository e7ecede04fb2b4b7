/**
 * The runtimes that something runs in, by name. A runtime is one instance of the module cache: each entry point
 * has its own unless it shares one. `undefined` stands for any runtime. Sets are never changed once made.
 */
export type RuntimeSpec = string | Set<string> | undefined;

export function runtimeNames(runtime: RuntimeSpec): string[] {
  if (runtime === undefined) return [];
  return typeof runtime === "string" ? [runtime] : [...runtime].sort();
}

export function toRuntime(names: Iterable<string>): RuntimeSpec {
  const sorted = [...new Set(names)].sort();
  return sorted.length > 1 ? new Set(sorted) : sorted[0];
}

export function forEachRuntime(runtime: RuntimeSpec, visit: (name: string | undefined) => void): void {
  if (runtime === undefined) visit(undefined);
  else for (const name of runtimeNames(runtime)) visit(name);
}

export function getRuntimeKey(runtime: RuntimeSpec): string {
  if (runtime === undefined) return "*";
  return typeof runtime === "string" ? runtime : runtimeNames(runtime).join("\n");
}

export function keyToRuntime(key: string): RuntimeSpec {
  return key === "*" ? undefined : toRuntime(key.split("\n"));
}

export function runtimeToString(runtime: RuntimeSpec): string {
  return getRuntimeKey(runtime).replaceAll("\n", "+");
}

export function runtimeEqual(a: RuntimeSpec, b: RuntimeSpec): boolean {
  return a === b || getRuntimeKey(a) === getRuntimeKey(b);
}

export function runtimeIncludes(runtime: RuntimeSpec, name: string): boolean {
  return typeof runtime === "object" ? runtime.has(name) : runtime === name;
}

/** The union. Here `undefined` is the empty set, so that a union can be built up from it. */
export function mergeRuntime(a: RuntimeSpec, b: RuntimeSpec): RuntimeSpec {
  if (a === undefined || a === b) return b;
  const added = runtimeNames(b).filter((name) => !runtimeIncludes(a, name));
  return added.length === 0 ? a : toRuntime([...runtimeNames(a), ...added]);
}

export function intersectRuntime(a: RuntimeSpec, b: RuntimeSpec): RuntimeSpec {
  if (a === undefined || b === undefined) return a ?? b;
  return toRuntime(runtimeNames(a).filter((name) => runtimeIncludes(b, name)));
}

export function subtractRuntime(a: RuntimeSpec, b: RuntimeSpec): RuntimeSpec {
  return toRuntime(runtimeNames(a).filter((name) => !runtimeIncludes(b, name)));
}

/** The part of `runtime` that passes: `true` for all of it and `false` for none. */
export function filterRuntime(
  runtime: RuntimeSpec,
  passes: (runtime: RuntimeSpec) => boolean,
): RuntimeSpec | boolean {
  if (typeof runtime !== "object") return passes(runtime);
  const names = runtimeNames(runtime).filter((name) => passes(name));
  return names.length === runtime.size || (names.length > 0 && toRuntime(names));
}

interface RuntimeChoice {
  runtime?: string | false;
  dependOn?: string[];
}

interface EntryHolder {
  entries: Map<string, { options: RuntimeChoice }>;
}

/** An entry that depends on others runs in their runtimes. */
export function getEntryRuntime(
  compilation: EntryHolder,
  name: string,
  options?: RuntimeChoice,
): RuntimeSpec {
  const reached = new Map([[name, options ?? compilation.entries.get(name)?.options]]);
  const names: string[] = [];
  for (const [entryName, entry] of reached) {
    if (!entry?.dependOn?.length) names.push(entry?.runtime || entryName);
    for (const parent of entry?.dependOn ?? []) {
      const parentEntry = compilation.entries.get(parent);
      if (parentEntry && !reached.has(parent)) reached.set(parent, parentEntry.options);
    }
  }
  return toRuntime(names) ?? name;
}
