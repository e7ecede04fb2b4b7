import fs from "node:fs";
import { modernizeFlags } from "../compat/legacy/flags";
import { installRedirect } from "../compat/redirect";
import { buildNeverFinished, unknownCommand } from "../diagnostics/catalogue/cli";
import { findNearName } from "../diagnostics/near-name";
import { toError } from "../diagnostics/WebpackError";
import { describePendingWork } from "../support/pending-work";
import { COMMANDS, findCommand, loadCommand, ownFlagsOf } from "./commands";
import { ExitCode, printFailure } from "./failure";
import { CONFIG_FLAGS, GLOBAL_FLAGS, SHORT_FLAGS } from "./flags/own";
import { parseCommandLine } from "./flags/parse";

export async function main(words: string[]): Promise<void> {
  const reportSilentEnd = () => {
    printFailure(toError(buildNeverFinished(describePendingWork())));
    process.exitCode = ExitCode.buildErrors;
  };
  process.once("beforeExit", reportSilentEnd);
  process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
    // The reader of our output, such as `head`, has seen enough.
    if (error?.code === "EPIPE") return;
    printFailure(error);
    process.exit(ExitCode.failure);
  });
  try {
    installRedirect();
    // A plugin may have set a code of its own.
    process.exitCode = (await dispatch(words)) || process.exitCode;
  } catch (error) {
    printFailure(error);
    // A failed build may leave the workers of its plugins behind, which would keep the process alive.
    process.stderr.write("", () => process.exit(ExitCode.failure));
  }
  process.off("beforeExit", reportSilentEnd);
  process.once("beforeExit", exitWithoutTeardown);
}

/** Left to itself, Node frees the whole heap before it ends. Another listener, though, may start more work. */
function exitWithoutTeardown(): void {
  if (process.listenerCount("beforeExit") === 0) process.exit();
}

function dispatch(allWords: string[]): Promise<number> {
  const position = positionOfCommand(allWords);
  const name = findCommand(allWords[position])?.name ?? "build";
  const command = loadCommand(name);
  const ownWords = allWords.filter((_, index) => index !== position);
  const bare = { flags: {}, options: {}, translations: [] };
  if (command.passesWordsOn && !/^(-h|--help)$/.test(ownWords[0]))
    return command.run({ ...bare, positionals: ownWords });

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
  return command.run({ ...line, translations });
}

/** The command comes first, or after flags that cannot take it for their value. */
function positionOfCommand(words: string[]): number {
  return words.findIndex((word, index) => {
    const previous = words[index - 1];
    const isValue =
      previous !== undefined &&
      /^-[^=]+$/.test(previous) &&
      !/^--(no-.*|bail|color|help|profile|progress|watch)$/.test(previous);
    const isFirstWord = words
      .slice(0, index)
      .every((earlier, at) => earlier.startsWith("-") || words[at - 1]?.startsWith("-"));
    return isFirstWord && !isValue && findCommand(word) !== undefined && (index === 0 || word.length > 1);
  });
}

function refuseMisspeltCommand(word: string | undefined): void {
  if (word === undefined || !/^[a-z-]+$/i.test(word) || fs.existsSync(word)) return;
  throw toError(
    unknownCommand(
      word,
      findNearName(
        word,
        COMMANDS.map(({ name }) => name),
      ),
    ),
  );
}
