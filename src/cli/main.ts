import fs from "node:fs";
import { modernizeFlags } from "../compat/legacy/flags";
import { installRedirect } from "../compat/redirect";
import { buildNeverFinished } from "../diagnostics/catalogue/cli";
import { toError } from "../diagnostics/WebpackError";
import { describePendingWork, isWaitingForIdleness } from "../support/pending-work";
import { findCommand, loadCommand, ownFlagsOf, unknownCommandError } from "./commands";
import { ExitCode, printFailure } from "./failure";
import { CONFIG_FLAGS, GLOBAL_FLAGS, SHORT_FLAGS } from "./flags/own";
import { parseCommandLine } from "./flags/parse";

export async function main(words: string[]): Promise<void> {
  const reportSilentEnd = () => {
    if (isWaitingForIdleness()) return;
    process.off("beforeExit", reportSilentEnd);
    printFailure(toError(buildNeverFinished(describePendingWork())));
    process.exitCode = ExitCode.buildErrors;
  };
  process.on("beforeExit", reportSilentEnd);
  process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
    // Our output was piped into a program such as `head`, which has closed the pipe.
    if (error?.code === "EPIPE") return;
    printFailure(error);
    const [awaited] = describePendingWork();
    if (awaited) process.stderr.write(`This happened while mypack waited for ${awaited}.\n`);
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

/**
 * `process.exit` is quicker than a natural end, which frees the whole heap. It is skipped if another `beforeExit`
 * listener may start more work.
 */
function exitWithoutTeardown(): void {
  if (process.listenerCount("beforeExit") === 0) process.exit();
}

/** Flags that take no value, so that the word after them can be the command: `mypack --no-color serve`. */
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

/** An environment variable also reaches the compilers that plugins and child processes make. */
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
