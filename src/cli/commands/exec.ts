import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { commandFailedToStart, missingArgument, nothingCompiled } from "../../diagnostics/catalogue/cli";
import { createPalette, isColorSupported } from "../../diagnostics/colors";
import { toError } from "../../diagnostics/WebpackError";
import { MARKER_VARIABLE, markCompiled } from "../../support/compile-marker";
import { foldersUpFrom } from "../../support/paths";
import { environmentOfKnownTools, findAdvice } from "../known-tools";
import { startProgram } from "../start-program";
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

/** Names a marker for the processes that start from now on. The result tells whether one of them has made it. */
function watchForCompiling(): () => boolean {
  let folder: string;
  try {
    folder = fs.mkdtempSync(path.join(os.tmpdir(), "mypack-exec-"));
  } catch {
    // Without a place for the marker nothing is known, and the command can still run.
    return () => true;
  }
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const outerMarker = process.env[MARKER_VARIABLE];
  const marker = (process.env[MARKER_VARIABLE] = path.join(folder, "compiled"));
  return () => {
    const exists = fs.existsSync(marker);
    // This `mypack exec` may itself run below another.
    if (exists && outerMarker) markCompiled(outerMarker);
    return exists;
  };
}

function warnOfNothingCompiled(program: string, words: string[], hasFailed: boolean): void {
  const { yellow, dim } = createPalette(isColorSupported());
  const { code, cause, fix } = nothingCompiled(program, hasFailed, findAdvice([program, ...words]));
  process.stderr.write(`${yellow("WARNING")} ${dim(`[${code}]`)} ${cause}\n${fix ? `${fix}\n` : ""}`);
}
