import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { commandFailedToStart, missingArgument, nothingCompiled } from "../../diagnostics/catalogue/cli";
import { createPalette, isColorSupported } from "../../diagnostics/colors";
import { toError } from "../../diagnostics/WebpackError";
import { MARKER_VARIABLE, markCompiled } from "../../support/compile-marker";
import { foldersUpFrom } from "../../support/paths";
import { environmentOfKnownTools, findAdvice } from "../known-tools";
import type { Command } from ".";

/** The redirect is already in this process's NODE_OPTIONS, which the command inherits. */
export const command: Command = {
  passesWordsOn: true,
  run({ positionals }) {
    const [program, ...words] = positionals[0] === "--" ? positionals.slice(1) : positionals;
    if (program === undefined) throw toError(missingArgument("exec <command> [words..]"));
    const binFolders = foldersUpFrom(process.cwd()).map((folder) => path.join(folder, "node_modules/.bin"));
    process.env.PATH = [...binFolders, process.env.PATH].join(path.delimiter);
    for (const [name, value] of Object.entries(environmentOfKnownTools())) process.env[name] ??= value;
    const hasCompiled = watchForCompiling();
    const child = startProgram(program, words);
    process.on("SIGTERM", () => child.kill("SIGTERM"));
    // On Windows the console gives Ctrl-C to the command too, and `kill` would end it before it has closed.
    process.on("SIGINT", () => process.platform === "win32" || child.kill("SIGINT"));
    return new Promise((resolve, reject) => {
      child.on("error", (error) => reject(toError(commandFailedToStart(program, error.message))));
      child.on("exit", (code, signal) => {
        if (!hasCompiled() && !signal) warnOfNothingCompiled(program, words, code !== 0);
        resolve(code ?? 128 + os.constants.signals[signal!]);
      });
    });
  },
};

/**
 * Puts the path of a marker file in the environment. The returned function tells whether a child has made the file.
 */
function watchForCompiling(): () => boolean {
  let folder: string;
  try {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "mypack-exec-"));
  } catch {
    // Without a temporary folder the check is skipped, and the command still runs.
    return () => true;
  }
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const outerMarker = process.env[MARKER_VARIABLE];
  const marker = (process.env[MARKER_VARIABLE] = path.join(folder, "compiled"));
  return () => {
    const exists = fs.existsSync(marker);
    // If this `mypack exec` was started by another one, tell that one too.
    if (exists && outerMarker) markCompiled(outerMarker);
    return exists;
  };
}

function warnOfNothingCompiled(program: string, words: string[], hasFailed: boolean): void {
  const { yellow, dim } = createPalette(isColorSupported());
  const { code, cause, fix } = nothingCompiled(program, hasFailed, findAdvice([program, ...words]));
  process.stderr.write(`${yellow("WARNING")} ${dim(`[${code}]`)} ${cause}\n${fix ? `${fix}\n` : ""}`);
}

const PLAIN_WORD = /^[\w@:./\\-]+$/;

/** Starts a program with exactly these words, on our terminal. */
function startProgram(program: string, words: string[]): ChildProcess {
  if (process.platform !== "win32") return spawn(program, words, { stdio: "inherit" });
  const file = findOnWindows(program);
  if (!file || !/\.(cmd|bat)$/i.test(file)) return spawn(file ?? program, words, { stdio: "inherit" });
  // The commands of packages are batch files, which only cmd.exe runs.
  return spawn([file, ...words].map(quoteForCmd).join(" "), { stdio: "inherit", shell: true });
}

/** As cmd.exe looks: in the current folder and then along PATH, with each extension of PATHEXT. */
function findOnWindows(program: string): string | undefined {
  const { PATH = "", PATHEXT = ".COM;.EXE;.BAT;.CMD" } = process.env;
  const folders = /[\\/]/.test(program) ? ["."] : [".", ...PATH.replaceAll('"', "").split(";")];
  // The other extensions of PATHEXT, such as .JS, are documents that cannot be spawned.
  const extensions = PATHEXT.split(";").filter((extension) => /^\.(com|exe|bat|cmd)$/i.test(extension));
  const names = /\.(com|exe|bat|cmd)$/i.test(program) ? [program] : extensions.map((end) => program + end);
  return folders.flatMap((folder) => names.map((name) => path.resolve(folder, name))).find(fs.existsSync);
}

/** Inside quotes only `%` still means something to cmd.exe. The program reads backslashes before a quote in pairs. */
function quoteForCmd(word: string): string {
  if (PLAIN_WORD.test(word)) return word;
  const quote = (part: string) => part && `"${part.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
  return word.split("%").map(quote).join("^%") || '""';
}
