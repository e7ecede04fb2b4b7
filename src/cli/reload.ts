/**
 * Keeps `watch` and `serve` going across edits of the configuration. Node cannot forget an ES module, and
 * plugins keep state in theirs, so a changed configuration is run in a new process. The first process
 * stays to start the next ones, so that the terminal and npm see one command throughout.
 */
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { findImportedFiles } from "../cache/filesystem/imported-files";
import { OWN_CODE } from "../compat/redirect/locations";
import type { LoadedConfig } from "./config/load";
import { ExitCode, printFailure } from "./failure";
import { RELOAD_VARIABLE, waitForShutdown } from "./shutdown";

const POLL_MS = 200;
const RELOAD_EXIT_CODE = 75;

const inheritedFiles: string[] | undefined = JSON.parse(process.env[RELOAD_VARIABLE] ?? "null") ?? undefined;
delete process.env[RELOAD_VARIABLE];
/** The environment at start-up. A configuration may add variables, which the next process must not inherit. */
const originalEnvironment = { ...process.env };

export const isReload = inheritedFiles !== undefined;

export interface Session {
  endsWithStdin: boolean;
  close(): Promise<void>;
}

/** Runs a session until Ctrl-C, and anew whenever the configuration or a file that it imports changes. */
export async function runUntilShutdown(
  load: () => Promise<LoadedConfig>,
  start: (project: LoadedConfig) => Promise<Session>,
): Promise<never> {
  const orphaned = isReload
    ? once(process, "disconnect").then(() => ExitCode.interrupted)
    : new Promise<never>(() => {});
  const startTime = Date.now();
  const { files, session } = await startSession(load, start);
  // While the configuration is broken, its folders are watched too, because the fix may be to create a missing
  // file.
  const watched = session ? files : [...files, ...new Set(files.map((file) => path.dirname(file)))];
  const outcome = await Promise.race([
    waitForShutdown(session?.endsWithStdin),
    firstChange(watched, startTime),
    orphaned,
  ]);
  await session?.close();
  // The workers and servers of plugins would keep the process alive.
  if (typeof outcome === "number") process.exit(outcome);

  process.stderr.write(`${path.relative("", outcome) || "."} changed: reloading the configuration.\n`);
  if (!isReload) process.exit(await supervise(files));
  await new Promise((resolve) => process.send!({ configFiles: files }, resolve));
  process.exit(RELOAD_EXIT_CODE);
}

/** After an edit, a configuration that fails gives no session, and its files are watched for the fix. */
async function startSession(
  load: () => Promise<LoadedConfig>,
  start: (project: LoadedConfig) => Promise<Session>,
): Promise<{ files: string[]; session?: Session }> {
  let files = inheritedFiles ?? [];
  try {
    const project = await load();
    files = filesOfConfig(project.files);
    return { files, session: await start(project) };
  } catch (error) {
    if (!isReload) throw error;
    printFailure(error);
    process.stderr.write("Waiting for the configuration to be fixed.\n");
    return { files: filesOfConfig(files) };
  }
}

/** Packages are left out: they change only with an install, which is a reason to start again anyway. */
function filesOfConfig(roots: string[]): string[] {
  const isForeign = (file: string) =>
    file.includes(`${path.sep}node_modules${path.sep}`) || file.startsWith(OWN_CODE);
  const files = findImportedFiles(roots, isForeign);
  for (const file of files) {
    for (const { filename } of require.cache[file]?.children ?? []) {
      if (!isForeign(filename)) files.add(filename);
    }
  }
  return [...files];
}

/** These are a handful of files, so polling costs nothing, and it works on every mount. */
function firstChange(files: string[], startTime: number): Promise<string> {
  const changeTimeOf = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs;
  const times = files.map(changeTimeOf);
  // A file saved while the configuration was being loaded may have been read too early.
  const isSinceStart = (time = 0) => time > startTime + 1 && time <= Date.now() + 1;
  const torn = files.find((file, index) => isSinceStart(times[index]) && fs.statSync(file).isFile());
  return new Promise((resolve) => {
    const timer = setInterval(() => {
      const changed = torn ?? files.find((file, index) => changeTimeOf(file) !== times[index]);
      if (changed === undefined) return;
      clearInterval(timer);
      resolve(changed);
    }, POLL_MS);
  });
}

async function supervise(firstFiles: string[]): Promise<number> {
  let files = firstFiles;
  process.stdin.pause();
  for (;;) {
    const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env: { ...originalEnvironment, [RELOAD_VARIABLE]: JSON.stringify(files) },
      stdio: ["inherit", "inherit", "inherit", "ipc"],
    });
    child.on("message", (message: { configFiles?: string[] }) => (files = message.configFiles ?? files));
    // Ctrl-C reaches both processes, but `kill` reaches only this one. Passing the signal on could give the child
    // two, and the second would interrupt its shutdown. So it is told to stop by closing the IPC channel.
    const stop = () => child.connected && child.disconnect();
    for (const signal of ["SIGINT", "SIGTERM"]) process.removeAllListeners(signal).on(signal, stop);
    const [code] = await once(child, "exit");
    if (code !== RELOAD_EXIT_CODE) return code ?? ExitCode.interrupted;
  }
}
