import { unknownCommand, unknownFlag } from "../../diagnostics/catalogue/cli";
import { findNearName } from "../../diagnostics/near-name";
import { toError } from "../../diagnostics/WebpackError";
import { ExitCode } from "../failure";
import { describeExpected } from "../flags/assign";
import { type Flags, getArguments } from "../flags/describe";
import { CONFIG_FLAGS, GLOBAL_FLAGS, SHORT_FLAGS } from "../flags/own";
import { COMMANDS, type Command, findCommand, loadCommand, ownFlagsOf } from ".";

const COMMON_OPTIONS = ["mode", "entry", "output-path", "target", "devtool", "watch", "stats", "profile"];

export const command: Command = {
  passesWordsOn: true,
  async run({ positionals }) {
    const flagName = positionals.find((word) => word.startsWith("--"))?.slice(2);
    const commandName = positionals.find((word) => word !== "verbose" && !word.startsWith("--"));
    const entry = findCommand(commandName ?? "build");
    if (!entry)
      throw toError(
        unknownCommand(
          commandName!,
          findNearName(
            commandName!,
            COMMANDS.map(({ name }) => name),
          ),
        ),
      );
    const topic = loadCommand(entry.name);
    const flags = flagsOf(topic, positionals.includes("verbose") || flagName !== undefined);
    if (flagName !== undefined) {
      console.log(explainFlag(flagName, flags));
      return ExitCode.success;
    }

    const { default: yargs } = await import("yargs");
    const help = yargs([])
      .scriptName("mypack")
      .help(false)
      .version(false)
      .wrap(Math.min(process.stdout.columns || 110, 110));
    if (commandName) help.usage(`Usage: mypack ${entry.name} ${entry.parameters ?? ""}\n\n${entry.summary}.`);
    else help.usage("Usage: mypack [command] [entries..] [flags]");
    for (const { name, parameters = "", summary } of commandName ? [] : COMMANDS)
      help.command(`${name} ${parameters}`.trim(), summary);
    const shortFlags = Object.entries({ ...SHORT_FLAGS, ...topic.shortFlags });
    for (const [name, { description, simpleType, multiple }] of Object.entries(flags)) {
      const alias = shortFlags.find(([, long]) => long === name)?.[0];
      help.option(name, { description, alias, type: multiple ? "array" : simpleType });
    }
    if (topic.usesConfig)
      help.epilogue("Every option of the configuration has a flag: output.filename is --output-filename.");
    console.log(await help.getHelp());
    return ExitCode.success;
  },
};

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
  return `--${name}\n  ${flag.description}\n  Takes ${describeExpected(flag)}${flag.multiple ? ", and may be repeated" : ""}.`;
}
