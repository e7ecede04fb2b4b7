// From the words of a command line to the command that they name.
import fs from "node:fs";
import { modernizeFlags } from "../compat/legacy/flags";
import { findCommand, loadCommand, ownFlagsOf, unknownCommandError } from "./commands";
import { CONFIG_FLAGS, GLOBAL_FLAGS, SHORT_FLAGS } from "./flags/own";
import { parseCommandLine } from "./flags/parse";

/** Flags that the command may follow directly, since they do not take it for their value. */
const SWITCH = /^--(no-.*|bail|color|help|native|profile|progress|watch)$/;

/** Resolves to the exit code. */
export function dispatch(allWords: string[]): Promise<number> {
  const position = positionOfCommand(allWords);
  const name = findCommand(allWords[position])?.name ?? "build";
  const command = loadCommand(name);
  const ownWords = allWords.filter((_, index) => index !== position);
  const bare = { flags: {}, options: {}, translations: [] };
  if (command.passesWordsOn && !/^(-h|--help)$/.test(ownWords[0])) {
    if (/^--(no-)?native$/.test(ownWords[0])) switchNative(ownWords.shift() === "--native");
    return command.run({ ...bare, positionals: ownWords });
  }

  const { words, translations } = command.usesConfig
    ? modernizeFlags(ownWords)
    : { words: ownWords, translations: [] };
  const line = parseCommandLine(words, {
    flags: { ...GLOBAL_FLAGS, ...(command.usesConfig && CONFIG_FLAGS), ...ownFlagsOf(command) },
    shortFlags: { ...SHORT_FLAGS, ...command.shortFlags },
    acceptsOptions: Boolean(command.usesConfig),
  });
  if (line.flags.version) return loadCommand("version").run(line);
  if (line.flags.help) {
    const topics = [position >= 0 && name, line.flags.help].filter((topic) => typeof topic === "string");
    return loadCommand("help").run({ ...bare, positionals: topics });
  }
  if (position < 0) refuseMisspeltCommand(line.positionals[0]);
  if (line.flags.native !== undefined) switchNative(line.flags.native);
  return command.run({ ...line, translations });
}

/** Through the environment it reaches every compiler, also those that a plugin or another program makes. */
function switchNative(isOn: boolean): void {
  process.env.MYPACK_NATIVE = isOn ? "1" : "0";
}

/** The command is the first word that is neither a flag nor a flag's value. */
function positionOfCommand(words: string[]): number {
  const isFlag = (index: number) => words[index]?.startsWith("-");
  for (const [index, word] of words.entries()) {
    const previous = words[index - 1] ?? "";
    const isValue = /^-[^=]+$/.test(previous) && !SWITCH.test(previous);
    // After flags, a single letter is more likely a value than a command's alias.
    if (!isValue && findCommand(word) && (index === 0 || word.length > 1)) return index;
    if (!isFlag(index) && !isFlag(index - 1)) break;
  }
  return -1;
}

function refuseMisspeltCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z-]+$/i.test(word) || fs.existsSync(word)) return;
  throw unknownCommandError(word);
}
