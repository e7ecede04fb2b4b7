import { ExitCode } from "./failure";

/** Set in a process that was started for a reload: the configuration's files, as they were last known. */
export const RELOAD_VARIABLE = "MYPACK_RELOADED_CONFIG";

/**
 * Resolves to an exit code after Ctrl-C, a request to terminate or, if asked, the end of standard input.
 * The caller then closes what it runs; a second signal ends the process at once.
 */
export function waitForShutdown(endsWithStdin = false): Promise<number> {
  return new Promise((resolve) => {
    const interrupt = () => {
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      resolve(ExitCode.interrupted);
    };
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
    if (endsWithStdin) process.stdin.once("end", () => resolve(ExitCode.success)).resume();
  });
}
