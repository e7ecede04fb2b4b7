import { unknownCommand } from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import type { Flags } from "../flags/describe";
import type { CommandLine } from "../flags/parse";

/** What each file of this folder exports as `command`. */
export interface Command {
  /** Flags of its own. A function is called only when the command is chosen. */
  flags?: Flags | (() => Flags);
  shortFlags?: Record<string, string>;
  /** Whether it loads the configuration, and so takes `--config` and a flag for every option. */
  usesConfig?: boolean;
  /** Whether the words after its name belong to another program. They arrive unread, as positionals. */
  passesWordsOn?: boolean;
  /** Resolves to the exit code once the work is over. */
  run(line: CommandLine): Promise<number>;
}

export interface CommandEntry {
  /** The name of its file, and of the command. */
  name: string;
  aliases: string[];
  parameters?: string;
  summary: string;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: "build",
    aliases: ["bundle", "b"],
    parameters: "[entries..]",
    summary: "Builds once (the default command)",
  },
  {
    name: "watch",
    aliases: ["w"],
    parameters: "[entries..]",
    summary: "Builds, and builds again on every change",
  },
  {
    name: "serve",
    aliases: ["server", "s"],
    parameters: "[entries..]",
    summary: "Runs the project's webpack-dev-server",
  },
  {
    name: "why",
    aliases: [],
    parameters: "<package|path[#export]>",
    summary: "Explains why something is in the bundle, and what it costs",
  },
  {
    name: "exec",
    aliases: [],
    parameters: "<command> [words..]",
    summary: "Runs a tool that calls webpack, on mypack",
  },
  {
    name: "configtest",
    aliases: ["t"],
    parameters: "[config]",
    summary: "Checks a configuration without building",
  },
  {
    name: "init",
    aliases: [],
    parameters: "[folder]",
    summary: "Writes a small project, and overwrites nothing",
  },
  { name: "info", aliases: ["i"], summary: "Describes this system and the installed packages" },
  { name: "version", aliases: ["v"], summary: "Shows the version" },
  { name: "help", aliases: ["h"], parameters: "[command]", summary: "Shows help for a command or a flag" },
];

export function findCommand(word: string | undefined): CommandEntry | undefined {
  return COMMANDS.find(({ name, aliases }) => name === word || aliases.includes(word ?? ""));
}

export function unknownCommandError(word: string): Error {
  const names = COMMANDS.map(({ name }) => name);
  return toError(unknownCommand(word, findNearName(word, names)));
}

export function loadCommand(name: string): Command {
  return require(`./${name}`).command;
}

export function ownFlagsOf({ flags = {} }: Command): Flags {
  return typeof flags === "function" ? flags() : flags;
}
