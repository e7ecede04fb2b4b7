import { ExitCode } from "./failure";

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
