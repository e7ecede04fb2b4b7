import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const PLAIN_WORD = /^[\w@:./\\-]+$/;

/** Starts a program with exactly these words, on our terminal. */
export function startProgram(program: string, words: string[]): ChildProcess {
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
  // The others, such as .JS, are opened by another program.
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
