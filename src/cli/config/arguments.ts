import type { OpenRecord } from "../../support/foreign";
import type { CommandLine } from "../flags/parse";

/** The second argument of a configuration that is a function; its `env` is the first. */
export function argvFor(
  { flags, options, positionals }: CommandLine,
  builtInEnv: Record<string, true>,
): Record<string, unknown> {
  const toCamelCase = (name: string) => name.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  const argv = Object.fromEntries(
    Object.entries({ ...flags, ...options }).map(([name, value]) => [toCamelCase(name), value]),
  );
  if (positionals.length > 0) argv.entry = [...positionals, ...(argv.entry ?? [])];
  return { ...argv, env: { ...builtInEnv, ...parseEnv(flags.env ?? []) } };
}

/** `a` is true, `a=` is undefined, and `a.b=c` makes an object. */
function parseEnv(assignments: string[]): Record<string, unknown> {
  const env: OpenRecord = {};
  for (const assignment of assignments) {
    const [, name, text] = /^([^=]*)(?:=(.*))?$/s.exec(assignment)!;
    const keys = name.split(".");
    let parent = env;
    for (const key of keys.slice(0, -1)) {
      const isGroup = Object.hasOwn(parent, key) && typeof parent[key] === "object";
      parent = parent[key] = isGroup ? parent[key] : {};
    }
    const value = text === '""' ? "" : text || undefined;
    parent[keys.at(-1)!] = text === undefined ? true : value;
  }
  return env;
}
