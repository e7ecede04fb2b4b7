import { unknownFlag } from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import { ExitCode } from "../failure";
import { describeExpected } from "../flags/assign";
import { type Flags, getArguments } from "../flags/describe";
import { CONFIG_FLAGS, GLOBAL_FLAGS, SHORT_FLAGS } from "../flags/own";
import {
  COMMANDS,
  type Command,
  type CommandEntry,
  findCommand,
  loadCommand,
  ownFlagsOf,
  unknownCommandError,
} from ".";

const WIDEST_LINE = 110;
const COMMON_OPTIONS = ["mode", "entry", "output-path", "target", "devtool", "watch", "stats", "profile"];

export const command: Command = {
  passesWordsOn: true,
  async run({ positionals }) {
    const flagName = positionals.find((word) => word.startsWith("--"))?.slice(2);
    const commandName = positionals.find((word) => word !== "verbose" && !word.startsWith("--"));
    const entry = findCommand(commandName ?? "build");
    if (!entry) throw unknownCommandError(commandName!);
    const topic = loadCommand(entry.name);
    const flags = flagsOf(topic, positionals.includes("verbose") || flagName !== undefined);
    if (flagName !== undefined) console.log(explainFlag(flagName, flags));
    else console.log(await describeUsage(topic, flags, commandName ? entry : undefined));
    return ExitCode.success;
  },
};

/** Without an `entry`, this is the general help, which lists the commands. */
async function describeUsage(topic: Command, flags: Flags, entry?: CommandEntry): Promise<string> {
  const { default: yargs } = await import("yargs");
  const width = Math.min(process.stdout.columns || WIDEST_LINE, WIDEST_LINE);
  const help = yargs([]).scriptName("mypack").help(false).version(false).wrap(width);
  if (entry) {
    help.usage(`Usage: mypack ${entry.name} ${entry.parameters ?? ""}\n\n${entry.summary}.`);
  } else {
    help.usage("Usage: mypack [command] [entries..] [flags]");
    for (const { name, parameters = "", summary } of COMMANDS) {
      help.command(`${name} ${parameters}`.trim(), summary);
    }
  }
  const shortFlags = Object.entries({ ...SHORT_FLAGS, ...topic.shortFlags });
  for (const [name, { description, simpleType, multiple }] of Object.entries(flags)) {
    const alias = shortFlags.find(([, long]) => long === name)?.[0];
    help.option(name, { description, alias, type: multiple ? "array" : simpleType });
  }
  if (topic.usesConfig) {
    help.epilogue("Every option of the configuration has a flag: output.filename is --output-filename.");
  }
  return help.getHelp();
}

function flagsOf(topic: Command, isVerbose: boolean): Flags {
  if (!topic.usesConfig) return { ...ownFlagsOf(topic), ...GLOBAL_FLAGS };
  const all = getArguments();
  const common = Object.fromEntries(COMMON_OPTIONS.map((name) => [name, all[name]]));
  return { ...common, ...(isVerbose && all), ...CONFIG_FLAGS, ...ownFlagsOf(topic), ...GLOBAL_FLAGS };
}

function explainFlag(name: string, flags: Flags): string {
  if (!Object.hasOwn(flags, name)) {
    const nearName = findNearName(name, Object.keys(flags));
    throw toError(unknownFlag(`--${name}`, nearName && `--${nearName}`));
  }
  const flag = flags[name];
  const repetition = flag.multiple ? ", and may be repeated" : "";
  const option = flag.configs[0].path.replace("[]", "");
  const lines = [
    flag.description,
    option && `Option: ${option}`,
    `Takes ${describeExpected(flag)}${repetition}.`,
  ];
  return [`--${name}`, ...lines.filter(Boolean)].join("\n  ");
}
