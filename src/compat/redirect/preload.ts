// Runs first in each process and thread that is started under the redirect.
import workerThreads from "node:worker_threads";
import { isModuleFile } from "../../support/module-format";
import { redirectImports } from "./imports";
import { installRedirect } from ".";

// Node's thread for import hooks runs this file too, and cannot take hooks itself.
if (!(workerThreads as { isInternalThread?: boolean }).isInternalThread) {
  installRedirect();
  // An entry that is an ES module is not compiled by `require`, so nothing else would notice it.
  const entry = workerThreads.isMainThread ? process.argv[1] : undefined;
  if (entry === undefined || isModuleFile(entry)) redirectImports();
}
