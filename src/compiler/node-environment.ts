import { CachedInputFileSystem } from "enhanced-resolve";
import { lostFileEvents } from "../diagnostics/catalogue/watch";
import { createInfrastructureLogger } from "../diagnostics/logging/infrastructure-logger";
import { toError } from "../diagnostics/WebpackError";
import { tolerateByteOrderMarks } from "../make/resolve/tolerate-marks";
import { disk as fs } from "../support/disk";
import type { InputFileSystem, OutputFileSystem } from "../support/file-system";
import { NodeWatchFileSystem } from "../watch/NodeWatchFileSystem";
import type { Compiler } from "./Compiler";

const READ_CACHE_MS = 60_000;

/** Gives a compiler the real file systems and the terminal. Users may replace them before it runs. */
export function installNodeEnvironment(compiler: Compiler): void {
  const inputFileSystem = new CachedInputFileSystem(fs as never, READ_CACHE_MS) as unknown as InputFileSystem;
  tolerateByteOrderMarks(inputFileSystem);
  compiler.infrastructureLogger = createInfrastructureLogger(compiler.options.infrastructureLogging);
  compiler.inputFileSystem = inputFileSystem;
  compiler.outputFileSystem = fs as OutputFileSystem;
  compiler.intermediateFileSystem = fs as unknown as InputFileSystem & OutputFileSystem;
  const watchFileSystem = new NodeWatchFileSystem(inputFileSystem, (file) =>
    compiler.getInfrastructureLogger("mypack.watch").warn(toError(lostFileEvents(file)).message),
  );
  compiler.watchFileSystem = watchFileSystem;
  // As late as can be: the usual ignored file is one that a plugin writes at the start of each build.
  compiler.hooks.compile.tap({ name: "mypack watcher", stage: Infinity }, () => {
    if (compiler.watching && watchFileSystem.takeUnlistedChanges())
      compiler.watching.knowsEveryChange = false;
  });
  compiler.hooks.thisCompilation.tap("mypack watcher", (compilation) =>
    compiler.watching?.noteCompilation?.(compilation),
  );
  if (process.versions.pnp) {
    compiler.hooks.beforeCompile.tapPromise("NodeEnvironment", require("../support/yarn").prepareParser);
  }
  compiler.hooks.beforeRun.tap("NodeEnvironment", (running) => {
    if (running.inputFileSystem !== inputFileSystem) return;
    running.fsStartTime = Date.now();
    inputFileSystem.purge?.();
  });
}
