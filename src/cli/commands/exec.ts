import { spawn } from "node:child_process";
import os from "node:os";
import path from "node:path";
import { commandFailedToStart, missingArgument } from "../../diagnostics/catalogue/cli";
import { toError } from "../../diagnostics/WebpackError";
import { foldersUpFrom } from "../../support/paths";
import type { Command } from ".";

/** The redirect is already in this process's NODE_OPTIONS, which the command inherits. */
export const command: Command = {
  passesWordsOn: true,
  run({ positionals }) {
    const [program, ...words] = positionals[0] === "--" ? positionals.slice(1) : positionals;
    if (program === undefined) throw toError(missingArgument("exec <command> [words..]"));
    const binFolders = foldersUpFrom(process.cwd()).map((folder) => path.join(folder, "node_modules/.bin"));
    process.env.PATH = [...binFolders, process.env.PATH].join(path.delimiter);
    // On Windows the commands of packages are batch files, which only a shell runs.
    const shell = process.platform === "win32";
    const quote = (word: string) => `"${word.replaceAll('"', '""')}"`;
    const child = spawn(program, shell ? words.map(quote) : words, { stdio: "inherit", shell });
    for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => child.kill(signal));
    return new Promise((resolve, reject) => {
      child.on("error", (error) => reject(toError(commandFailedToStart(program, error.message))));
      child.on("exit", (code, signal) => resolve(code ?? 128 + os.constants.signals[signal!]));
    });
  },
};
