/** Makes `webpack` mean mypack: for `require`, for `import`, and in the threads and processes started later. */
import { redirectDescendants } from "./descendants";
import { watchForImports } from "./imports";
import { redirectRequire } from "./require";

let isInstalled = false;

export function isRedirectInstalled(): boolean {
  return isInstalled;
}

export function installRedirect(): void {
  if (isInstalled) return;
  isInstalled = true;
  redirectRequire();
  watchForImports();
  redirectDescendants();
}
