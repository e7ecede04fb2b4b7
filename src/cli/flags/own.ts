import type { Flag, FlagTarget } from "./describe";

type Kind = "switch" | "text" | "texts" | "switch-or-text";

/** A flag that steers a command and sets no option. */
export function ownFlag(kind: Kind, description: string): Flag {
  const multiple = kind === "texts";
  const types: FlagTarget["type"][] = [];
  if (kind.startsWith("switch")) types.push("boolean");
  if (kind !== "switch") types.push("string");
  return {
    description,
    multiple,
    simpleType: kind === "switch" ? "boolean" : "string",
    configs: types.map((type) => ({ type, multiple, path: "" })),
  };
}

export const GLOBAL_FLAGS = {
  color: ownFlag("switch", "Forces colours on; --no-color turns them off"),
  help: ownFlag("switch-or-text", "Shows this help; --help=verbose lists every flag"),
  version: ownFlag("switch", "Shows the version"),
};

/** For every command that loads the project's configuration. */
export const CONFIG_FLAGS = {
  config: ownFlag("texts", "The configuration file, by default webpack.config.*"),
  "config-name": ownFlag("texts", "Which configurations of an array to use"),
  merge: ownFlag("switch", "Merges the configurations into one"),
  extends: ownFlag("texts", "A configuration to build on"),
  env: ownFlag("texts", "A name or name=value for a configuration that is a function"),
  "config-node-env": ownFlag("text", "Sets NODE_ENV while the configuration runs, and the default mode"),
  "node-env": ownFlag("text", "The older name of --config-node-env"),
  "define-process-env-node-env": ownFlag("text", "Another older name of --config-node-env"),
  "disable-interpret": ownFlag("switch", "Leaves compiling the configuration to Node"),
  progress: ownFlag("switch-or-text", "Shows progress; --progress=profile adds timings"),
  native: ownFlag("switch", "Does the work of Babel, ts-loader and Terser with native libraries"),
  analyze: ownFlag("switch", "Opens webpack-bundle-analyzer on the result"),
  report: ownFlag("text", "Writes a page that shows what is in the bundle to this HTML file"),
  json: ownFlag("switch-or-text", "Prints the stats as JSON, or writes them to this file"),
  "fail-on-warnings": ownFlag("switch", "Exits with 1 when there are warnings"),
};

export const SHORT_FLAGS: Record<string, string> = {
  c: "config",
  d: "devtool",
  e: "extends",
  h: "help",
  j: "json",
  m: "merge",
  o: "output-path",
  t: "target",
  v: "version",
  w: "watch",
};
