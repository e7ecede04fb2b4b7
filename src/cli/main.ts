import { installRedirect } from "../compat/redirect";
import { buildNeverFinished } from "../diagnostics/catalogue/cli";
import { toError } from "../diagnostics/WebpackError";
import { describePendingWork, isWaitingForIdleness } from "../support/pending-work";
import { dispatch } from "./dispatch";
import { ExitCode, printFailure } from "./failure";

export async function main(words: string[]): Promise<void> {
  const reportSilentEnd = () => {
    if (isWaitingForIdleness()) return;
    process.off("beforeExit", reportSilentEnd);
    printFailure(toError(buildNeverFinished(describePendingWork())));
    process.exitCode = ExitCode.buildErrors;
  };
  process.on("beforeExit", reportSilentEnd);
  process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
    // The reader of our output, such as `head`, has seen enough.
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

/** Left to itself, Node frees the whole heap before it ends. Another listener, though, may start more work. */
function exitWithoutTeardown(): void {
  if (process.listenerCount("beforeExit") === 0) process.exit();
}
